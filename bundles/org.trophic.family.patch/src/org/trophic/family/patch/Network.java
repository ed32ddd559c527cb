package org.trophic.family.patch;

import java.util.Map;
import org.trophic.model.family.Family;

/**
 * Any number of patches, between which the prey move. With two it is the full form of {@link
 * Patch}.
 */
public final class Network implements Family {

  /** When patch i has a way to patch j. */
  private static final Map<String, String> LAYOUTS =
      Map.of(
          "line",
          "abs(i - j) == 1",
          "ring",
          "abs(i - j) == 1 or i != j and abs(i - j) == %s - 1",
          "star",
          "i != j and min(i, j) == 1",
          "all",
          "i != j");

  private static final String NETWORK =
      """
      index i, j = 1..%1$s
      parameter r[i] = 1 in [0.1, 5]  # patch i: the prey's growth rate
      parameter K[i] = if(mod(i, 2) == 1, 1.4, 20) in [0.1, 50]  # patch i: the carrying capacity
      parameter exposed[i] = mod(i, 2) in [0, 1]  # patch i: 1 if predators hunt there, 0 for a refuge
      parameter way[i,j] = if(%2$s, 1, 0) in [0, 2]  # the ease of moving from patch i to patch j
      parameter a = 1 in [0.1, 5]  # the attack rate
      parameter c = 0.5 in [0.05, 1]  # the predators born for each prey eaten
      parameter mu = 0.6 in [0.05, 2]  # the predators' death rate
      parameter k = 1 in [0.1, 5]  # the rate of leaving a refuge
      parameter alpha = 1 in [0.1, 5]  # the readiness to flee
      parameter epsilon = 0.01 in [1e-6, 1]  # the time scale of migration
      require r[i] > 0 and K[i] > 0 and exposed[i] >= 0 and exposed[i] <= 1
      require a > 0 and c > 0 and mu > 0
      require k > 0 and alpha > 0 and epsilon > 0
      population n[i] = if(mod(i, 2) == 1, 1, 4) in [0, 25]  # prey in patch i
      population p = 2 in [0, 6]  # predators
      let flight(p) = %3$s  # the rate at which prey flee from predators
      let leaving[i] = (exposed[i]*flight(p) + (1 - exposed[i])*k)*n[i]  # the prey that take each way out
      let migration[i] = sum(j, way[j,i]*leaving[j] - way[i,j]*leaving[i])/epsilon  # the net flow in
      n[i]' = migration[i] + r[i]*n[i]*(1 - n[i]/K[i]) - a*exposed[i]*n[i]*p
      p' = p*(c*a*sum(i, exposed[i]*n[i]) - mu)
      until 50
      """;

  @Override
  public String equations(Map<String, String> options) {
    String patches = options.get("patches");
    return NETWORK.formatted(
        patches,
        LAYOUTS.get(options.get("layout")).formatted(patches),
        Patch.LAWS.get(options.get("power")));
  }
}
