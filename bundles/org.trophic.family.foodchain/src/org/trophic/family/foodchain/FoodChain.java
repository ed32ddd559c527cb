package org.trophic.family.foodchain;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;
import org.trophic.model.family.Family;

/** The family's equations, and its criteria. */
public final class FoodChain implements Family {
  private static final String SOURCE = "derived from the equations of Hastings and Powell 1991";

  @Override
  public String equations(Map<String, String> options) {
    return """
        parameter a1 = 5 in [1, 10]  # the herbivore's attack rate
        parameter b1 = 3 in [1, 6.2]  # how soon the herbivore is sated
        parameter d1 = 0.4 in [0.1, 1]  # the herbivore's death rate
        parameter a2 = 0.1 in [0.02, 0.3]  # the top predator's attack rate
        parameter b2 = 2 in [0.5, 4]  # how soon the top predator is sated
        parameter d2 = 0.01 in [0.002, 0.05]  # the top predator's death rate
        require a1 > 0 and b1 > 0 and d1 > 0 and a2 > 0 and b2 > 0 and d2 > 0
        population x = 0.8 in [0, 1]  # plants
        population y = 0.2 in [0, 1]  # herbivores
        population z = 9 in [0, 12]  # top predators
        let uptake(food, a, b) = a*food/(1 + b*food)
        x' = x*(1 - x) - uptake(x, a1, b1)*y
        y' = (uptake(x, a1, b1) - d1)*y - uptake(y, a2, b2)*z
        z' = (uptake(y, a2, b2) - d2)*z
        until 3000
        """;
  }

  @Override
  public List<Criterion> criteria(Evidence evidence) {
    double a1 = evidence.value("a1");
    double b1 = evidence.value("b1");
    double plantsNeeded = evidence.value("d1") / (a1 - b1 * evidence.value("d1"));
    double herbivoresNeeded =
        evidence.value("d2") / (evidence.value("a2") - evidence.value("b2") * evidence.value("d2"));
    double herbivores = (1 - plantsNeeded) * (1 + b1 * plantsNeeded) / a1;
    double rate =
        evidence.value("a2") * herbivores / (1 + evidence.value("b2") * herbivores)
            - evidence.value("d2");
    boolean grazed = plantsNeeded > 0 && plantsNeeded < 1;
    double[] plants =
        Arrays.stream(evidence.positiveRoots(-b1, b1 - 1, 1 - a1 * herbivoresNeeded))
            .filter(x -> grazed && herbivoresNeeded > 0 && x > plantsNeeded)
            .toArray();
    var invasion =
        new Criterion(
            "top-predator-invasion",
            Criterion.Strength.EXACT,
            "Rare top predators grow at the equilibrium of plants and herbivores when what they eat there outweighs their deaths.",
            SOURCE);
    return evidence.unlessChanged(
        List.of(
            grazed
                ? invasion.judged(rate > 0).with("invasionRate", rate).with("y", herbivores)
                : invasion.unless("the herbivores cannot live"),
            new Criterion(
                    "coexistence",
                    Criterion.Strength.EXACT,
                    "All three have an equilibrium together when the plants can carry the herbivores that the top predator needs, and still feed them. It need not be stable.",
                    SOURCE)
                .judged(plants.length > 0)
                .with("x", plants)
                .with("y", herbivoresNeeded)));
  }
}
