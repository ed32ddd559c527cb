package org.trophic.charts.start;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Trait;
import org.trophic.solver.Example;
import org.trophic.solver.service.FamilyCatalog;

/** A family or a topic, by which examples are found. */
record Shelf(String name, String remark, Predicate<Example> holds) {
  static List<Shelf> families(FamilyCatalog catalog) {
    return catalog.families().values().stream()
        .map(
            family ->
                new Shelf(
                    family.name(),
                    family.description()
                        + (family.source().isEmpty() ? "" : " (" + family.source() + ")"),
                    example -> example.family().equals(family.id())))
        .toList();
  }

  /** Topics follow from a model's traits or its first comment, so added families have them too. */
  static List<Shelf> topics(FamilyCatalog catalog) {
    return List.of(
        told("Coexistence", "coexist"),
        told("Cycles and chaos", "cycl|oscillat|hopf|orbit|chaos"),
        told("Extinction", "collaps|dies? out|extinct|scarce|falls into"),
        told(
            "Alternative states",
            "the start|this start|(two|three) (stable )?states|unstable cycle|extinction or"),
        having("Delay", catalog, Trait.DELAY, Trait.VARYING_LAG),
        having("Memory", catalog, Trait.MEMORY, Trait.KERNEL),
        having("Space", catalog, Trait.SPACE),
        having("Events", catalog, Trait.EVENTS),
        having("Discrete time", catalog, Trait.DISCRETE),
        having("Chance", catalog, Trait.NOISE, Trait.PROCESSES));
  }

  private static Shelf told(String name, String words) {
    Predicate<String> speaks = Pattern.compile("(?i)" + words).asPredicate();
    return new Shelf(name, "", example -> speaks.test(example.description()));
  }

  private static Shelf having(String name, FamilyCatalog catalog, Trait... traits) {
    return new Shelf(
        name,
        "",
        example -> {
          try {
            Definition definition =
                catalog.read(example.name(), example.text()).defined().definition();
            return Stream.of(traits)
                .anyMatch(
                    trait ->
                        example.name().contains(trait.word())
                            || trait.placeIn(definition).isPresent());
          } catch (ModelException broken) {
            return false;
          }
        });
  }
}
