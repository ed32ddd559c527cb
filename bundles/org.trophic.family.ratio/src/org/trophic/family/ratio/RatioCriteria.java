package org.trophic.family.ratio;

import static org.trophic.model.family.Criterion.Strength.EXACT;
import static org.trophic.model.family.Criterion.Strength.SUFFICIENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;

/** The theorems without memory. See docs/families.md. */
final class RatioCriteria {
  private static final String SOURCE = "Kiss and Kovács 2008";

  private static final Criterion COEXISTENCE =
      new Criterion(
          "coexistence",
          EXACT,
          "All predators and the prey have an equilibrium together when each m exceeds its d and r exceeds rCoexistence. It need not be stable.",
          SOURCE + ", sections 2 and 3");
  private static final Criterion SIGN_STABILITY =
      new Criterion(
          "sign-stability",
          SUFFICIENT,
          "Without memory, coexistence is stable if the prey limits itself there (a11 <= 0), each predator limits itself (b > 0) and each harms the prey (e > 0):"
              + " then every matrix with the Jacobian's signs is stable. A single predator may have b = 0 if a11 < 0.",
          SOURCE + ", Theorem 4.1");
  private static final Criterion ALLEE_ZONE =
      new Criterion(
          "allee-zone",
          EXACT,
          "Coexistence lies in the Allee zone, a11 > 0: more prey speeds the prey's growth. It may still be stable.",
          "Kiss and Tóth 2008, section 2.1");
  private static final Criterion STRATEGISTS =
      new Criterion(
          "strategists",
          EXACT,
          "Some predator is an r-strategist and another a K-strategist: the first has the higher ratio m/d of births to deaths, and the second the lower a, so it does better on scarce prey.",
          SOURCE + ", sections 2.1 and 3.1");

  private final Evidence evidence;
  private final int count;

  RatioCriteria(Evidence evidence) {
    this.evidence = evidence;
    count = Integer.parseInt(evidence.option("predators"));
  }

  List<Criterion> all() {
    if (!evidence.changes().isEmpty()) {
      return forOtherLaws();
    }
    boolean viable =
        IntStream.rangeClosed(1, count)
            .allMatch(i -> evidence.value("m" + i) > evidence.value("d" + i));
    List<Predator> predators = IntStream.rangeClosed(1, count).mapToObj(this::predator).toList();
    double r = evidence.value("r");
    double load =
        viable
            ? predators.stream().mapToDouble(each -> each.death() * each.ratio()).sum()
            : Double.NaN;
    double signStable = 2 * load - predators.stream().mapToDouble(Predator::gain).sum();
    Criterion coexistence = COEXISTENCE.judged(r > load).with("r", r).with("rCoexistence", load);
    if (!(r > load)) {
      return Stream.concat(
              Stream.of(coexistence, strategists()),
              Stream.concat(
                      Stream.of(SIGN_STABILITY.with("rSignStable", signStable), ALLEE_ZONE),
                      MemoryCriteria.UNJUDGED.stream())
                  .map(each -> each.unless("there is no coexistence")))
          .toList();
    }
    double prey = evidence.value("K") * (1 - load / r);
    double corner = Math.abs(signStable - r) < 1e-14 * r ? 0 : signStable - r;
    return Stream.concat(
            Stream.of(
                coexistence
                    .with("x", prey)
                    .with("y", predators.stream().map(each -> each.ratio() * prey).toList()),
                SIGN_STABILITY
                    .judged(corner <= 0)
                    .with("a11", corner)
                    .with("rSignStable", signStable)
                    .with("b", predators.stream().map(Predator::limitation).toList())
                    .with("e", predators.stream().map(Predator::harm).toList()),
                ALLEE_ZONE.judged(corner > 0).with("a11", corner),
                strategists()),
            new MemoryCriteria(evidence, predators, -corner + 0.0).all().stream())
        .toList();
  }

  private Predator predator(int index) {
    double m = evidence.value("m" + index);
    double d = evidence.value("d" + index);
    double a = evidence.value("a" + index);
    return evidence.option("response").equals("holling")
        ? Predator.holling(m, d, a)
        : Predator.ivlev(m, d, a);
  }

