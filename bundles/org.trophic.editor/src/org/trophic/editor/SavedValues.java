package org.trophic.editor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Widget;
import org.trophic.analysis.ModelEdits;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.Parser;
import org.trophic.model.syntax.Rewriter;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Worker;

/** The values that a model had when it was last opened or saved, and the way back to them. */
final class SavedValues {
  private final ModelDocument document;
  private final Worker reader;
  private Optional<ModelSource> source = Optional.empty();
  private Optional<Model> saved = Optional.empty();
  private Map<String, Double> values = Map.of();
  private Map<String, Statement> written = Map.of();

  SavedValues(Widget owner, ModelDocument document) {
    this.document = document;
    reader = new Worker(owner);
  }

  /** Follows a save. If the saved text has to be read for that, an action runs once it has been. */
  void update(Runnable later) {
    ModelSource now = document.saved();
    if (!source.equals(Optional.of(now))) {
      source = Optional.of(now);
      reader.abandon();
      take(
          document
              .model()
              .filter(
                  model -> !document.isDirty() && document.isUpToDate() && !document.hasError()));
      if (saved.isEmpty()) {
        FamilyCatalog catalog = document.catalog();
        reader.start(
            0,
            job -> {
              Optional<Model> read = read(catalog, now);
              job.deliver(
                  () -> {
                    take(read);
                    later.run();
                  });
            });
      }
    }
  }

  private static Optional<Model> read(FamilyCatalog catalog, ModelSource source) {
    try {
      return Optional.of(source.read(catalog));
    } catch (ModelException faulty) {
      return Optional.empty();
    }
  }

  private void take(Optional<Model> model) {
    saved = model;
    written = model.map(SavedValues::own).orElse(Map.of());
    values = model.map(SavedValues::values).orElse(Map.of());
  }

  /** The saved values that differ in a model, by name; the end of the run is named "until". */
  Map<String, Double> differing(Model model) {
    // The model lacks a value that it has refused, so then any in the text may differ.
    boolean isRefused = document.hasError();
    Map<String, Statement> own =
        isRefused ? byName(Parser.parse("", document.content()).statements().stream()) : own(model);
    Map<String, String> formulas = ModelEdits.formulas(model);
    var differing = new LinkedHashMap<String, Double>();
    values(model)
        .forEach(
            (name, value) -> {
              // What neither text sets has only followed another value, or the family's options.
              if ((own.containsKey(name) || written.containsKey(name))
                  && !formulas.containsKey(name)
                  && values.containsKey(name)
                  && (isRefused || !value.equals(values.get(name)))) {
                differing.put(name, values.get(name));
              }
            });
    return differing;
  }

  /** Takes some of the values back, as one step to undo. */
  void reset(Predicate<String> wanted) {
    document.editValues(
        model -> {
          String text = document.content();
          Map<String, Double> differing = differing(model);
          for (String name : differing.keySet().stream().filter(wanted).toList()) {
            text = restored(text, model, name, differing.get(name));
          }
          return text;
        });
  }

  /**
   * Where it can, it restores the very words, so that a text whose values are all reset is
   * unedited.
   */
  private String restored(String text, Model model, String name, double value) {
    Optional<Statement> now =
        Optional.ofNullable(byName(Parser.parse("", text).statements().stream()).get(name));
    Statement then = written.get(name);
    if (now.isPresent()
        && then != null
        && !name.equals(RunFields.UNTIL)
        && saved.filter(old -> ModelEdits.formulas(old).containsKey(name)).isEmpty()) {
      Span span = now.get().value().span();
      return text.substring(0, span.offset()) + then.valueText() + text.substring(span.end());
    }
    if (name.equals(RunFields.UNTIL)) {
      return Rewriter.withTime(text, Statement.Keyword.UNTIL, value);
    }
    boolean isBare =
        now.filter(each -> each.formulas().size() == 1 && each.comment().isEmpty()).isPresent();
    return then == null && isBare && saved.flatMap(SavedValues::family).equals(family(model))
        ? Rewriter.without(text, name)
        : ModelEdits.withValues(text, model, Map.of(name, value));
  }

  private static Optional<List<Object>> family(Model model) {
    return model
        .defined()
        .definition()
        .origin()
        .map(origin -> List.of(origin.family().id(), origin.options()));
  }

  private static Map<String, Double> values(Model model) {
    var values = new LinkedHashMap<String, Double>();
    ModelEdits.quantities(model).forEach(quantity -> values.put(quantity.name(), quantity.value()));
    if (RunFields.isSettable(model)) {
      values.put(RunFields.UNTIL, model.until());
    }
    return values;
  }

  /** The values that a model's own text sets, and not its family. */
  static Map<String, Statement> own(Model model) {
    return byName(
        model.defined().definition().statements().stream()
            .filter(each -> each.name().span().source().equals(model.source())));
  }

  private static Map<String, Statement> byName(Stream<Statement> statements) {
    return statements
        .filter(
            each -> each.keyword().declaresQuantity() || each.keyword() == Statement.Keyword.UNTIL)
        .collect(
            Collectors.toMap(
                each -> each.keyword().declaresQuantity() ? each.key() : RunFields.UNTIL,
                each -> each,
                (first, second) -> first));
  }
}
