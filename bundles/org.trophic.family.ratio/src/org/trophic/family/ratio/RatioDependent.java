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

  @Override
  public String equations(Map<String, String> options) {
    int predators = Integer.parseInt(options.get("predators"));
    int memory = Integer.parseInt(options.get("memory"));
    var text =
        new StringBuilder(
            """
        parameter r = 13 in [1, 25]  # the prey's growth rate
        parameter K = 0.1 in [0.01, 100]  # the prey's carrying capacity
        require r > 0 and K > 0
        population x = 0.04 in [0, 0.2]  # prey
        let growth(x) = r*x*(1 - x/K)  # the prey's growth without predators
        let response(x, y, m, a) = %s  # the prey that one of y predators takes
        until 50
        """
                .formatted(RESPONSES.get(options.get("response"))));
    text.append("x' = growth(x)");
    for (int i = 1; i <= predators; i++) {
      text.append(" - y@*response(x, y@, m@, a@)".replace("@", Integer.toString(i)));
    }
    text.append('\n');
    for (int i = 1; i <= predators; i++) {
      text.append(predator(i, predators, memory > 0 ? "q" : "x"));
    }
    if (memory > 0) {
      text.append(
          """
          parameter alpha = 1 in [0.01, 20]  # how fast memory fades; the mean lag is its order over alpha
          require alpha > 0
          population q = x in [0, 0.2]  # the remembered prey
          q' = alpha*(%s - q)
          """
              .formatted(memory == 1 ? "x" : "memory(x, alpha, " + (memory - 1) + ")"));
    }
    return text.toString();
  }

  /** Further predators repeat the first two, and share the prey, so that all of them can live. */
  private static String predator(int index, int count, String prey) {
    boolean odd = index % 2 == 1;
    double sharing = Math.max(1, count / 2.0);
    return """
        parameter m@ = %s in [0.1, 30]  # predator @: the greatest birth rate
        parameter d@ = %s in [0.1, 30]  # predator @: the death rate
        parameter a@ = %s in [0.2, %s]  # predator @: the half-saturation constant
        require m@ > 0 and d@ > 0 and a@ > 0
        assume m@ > d@  # otherwise predator @ cannot live
        population y@ = %s in [0, 0.05]  # predator @
        y@' = y@*(response(%s, y@, m@, a@) - d@)
        """
        .formatted(
            odd ? 16 : 18,
            odd ? 8 : 12,
            (odd ? 4 : 2) * sharing,
            10 * sharing,
            (float) (0.01 / sharing),
            prey)
        .replace("@", Integer.toString(index));
  }

  @Override
  public List<Criterion> criteria(Evidence evidence) {
    return new RatioCriteria(evidence).all();
  }
}
