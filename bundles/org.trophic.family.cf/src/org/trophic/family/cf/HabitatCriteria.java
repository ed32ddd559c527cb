package org.trophic.family.cf;

import static org.trophic.model.family.Criterion.Strength.EXACT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;

/** The theorems on diffusion. See docs/families.md. */
final class HabitatCriteria {
  private static final String SOURCE = DelayCriteria.SOURCE + ", section 4, corrected";
  private static final int LISTED = 5;
  private static final int MOST_MODES = 300;

  private static final Criterion TURING =
      new Criterion(
          "turing",
          EXACT,
          "A state that is stable without diffusion or delay is Turing unstable when an eigenvalue of the habitat lies in the band where d lambda^2 - (d J11 + J22) lambda + B + C < 0."
              + " The band exists if J11 > 0 and d exceeds dThreshold.",
          SOURCE);
  private static final Criterion EVERY_DIFFUSION =
      new Criterion(
          "stable-for-every-diffusion",
          EXACT,
          "No d makes it Turing unstable when J11 is at most the least positive eigenvalue of the habitat.",
          SOURCE);
  private static final Criterion SUBFAMILY =
      new Criterion(
          "hexagon-subfamily",
          EXACT,
          "The paper's eigenvalues 16 pi^2 n^2/(9 H^2) give the same verdict on Turing instability as the hexagon's true spectrum. They are only some of it, and miss its two lowest pairs.",
          SOURCE);

  private HabitatCriteria() {}

  static List<Criterion> all(Evidence evidence, Steady state) {
    if (!state.isStableWithoutDelay()) {
      return Stream.of(TURING, EVERY_DIFFUSION)
          .map(each -> each.unless("it is unstable without diffusion").with("N", state.prey()))
          .toList();
    }
    double d = evidence.value("d");
    double determinant = state.b() + state.c();
    double[] band = evidence.positiveRoots(d, -(d * state.j11() + state.j22()), determinant);
    DoublePredicate grows = lambda -> band.length == 2 && band[0] < lambda && lambda < band[1];
    double[] eigenvalues = evidence.eigenvalues(12);
    while (band.length == 2
        && eigenvalues[eigenvalues.length - 1] < band[0]
        && eigenvalues.length < MOST_MODES) {
      eigenvalues = evidence.eigenvalues(2 * eigenvalues.length);
    }
    // So far up the spectrum, the eigenvalues lie too densely for a band to miss them.
    boolean unstable =
        Arrays.stream(eigenvalues).anyMatch(grows)
            || band.length == 2 && eigenvalues[eigenvalues.length - 1] < band[0];
    double[] sensitive =
        evidence.positiveRoots(d, -(d * state.j11() + state.j22()), state.b() - state.c());
    var criteria =
        new ArrayList<>(
            List.of(
                TURING
                    .judged(unstable)
                    .with("d", d)
                    .with(
                        "dThreshold",
                        state.j11() > 0
                            ? Math.pow(
                                (Math.sqrt(determinant) + Math.sqrt(state.c())) / state.j11(), 2)
                            : Double.NaN)
                    .with("band", band)
                    .with("delaySensitiveBelow", Arrays.stream(sensitive).max().orElse(Double.NaN)),
                EVERY_DIFFUSION
                    .judged(state.j11() <= eigenvalues[1])
                    .with("J11", state.j11())
                    .with("leastEigenvalue", eigenvalues[1])));
    if (evidence.option("habitat").equals("hexagon")) {
      double unit = Math.pow(4 * Math.PI / (3 * evidence.value("H")), 2);
      boolean unstableInPaper =
          band.length == 2
              && grows.test(unit * Math.pow(Math.floor(Math.sqrt(band[0] / unit)) + 1, 2));
      criteria.add(
          modes(
              modes(
                  SUBFAMILY.judged(unstable == unstableInPaper),
                  "true",
                  state,
                  d,
                  Arrays.copyOf(eigenvalues, LISTED)),
              "subfamily",
              state,
              d,
              IntStream.range(0, LISTED).mapToDouble(n -> unit * n * n).toArray()));
    }
    return criteria.stream().map(each -> each.with("N", state.prey())).toList();
  }

  private static Criterion modes(
      Criterion criterion, String which, Steady state, double d, double[] eigenvalues) {
    return criterion
        .with(which + "Eigenvalues", eigenvalues)
        .with(
            which + "GrowthWithoutDelay",
            Arrays.stream(eigenvalues)
                .map(lambda -> state.mode(lambda, d).growthWithoutDelay())
                .toArray())
        .with(
            which + "Tau0",
            Arrays.stream(eigenvalues)
                .map(lambda -> state.mode(lambda, d).criticalDelay())
                .toArray())
        .with(
            which + "Psi0",
            Arrays.stream(eigenvalues).map(lambda -> state.mode(lambda, d).frequency()).toArray())
        .with(
            which + "TuringD",
            Arrays.stream(eigenvalues)
                .map(
                    lambda ->
                        lambda > 0 && lambda < state.j11()
                            ? (state.b() + state.c() - state.j22() * lambda)
                                / (lambda * (state.j11() - lambda))
                            : Double.NaN)
                .toArray());
  }
}
