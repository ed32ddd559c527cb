package org.trophic.family.may;

import java.util.List;
import java.util.Map;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;
import org.trophic.model.family.Family;

/** The family's equations. */
public final class May implements Family {
  private static final String PREY =
      """
      parameter eps1 = 1 in [0.1, 3]  # the prey's growth rate
      parameter eps2 = 0.5 in [0.01, 1]  # the predators' growth rate
      parameter k = 10 in [1, 30]  # the prey's carrying capacity
      parameter A = 1 in [0.1, 3]  # the most prey that one predator takes
      parameter B = 1 in [0.1, 6]  # the half-saturation constant
      parameter C = 1 in [0.1, 3]  # the predators that one prey supports
      require eps1 > 0 and eps2 > 0 and k > 0
      require A > 0 and B > 0 and C > 0
      population N1 = 3 in [0.01, 12]  # prey
      population N2 = 2 in [0, 12]  # predators
      N1' = eps1*N1*(1 - N1/k) - A*N1*N2/(N1 + B)
      until 300
      """;

  @Override
  public String equations(Map<String, String> options) {
    int memory = Integer.parseInt(options.get("memory"));
    if (memory == 0) {
      return PREY + "N2' = eps2*N2*(1 - N2/(C*N1))\n";
    }
    return PREY
        + """
        parameter a = 1 in [0.001, 10]  # how fast memory fades; the mean lag is its order over a
        require a > 0
        population N3 = 1/N1 in [0, 2]  # the remembered scarcity of prey, 1/N1
        N2' = eps2*N2*(1 - N2*N3/C)
        N3' = a*(%s - N3)
        """
            .formatted(memory == 1 ? "1/N1" : "memory(1/N1, a, " + (memory - 1) + ")");
  }

  @Override
  public List<Criterion> criteria(Evidence evidence) {
    return new MayCriteria(evidence).all();
  }
}
