package org.trophic.solver.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.definition.FamilyOption;
import org.trophic.model.definition.InstalledFamily;
import org.trophic.model.family.Criterion;
import org.trophic.solver.Example;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.Solver;

/** Tries a family against the contract. */
public record ContractCheck(FamilyCatalog catalog, Solver solver) {
  /** Spatial runs are slow, and the contract concerns only the equations. */
  private static final Settings COARSE = Settings.DEFAULT.withResolution(4).withTolerance(1e-4);

  public List<String> breaches(String id) {
    if (!catalog.families().containsKey(id)) {
      Stream<String> problems = catalog.problems().stream().map(problem -> "; " + problem);
      return List.of(problems.reduce("the family " + id + " is not installed", String::concat));
    }
    InstalledFamily family = catalog.families().get(id);
    List<Example> examples =
        catalog.examples().stream().filter(example -> example.family().equals(id)).toList();
    var breaches = new ArrayList<String>();
    if (family.description().isEmpty() || family.source().isEmpty() || examples.isEmpty()) {
      breaches.add(id + " needs a description, a source and an example");
    }
    var texts = new LinkedHashMap<>(Map.of(id, "family " + id));
    for (FamilyOption option : family.options()) {
      Stream<String> values =
          option.words().isEmpty()
              ? IntStream.rangeClosed(option.least(), Math.min(option.most(), option.least() + 2))
                  .mapToObj(Integer::toString)
              : option.words().stream();
      values
          .map(value -> id + "(" + option.name() + " = " + value + ")")
          .forEach(header -> texts.put(header, "family " + header));
    }
    for (Example example : examples) {
      texts.put("example " + example.name(), example.text());
      if (example.description().isEmpty()) {
        breaches.add("the example " + example.name() + " needs a comment on its first line");
      }
    }
    texts.forEach(
        (name, text) -> {
          try {
            check(catalog.read(name, text), breach -> breaches.add(name + ": " + breach));
          } catch (ModelException e) {
            breaches.add(String.valueOf(e.getMessage()));
          }
        });
    return breaches;
  }

  private void check(Model model, Consumer<String> breach) {
    for (Quantity parameter : model.parameters()) {
      boolean held =
          parameter.range().filter(range -> range.contains(parameter.value())).isPresent();
      if (parameter.description().isEmpty() || !held) {
        breach.accept(
            "the parameter %s needs a description, and a range that holds its value"
                .formatted(parameter.name()));
      }
    }
    model.warnings().forEach(warning -> breach.accept(warning.message()));
    if (!end(model, breach)
        .equals(end(catalog.read(model.source(), model.text()), ignored -> {}))) {
      breach.accept("its full text does not give the same run");
    }
    for (Criterion criterion : solver.criteria(model, Monitor.NONE)) {
      if (criterion.id().isBlank()
          || criterion.statement().isBlank()
          || criterion.source().isBlank()) {
        breach.accept("a criterion lacks its id, statement or source");
      }
    }
  }

  private List<Double> end(Model model, Consumer<String> breach) {
    var last = new ArrayList<Double>();
    var end =
        new Recording.At(List.of(model.until()), row -> Arrays.stream(row).forEach(last::add));
    Settings settings = model.isSpatial() ? COARSE : Settings.DEFAULT;
    Run run = solver.simulate(model, settings, List.of(end), Monitor.NONE);
    if (run.outcome() != Outcome.COMPLETED || !last.stream().allMatch(Double::isFinite)) {
      breach.accept("it does not run to its end with finite values: " + run.message());
    }
    return last;
  }
}
