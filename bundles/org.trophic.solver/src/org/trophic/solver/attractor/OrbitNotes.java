package org.trophic.solver.attractor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Event;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.OrbitDiagram;
import org.trophic.solver.OrbitRequest;

/** Says where attractors coexist, and what could not be confirmed. */
record OrbitNotes(
    DefinedModel model,
    OrbitRequest request,
    double[] values,
    List<OrbitDiagram.Attractor> attractors) {
  private static final int MOST_STRETCHES = 6;

  List<String> all() {
    boolean mayStop = model.definition().events().stream().anyMatch(Event::stops);
    return Stream.of(
            note("Attractors coexist%s.", each -> each.number() > 1 && each.regime().isConfirmed()),
            note(
                "No regime was confirmed%s, so those points may be transients. "
                    + (mayStop ? "An event stops the run, or it" : "The run")
                    + " is on or very near a bifurcation, or never settles.",
                each -> each.regime() == OrbitDiagram.Regime.UNDECIDED),
            note(
                "An attractor does not cross the section upwards%s.",
                each ->
                    each.regime().isConfirmed()
                        && each.points().isEmpty()
                        && request.section().isPresent()),
            note("The model is not valid%s.", each -> each.regime() == OrbitDiagram.Regime.INVALID),
            note(
                "A state grows without bound%s.",
                each -> each.regime() == OrbitDiagram.Regime.BLOW_UP),
            note(
                "A rate is not a finite number%s.",
                each -> each.regime() == OrbitDiagram.Regime.UNDEFINED),
            note(
                "The steps became too short to go on%s.",
                each -> each.regime() == OrbitDiagram.Regime.STALLED))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> note(String form, Predicate<OrbitDiagram.Attractor> concerned) {
    Set<Double> found =
        attractors.stream()
            .filter(concerned)
            .map(OrbitDiagram.Attractor::value)
            .collect(Collectors.toSet());
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            form.formatted(
                request
                    .axis()
                    .map(axis -> " at " + axis.name() + " = " + stretches(found))
                    .orElse("")));
  }

  private String stretches(Set<Double> found) {
    BitSet places =
        Vectors.setOf(IntStream.range(0, values.length).filter(i -> found.contains(values[i])));
    var stretches = new ArrayList<String>();
    for (int first = places.nextSetBit(0);
        first >= 0;
        first = places.nextSetBit(places.nextClearBit(first))) {
      int last = places.nextClearBit(first) - 1;
      stretches.add(
          Numbers.brief(values[first])
              + (last > first ? " to " + Numbers.brief(values[last]) : ""));
    }
    return stretches.stream().limit(MOST_STRETCHES).collect(Collectors.joining(", "))
        + (stretches.size() > MOST_STRETCHES
            ? " and " + (stretches.size() - MOST_STRETCHES) + " more places"
            : "");
  }
}
