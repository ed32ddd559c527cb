package org.trophic.analysis;

import static org.trophic.analysis.Option.Mark.REPEATED;
import static org.trophic.analysis.Option.Mark.WRITTEN;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.trophic.figure.draw.Figure;
import org.trophic.solver.service.Scope;

/** The description of an analysis. The class that owns it adds the options as it loads. */
public final class Analysis {
  /**
   * Writes the result and the files that are asked for, and says whether the numerics succeeded.
   */
  public interface Work {
    boolean run(Request request, Output output) throws IOException;
  }

  public static final Option<Map<String, Double>> SET =
      Option.of(
          "--set NAME=VALUE",
          Parsers::assignments,
          "Set a parameter or a starting value, or several with commas between.",
          REPEATED);
  public static final Option<Path> OUT =
      Option.of("--out FILE", Path::of, "Write the result to this file.", WRITTEN);
  public static final Option<Path> PLOT =
      Option.of(
          "--plot FILE",
          name -> Figure.checkName(Path.of(name)),
          "Draw a figure in this .pdf, .svg or .png file.",
          WRITTEN);
  public static final Option<String> JSON = Option.toggle("--json", "Give the result as JSON.");

  /** For those analyses that add it. */
  public static final Option<Integer> THREADS =
      Option.of("--threads N", Parsers.upTo(1_024), "By default, one for each core.");

  public final String name;
  public final String summary;
  public final Scope scope;
  public final Work work;
  private final List<Option<?>> own = new ArrayList<>();
  private boolean keepsNoise;

  public Analysis(String name, Scope scope, Work work, String summary) {
    this.work = work;
    this.name = name;
    this.scope = scope;
    this.summary = summary;
  }

  public <T> Option<T> add(Option<T> option) {
    own.add(option);
    return option;
  }

  /** Says that it follows a model's noise, which the others drop. */
  public Analysis keepingNoise() {
    keepsNoise = true;
    return this;
  }

  /** What its result leaves out of a model. */
  public Optional<String> omission(Request request) {
    return keepsNoise ? Optional.empty() : request.omission();
  }

  /** A copy that does other work, to which more options can be added. */
  public Analysis extended(Work other) {
    var copy = new Analysis(name, scope, other, summary);
    copy.own.addAll(own);
    copy.keepsNoise = keepsNoise;
    return copy;
  }

  /** Its own, and then those that every analysis has. */
  public List<Option<?>> options() {
    return Stream.<List<Option<?>>>of(own, List.of(SET, OUT, PLOT, JSON), FigureStyle.OPTIONS)
        .flatMap(List::stream)
        .toList();
  }
}
