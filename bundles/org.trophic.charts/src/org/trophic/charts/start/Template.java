package org.trophic.charts.start;

import java.util.List;

/** A small model from which to begin one's own. */
public record Template(String name, String text) {
  public static final List<Template> ALL =
      List.of(
          new Template(
              "Predator and prey",
              """
              # Logistic prey and their predators. Ctrl+Space completes a name.
              parameter r = 1 in [0, 3], K = 4 in [0.5, 8]
              parameter a = 1, d = 0.25
              population N = 1.5, P = 1

              let uptake(n) = n/(a + n)
              N' = r*N*(1 - N/K) - uptake(N)*P
              P' = P*(0.5*uptake(N) - d)
              until 200
              """),
          new Template(
              "Competition",
              """
              # Two species that limit themselves and each other.
              parameter r = 1 in [0, 3]  # Growth rate
              parameter alpha = 0.6 in [0, 2]  # Effect of N2 on N1
              parameter beta = 0.7 in [0, 2]  # Effect of N1 on N2
              population N1 = 0.1, N2 = 0.05

              N1' = r*N1*(1 - N1 - alpha*N2)
              N2' = r*N2*(1 - N2 - beta*N1)
              until 40
              """),
          new Template(
              "Delay",
              """
              # Crowding acts only after a lag.
              parameter r = 1 in [0, 3]  # Growth rate
              parameter K = 1 in [0.1, 5]  # Carrying capacity
              parameter tau = 1.8 in [0, 3]  # Lag
              population N = 0.1

              N' = r*N*(1 - N(t - tau)/K)
              until 60
              """),
          new Template(
              "Seasons",
              """
              # The carrying capacity follows the year.
              parameter r = 4 in [0, 10]  # Growth rate
              parameter epsilon = 0.5 in [0, 0.95]  # Strength of the seasons
              population N = 0.1

              let K = 1 + epsilon*sin(2*pi*t)
              N' = r*N*(1 - N/K)
              until 6
              """),
          new Template(
              "Space",
              """
              # An invasion spreads from one end of a habitat.
              parameter r = 1 in [0, 3]  # Growth rate
              parameter D = 1 in [0.1, 5]  # Diffusion
              population N = if(X < 5, 1, 0)

              N' = r*N*(1 - N)
              diffusion N = D
              habitat interval(100)
              until 30
              """));
}
