package org.trophic.family.classical;

import java.util.List;
import java.util.Map;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;
import org.trophic.model.family.Family;

/** The family's equations. */
public final class Classical implements Family {
  private static final String PREDATION =
      """
      parameter b = 1 in [0.1, 3]  # the prey's growth rate
      parameter c = %s in [0.01, 2]  # the attack rate
      parameter e = %s in [0.05, 2]  # the predators born for each prey eaten
      parameter d = %s in [0.05, 3]  # the predators' death rate
      require b > 0 and c > 0 and e > 0 and d > 0
      population x = %s in [0, %s]  # prey
      population y = %s in [0, %s]  # predators
      """;

  private static final String MASS_ACTION =
      PREDATION.formatted(0.1, 0.75, 1.5, 10, 60, 5, 30) + "until 50\n";

  private static final String ONE_SPECIES =
      """
      parameter r = 1 in [0.05, 3]  # the growth rate
      population N = 0.5 in [0, 3]  # the population
      """;

  private static final String CAPACITY =
      """
      parameter K = %s in [%s, %s]  # the carrying capacity
      require K > 0
      """;

  private static final String HOST_AND_PARASITOID =
      """
      parameter R = 2 in [1.05, 6]  # the host's offspring in a generation
      parameter a = 0.068 in [0.01, 0.2]  # the area that a parasitoid searches
      parameter c = 1 in [0.2, 3]  # the parasitoids that come from one host
      require R > 0 and a > 0 and c > 0
      population H = 25 in [0, 100]  # hosts
      population P = 10 in [0, 50]  # parasitoids
      let escape = exp(-a*P)
      H(t + 1) = R*H*escape
      P(t + 1) = c*H*(1 - escape)
      until 25
      """;

  private static final String COMPETITION =
      """
      parameter r1 = 1 in [0.1, 3]  # the growth rate of x
      parameter r2 = 1 in [0.1, 3]  # the growth rate of y
      parameter K1 = 1 in [0.1, 3]  # the carrying capacity of x
      parameter K2 = 1 in [0.1, 3]  # the carrying capacity of y
      parameter a12 = 0.5 in [0, 3]  # the effect of y on x
      parameter a21 = 0.75 in [0, 3]  # the effect of x on y
      require r1 > 0 and r2 > 0 and K1 > 0 and K2 > 0
      require a12 >= 0 and a21 >= 0
      population x = 0.1 in [0, 2]  # the first species
      population y = 0.2 in [0, 2]  # the second species
      x' = r1*x*(1 - (x + a12*y)/K1)
      y' = r2*y*(1 - (y + a21*x)/K2)
      until 50
      """;

  @Override
  public String equations(Map<String, String> options) {
    return switch (options.get("model")) {
      case "lotka-volterra" ->
          MASS_ACTION
              + """
          x' = x*(b - c*y)
          y' = y*(e*c*x - d)
          """;
      case "logistic-prey" ->
          MASS_ACTION
              + CAPACITY.formatted(50, 1, 100)
              + """
          x' = b*x*(1 - x/K) - c*x*y
          y' = y*(e*c*x - d)
          """;
      case "rosenzweig" ->
          PREDATION.formatted(1, 0.5, 0.25, 1.5, 6, 1, 4)
              + CAPACITY.formatted(4, 0.5, 8)
              + """
          parameter a = 1 in [0.1, 3]  # the half-saturation constant
          require a > 0
          x' = b*x*(1 - x/K) - c*x*y/(a + x)
          y' = y*(e*c*x/(a + x) - d)
          until 200
          """;
      case "exponential" -> ONE_SPECIES + "N' = r*N\nuntil 5\n";
      case "logistic" ->
          ONE_SPECIES + CAPACITY.formatted(1, 0.1, 5) + "N' = r*N*(1 - N/K)\nuntil 10\n";
      case "hutchinson" ->
          ONE_SPECIES
              + CAPACITY.formatted(1, 0.1, 5)
              + """
          parameter tau = 2 in [0, 3.2]  # the delay in crowding
          N' = r*N*(1 - N(t - tau)/K)
          until 100
          """;
      case "ricker" ->
          """
          parameter r = 2.3 in [0.1, 4]  # the growth rate
          population N = 0.1 in [0, 3]  # the population
          """
              + CAPACITY.formatted(1, 0.1, 5)
              + "N(t + 1) = N*exp(r*(1 - N/K))\nuntil 50\n";
      case "beverton-holt" ->
          """
          parameter R = 2 in [0.5, 6]  # the offspring of a rare individual
          require R > 0
          parameter M = 1 in [0.1, 5]  # the population at which crowding halves the offspring
          require M > 0
          population N = 0.05 in [0, 3]  # the population
          N(t + 1) = R*N/(1 + N/M)
          until 20
          """;
      case "nicholson-bailey" -> HOST_AND_PARASITOID;
      default -> COMPETITION;
    };
  }

  @Override
  public List<Criterion> criteria(Evidence evidence) {
    return new ClassicalCriteria(evidence).all();
  }
}
