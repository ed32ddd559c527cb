package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Spelling;

/** The names that a formula may use, and what to say of any other. */
record Vocabulary(Map<String, Statement> statements, SpaceResolver space, Indices indices) {

  /** Finds the unknown names in a let that nothing uses. */
  void checkNames(Statement let) {
    Set<String> own =
        let.arguments().stream().map(Token::text).collect(Collectors.toCollection(HashSet::new));
    if (own.size() < let.arguments().size()) {
      throw let.name().error("two arguments of " + let.key() + " have the same name");
    }
    let.value()
        .all()
        .forEach(
            part -> {
              switch (part) {
                case Formula.Bound bound -> own.addAll(bound.indices().keySet());
                case Formula.Name name -> checkName(name.name(), name.span(), own);
                case Formula.Call call
                    when Functions.FORMS.contains(call.name().text())
                        && call.arguments().size() == 2 -> {
                  boolean counts =
                      call.name().is("sum")
                          || call.arguments().getFirst() instanceof Formula.Interval;
                  own.addAll(counts ? List.of(Indices.counter(call)) : List.of());
                }
                case Formula.Call call when !Functions.isBuiltIn(call.name().text()) ->
                    checkName(call.name().text(), call.name().span(), own);
                default -> {}
              }
            });
  }

  void checkName(String name, Span place, Set<String> arguments) {
    if (arguments.contains(name)
        || statements.containsKey(name)
        || space.knows(name)
        || Set.of("t", "pi", "π", "infinity").contains(name)
        || indices.zeros.has(name)) {
      return;
    }
    if (indices.isIndex(name)) {
      throw place.error(
          "the index %1$s has no value here; put it on the left, as in N[%1$s]' = ..., or sum over it, as in sum(%1$s, N[%1$s])"
              .formatted(name));
    }
    if (indices.elements.containsKey(name)) {
      throw place.error("%1$s is an array; give it an index, as in %1$s[i]".formatted(name));
    }
    if (Functions.isBuiltIn(name)) {
      throw place.error(name + " is a function; write " + name + "(...)");
    }
    var known = new ArrayList<>(List.of("t", "pi", "infinity"));
    known.addAll(arguments);
    known.addAll(Functions.BY_NAME.keySet());
    known.addAll(Functions.FORMS);
    statements.values().stream()
        .filter(statement -> statement.keyword().declaresName())
        .forEach(statement -> known.add(statement.key()));
    throw place.error(
        "unknown name "
            + Spelling.quoted(name)
            + (name.equals("e") ? "; write exp(x) for e^x" : Spelling.suggestion(name, known)));
  }

  /** The name of an element. A name such as N0 that merely looks like one is not. */
  String element(Formula.Element element, int[] numbers) {
    String array = element.name().text();
    String name = Formula.Element.name(array, numbers);
    SequencedSet<String> all =
        indices.elements.getOrDefault(array, Collections.emptyNavigableSet());
    if (all.contains(name)
        || indices.zeros.spans(name)
        || all.isEmpty() && statements.containsKey(name)) {
      return name;
    }
    throw element.error(
        all.isEmpty()
            ? notAnArray(array)
            : "there is no %s%s: %s runs from %s to %s"
                .formatted(array, Arrays.toString(numbers), array, all.getFirst(), all.getLast()));
  }

  private String notAnArray(String name) {
    return Spelling.quoted(name)
        + " is not an array, so it takes no square brackets"
        + Spelling.suggestion(name, indices.elements.keySet());
  }

  /** The words for an element whose index is no whole number. */
  ModelException misindexed(Formula.Element element, ModelException otherwise) {
    return indices.elements.containsKey(element.name().text())
        ? otherwise
        : element.error(notAnArray(element.name().text()));
  }
}
