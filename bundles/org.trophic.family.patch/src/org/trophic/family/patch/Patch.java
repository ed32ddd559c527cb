package org.trophic.family.patch;

import java.util.List;
import java.util.Map;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;
import org.trophic.model.family.Family;

/** The family's equations, in slow time. */
public final class Patch implements Family {
  static final Map<String, String> LAWS = Map.of("0", "alpha", "1", "alpha*p", "2", "alpha*p^2");

  private static final String SHARED =
      """
      parameter r1 = 1 in [0.1, 5]  # the prey's growth rate where predators hunt
      parameter r2 = 1 in [0.1, 5]  # the prey's growth rate in the refuge
      parameter K1 = 1.4 in [0.1, 3]  # the carrying capacity where predators hunt
      parameter K2 = 20 in [1, 50]  # the carrying capacity of the refuge
      parameter a = 1 in [0.1, 5]  # the attack rate
      parameter c = 0.5 in [0.05, 1]  # the predators born for each prey eaten
      parameter mu = 0.6 in [0.05, 2]  # the predators' death rate
      parameter k = 1 in [0.1, 5]  # the rate of return from the refuge
      parameter alpha = 1 in [0.1, 5]  # the readiness to flee
      parameter epsilon = 0.01 in [1e-6, 1]  # the time scale of migration, in the full form
      require r1 > 0 and r2 > 0 and K1 > 0 and K2 > 0
      require a > 0 and c > 0 and mu > 0
      require k > 0 and alpha > 0 and epsilon > 0
      let flight(p) = %s  # the rate at which prey leave for the refuge
      let hunted(n, p) = r1*n*(1 - n/K1) - a*n*p  # the prey's growth where predators hunt
      let sheltered(n) = r2*n*(1 - n/K2)  # the prey's growth in the refuge
      until 50
      """;

  private static final String AGGREGATED =
      """
      population N = 5 in [0, 25]  # prey on both patches
      population P = 2 in [0, 6]  # predators
      let v1 = k/(k + flight(P))  # the share of prey exposed
      let v2 = flight(P)/(k + flight(P))  # the share of prey in the refuge
      N' = hunted(v1*N, P) + sheltered(v2*N)
      P' = P*(c*a*v1*N - mu)
      """;

  private static final String FULL =
      """
      population n1 = 5*k/(k + flight(p)) in [0, 5]  # prey where predators hunt
      population n2 = 5*flight(p)/(k + flight(p)) in [0, 25]  # prey in the refuge
      population p = 2 in [0, 6]  # predators
      let migration = (k*n2 - flight(p)*n1)/epsilon  # the net flow out of the refuge
      n1' = migration + hunted(n1, p)
      n2' = sheltered(n2) - migration
      p' = p*(c*a*n1 - mu)
      """;

  @Override
  public String equations(Map<String, String> options) {
    return SHARED.formatted(LAWS.get(options.get("power")))
        + (options.get("form").equals("full") ? FULL : AGGREGATED);
  }

  @Override
  public List<Criterion> criteria(Evidence evidence) {
    return new PatchCriteria(evidence).all();
  }
}