  private Criterion strategists() {
    double[] births =
        IntStream.rangeClosed(1, count)
            .mapToDouble(i -> evidence.value("m" + i) / evidence.value("d" + i))
            .toArray();
    double[] saturations =
        IntStream.rangeClosed(1, count).mapToDouble(i -> evidence.value("a" + i)).toArray();
    if (count == 1) {
      return STRATEGISTS.unless("there is only one predator");
    }
    int fastest =
        IntStream.range(0, count)
            .boxed()
            .max(Comparator.comparingDouble(i -> births[i]))
            .orElseThrow();
    int thriftiest =
        IntStream.range(0, count)
            .boxed()
            .min(Comparator.comparingDouble(i -> saturations[i]))
            .orElseThrow();
    boolean differ =
        births[fastest] > births[thriftiest] && saturations[thriftiest] < saturations[fastest];
    Criterion judged =
        STRATEGISTS.judged(differ).with("birthsOverDeaths", births).with("a", saturations);
    if (!differ) {
      return judged;
    }
    Criterion named =
        judged.with("rStrategist", "y" + (fastest + 1)).with("kStrategist", "y" + (thriftiest + 1));
    double lead = predator(fastest + 1).ratio() / predator(thriftiest + 1).ratio();
    return evidence.changes().isEmpty() && lead > 0
        ? named.with("abundanceRatio", lead).with("rStrategistMoreAbundant", lead > 1 + 1e-12)
        : named;
  }

  /** For any growth law and response, the signs are read from the Jacobian itself. */
  private List<Criterion> forOtherLaws() {
    if (evidence.changes().stream()
        .anyMatch(name -> name.endsWith("'") || name.matches("q|x|y\\d+|y\\[.*|index i"))) {
      return evidence.unlessChanged(
          Stream.concat(
                  Stream.of(COEXISTENCE, SIGN_STABILITY, ALLEE_ZONE, STRATEGISTS),
                  MemoryCriteria.UNJUDGED.stream())
              .toList());
    }
    List<Evidence.Coexistence> states = evidence.coexistence(evidence.model());
    var criteria =
        new ArrayList<>(
            List.of(
                new Criterion(
                        COEXISTENCE.id(),
                        Criterion.Strength.NUMERICAL,
                        "All predators and the prey have an equilibrium together. It need not be stable.",
                        "a search for equilibria")
                    .judged(!states.isEmpty())
                    .with("states", states.size())));
    for (Evidence.Coexistence state : states) {
      double[][] jacobian = state.jacobian();
      int fed = evidence.option("memory").equals("0") ? 0 : count + 1;
      double[] limitations =
          IntStream.rangeClosed(1, count).mapToDouble(i -> -jacobian[i][i] + 0.0).toArray();
      double[] harms = IntStream.rangeClosed(1, count).mapToDouble(i -> -jacobian[0][i]).toArray();
      double[] gains = IntStream.rangeClosed(1, count).mapToDouble(i -> jacobian[i][fed]).toArray();
      // A single predator need not limit itself, if the prey does.
      boolean damped =
          Arrays.stream(limitations).allMatch(b -> b > 0)
              || count == 1 && limitations[0] == 0 && jacobian[0][0] < 0;
      criteria.add(
          SIGN_STABILITY
              .judged(
                  jacobian[0][0] <= 0
                      && damped
                      && DoubleStream.concat(Arrays.stream(harms), Arrays.stream(gains))
                          .allMatch(value -> value > 0))
              .with("x", state.state()[0])
              .with("a11", jacobian[0][0])
              .with("b", limitations)
              .with("e", harms)
              .with("g", gains));
      criteria.add(
          ALLEE_ZONE
              .judged(jacobian[0][0] > 0)
              .with("x", state.state()[0])
              .with("a11", jacobian[0][0]));
    }
    if (states.isEmpty()) {
      Stream.of(SIGN_STABILITY, ALLEE_ZONE)
          .forEach(each -> criteria.add(each.unless("there is no coexistence")));
    }
    criteria.add(strategists());
    criteria.addAll(evidence.unlessChanged(MemoryCriteria.UNJUDGED));
    return criteria;
  }
}
