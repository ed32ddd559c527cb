package org.trophic.analysis;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.trophic.data.write.AtomicFile;
import org.trophic.data.write.Json;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.definition.Trait;
import org.trophic.model.text.Spelling;
import org.trophic.solver.Monitor;
import org.trophic.solver.Solver;
import org.trophic.solver.service.ModelSource;

/**
 * What an analysis is asked.
 *
 * @param source what the model was read from, before any change
 * @param stages gives the monitor for a stage of the work, from a name such as "Fitting"
 */
public record Request(
    Services services,
    ModelSource source,
    Model model,
    Choices choices,
    Function<String, Monitor> stages) {
  public Solver solver() {
    return services.solver();
  }

  public Monitor stage(String name) {
    return stages.apply(name);
  }

  public int threads() {
    return choices.one(Analysis.THREADS).orElse(Runtime.getRuntime().availableProcessors());
  }

  public static List<String> stateNames(Model model) {
    return model.states().stream().map(Quantity::name).toList();
  }

  /** The place of a state among those declared. */
  public int state(String wanted) {
    List<String> names = stateNames(model);
    if (!names.contains(wanted)) {
      throw new ModelException(
          model.source(),
          "no state is named " + Spelling.quoted(wanted) + Spelling.suggestion(wanted, names));
    }
    return names.indexOf(wanted);
  }

  /** What every analysis but a simulation must say of a model with noise. */
  public Optional<String> omission() {
    return Trait.NOISE
        .placeIn(model.defined().definition())
        .map(place -> "The noise is dropped: this is the result for the model without it.");
  }

  /** Writes the result in the form that is asked for, with its omission. */
  public void report(Output output, Supplier<String> text, Supplier<Json> json) throws IOException {
    write(
        output,
        () -> text.get() + omission().map(note -> "\n" + note + "\n").orElse(""),
        () -> noted(json.get()));
  }

  /** A result with the omission among its notes. */
  public Json noted(Json result) {
    return omission().map(note -> result.adding("notes", note)).orElse(result);
  }

  /** Writes a text or JSON as it is, whichever is asked for. */
  public void write(Output output, Supplier<String> text, Supplier<Json> json) throws IOException {
    stage("Writing");
    try (var destination = new Destination(choices.one(Analysis.OUT), output)) {
      if (choices.has(Analysis.JSON)) {
        json.get().write(destination.writer());
      } else {
        destination.writer().write(text.get());
      }
      destination.commit();
    }
  }

  /** Writes a figure, if one is asked for. */
  public void draw(Supplier<Figure> figure) {
    choices
        .one(Analysis.PLOT)
        .ifPresent(
            file -> {
              stage("Drawing");
              AtomicFile.write(file, FigureStyle.of(choices).applyTo(figure.get()).bytesFor(file));
            });
  }
}
