package org.trophic.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Parser;
import org.trophic.model.syntax.Rewriter;
import org.trophic.model.syntax.Statement;
import org.trophic.solver.Catalog;
import org.trophic.solver.service.ModelSource;

/** Edits of a model's text that need to know what it means. */
public final class ModelEdits {
  private ModelEdits() {}

  /** The parameters, then the states. */
  public static List<Quantity> quantities(Model model) {
    return Stream.concat(model.parameters().stream(), model.states().stream()).toList();
  }

  /** The quantities whose values follow from others or from the place, each with its formula. */
  public static Map<String, String> formulas(Model model) {
    Set<String> constants = model.defined().definition().constants().keySet();
    return model.defined().definition().reading().statements().values().stream()
        .filter(
            statement ->
                statement.keyword().declaresQuantity()
                    && isDerived(statement.value())
                    && (statement.keyword().declaresState() || constants.contains(statement.key())))
        .filter(statement -> statement.name().span().source().equals(model.source()))
        .collect(Collectors.toMap(Statement::key, Statement::valueText));
  }

  /** A fraction such as 1/3 is just a way to write a number. */
  private static boolean isDerived(Formula formula) {
    return formula
        .all()
        .anyMatch(
            part ->
                part instanceof Formula.Element
                    || part instanceof Formula.Call call && call.arguments().isEmpty()
                    || part instanceof Formula.Name name
                        && !name.is("pi")
                        && !(formula instanceof Formula.Bound bound
                            && bound.indices().containsKey(name.name())));
  }

  public static String withValues(String text, Model model, Map<String, Double> values) {
    String edited = text;
    for (Quantity quantity : quantities(model)) {
      if (values.containsKey(quantity.name())) {
        edited = Rewriter.withValue(edited, quantity, values.get(quantity.name()));
      }
    }
    return edited;
  }

  /** The text of a model that runs between two times. */
  public static String withTimes(String text, Range times) {
    return Rewriter.withTime(
        Rewriter.withTime(text, Statement.Keyword.FROM, times.low()),
        Statement.Keyword.UNTIL,
        times.high());
  }

  /**
   * Changes an option of the family, and drops the values of what the family then no longer has.
   */
  public static String withOption(Catalog catalog, String text, String option, String value) {
    String edited = Rewriter.withOption(text, option, value);
    Set<String> kept = familysNames(catalog, edited);
    for (String name : kept.isEmpty() ? Set.<String>of() : familysNames(catalog, text)) {
      edited = kept.contains(name) ? edited : Rewriter.without(edited, name);
    }
    return edited;
  }

  private static Set<String> familysNames(Catalog catalog, String text) {
    try {
      return Parser.parse("", text).statements().stream()
          .filter(statement -> statement.keyword() == Statement.Keyword.FAMILY)
          .flatMap(header -> quantities(catalog.read("", "family " + header.text())).stream())
          .map(Quantity::name)
          .collect(Collectors.toSet());
    } catch (ModelException invalid) {
      return Set.of();
    }
  }

  /** The values to set in a source to get a model, if that is all in which they differ. */
  public static Optional<Map<String, Double>> valuesChanged(
      Catalog catalog, ModelSource source, Model model) {
    try {
      Model changed = source.read(catalog);
      var values = new LinkedHashMap<String, Double>();
      Map<String, Double> all =
          quantities(model).stream().collect(Collectors.toMap(Quantity::name, Quantity::value));
      for (List<Quantity> group : List.of(model.parameters(), model.states(), model.states())) {
        Model before = changed;
        group.stream()
            .filter(quantity -> before.value(quantity.name()) != quantity.value())
            .forEach(quantity -> values.put(quantity.name(), quantity.value()));
        changed = changed.with(values);
      }
      return changed.with(all).text().equals(model.with(all).text())
          ? Optional.of(values)
          : Optional.empty();
    } catch (ModelException different) {
      return Optional.empty();
    }
  }
}
