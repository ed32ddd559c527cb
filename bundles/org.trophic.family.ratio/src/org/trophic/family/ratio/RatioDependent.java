package org.trophic.family.ratio;

import java.util.List;
import java.util.Map;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;
import org.trophic.model.family.Family;

/** The family's equations. Its default values are the worked example of Kiss and Tóth. */
public final class RatioDependent implements Family {
  private static final Map<String, String> RESPONSES =
      Map.of("holling", "m*x/(a*y + x)", "ivlev", "m*(1 - exp(-x/(a*y)))");

  /** Further predators repeat the first two, and share the prey, so that all of them can live. */
  private static final String WEB =
      """
      index i = 1..%1$s
      parameter r = 13 in [1, 25]  # the prey's growth rate
      parameter K = 0.1 in [0.01, 100]  # the prey's carrying capacity
      parameter m[i] = 17 + (-1)^i in [0.1, 30]  # predator i: the greatest birth rate
      parameter d[i] = 10 + 2*(-1)^i in [0.1, 30]  # predator i: the death rate
      parameter a[i] = (3 - (-1)^i)*%2$s in [0.2, 10*%2$s]  # predator i: the half-saturation constant
      require r > 0 and K > 0
      require m[i] > 0 and d[i] > 0 and a[i] > 0
      assume m[i] > d[i]  # otherwise predator i cannot live
      population x = 0.04 in [0, 0.2]  # prey
      population y[i] = %3$s in [0, 0.05]  # predator i
      let growth(x) = r*x*(1 - x/K)  # the prey's growth without predators
      let response(x, y, m, a) = %4$s  # the prey that one of y predators takes
      x' = growth(x) - sum(i, y[i]*response(x, y[i], m[i], a[i]))
      y[i]' = y[i]*(response(%5$s, y[i], m[i], a[i]) - d[i])
      until 50
      """;

  private static final String MEMORY =
      """
      parameter alpha = 1 in [0.01, 20]  # how fast memory fades; the mean lag is its order over alpha
      require alpha > 0
      population q = x in [0, 0.2]  # the remembered prey
      q' = alpha*(%s - q)
      """;

  @Override
  public String equations(Map<String, String> options) {
    int memory = Integer.parseInt(options.get("memory"));
    double sharing = Math.max(1, Integer.parseInt(options.get("predators")) / 2.0);
    return WEB.formatted(
            options.get("predators"),
            sharing,
            (float) (0.01 / sharing),
            RESPONSES.get(options.get("response")),
            memory > 0 ? "q" : "x")
        + (memory == 0
            ? ""
            : MEMORY.formatted(memory == 1 ? "x" : "memory(x, alpha, " + (memory - 1) + ")"));
  }

  @Override
  public List<Criterion> criteria(Evidence evidence) {
    return new RatioCriteria(evidence).all();
  }
}
