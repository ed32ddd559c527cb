package org.trophic.family.cf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;
import org.trophic.model.family.Family;

/** The family's equations. Its default values are Kovács's Example 2, without delay. */
public final class CavaniFarkas implements Family {
  private static final String SPACE =
      """
      parameter d = 1.1 in [0.1, 10000]  # the predators' diffusion, over the prey's
      parameter H = 55 in [1, 200]  # the side of the habitat
      diffusion N = 1, P = d
      habitat %s
      """;

  @Override
  public String equations(Map<String, String> options) {
    String habitat = options.get("habitat");
    String space =
        habitat.equals("none")
            ? ""
            : SPACE.formatted(habitat.equals("rectangle") ? "rectangle(H, H)" : habitat + "(H)");
    return """
        parameter epsilon = 1 in [0.01, 2]  # the prey's growth rate
        parameter K = 1 in [0.2, 40]  # the prey's carrying capacity
        parameter beta = 0.1 in [0.01, 1]  # the conversion rate and half-saturation constant
        parameter gamma = 0.01 in [0.001, 0.2]  # the death rate of rare predators
        parameter delta = 0.1055 in [0.01, 1]  # the death rate of crowded predators
        parameter tau = 0 in [0, 30]  # the gestation delay
        require epsilon > 0 and K > 0 and beta > 0 and gamma > 0 and delta > 0
        assume gamma < beta and beta <= delta  # births lie between the two death rates
        assume beta < K  # the prey can saturate the predators
        assume gamma < beta*K/(beta + K)  # otherwise the predators cannot live
        population N = %s in [0, 2]  # prey
        population P = 3 in [0, 6]  # predators
        let uptake(n) = beta*n/(beta + n)  # the prey that one predator takes
        let mortality(p) = (gamma + delta*p)/(1 + p)  # the predators' death rate
        N' = epsilon*N*(1 - N/K) - uptake(N)*P
        P' = P*(uptake(N(t - tau)) - mortality(P))
        until 1000
        """
            .formatted(space.isEmpty() ? "0.5" : "0.5*(1 + 0.01*noise(1))")
        + space;
  }

  @Override
  public List<Criterion> criteria(Evidence evidence) {
    List<Steady> states = Steady.all(evidence);
    var criteria = new ArrayList<>(DelayCriteria.all(evidence, states));
    if (!evidence.option("habitat").equals("none")) {
      states.forEach(state -> criteria.addAll(HabitatCriteria.all(evidence, state)));
    }
    return evidence.unlessChanged(criteria);
  }
}
