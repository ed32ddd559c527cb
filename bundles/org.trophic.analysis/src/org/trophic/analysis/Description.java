package org.trophic.analysis;

import static org.trophic.analysis.Option.Mark.REPEATED;
import static org.trophic.analysis.Option.Mark.WRITTEN;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.trophic.figure.draw.Figure;
import org.trophic.solver.service.Scope;

/** The name, scope and options of an analysis. The class that owns it adds those as it loads. */
public final class Description {
  public static final Option<Map.Entry<String, Double>> SET =
      Option.of(
          "--set NAME=VALUE",
          Parsers::assignment,
          "Set a parameter or a starting value.",
          REPEATED);
  public static final Option<Path> OUT =
      Option.of("--out FILE", Path::of, "Write the result to this file.", WRITTEN);
  public static final Option<Path> PLOT =
      Option.of(
          "--plot FILE",
          name -> Figure.checkName(Path.of(name)),
          "Draw a figure in this .svg or .png file.",
          WRITTEN);
  public static final Option<String> JSON = Option.toggle("--json", "Give the result as JSON.");

  /** For those analyses that add it. */
  public static final Option<Integer> THREADS =
      Option.of("--threads N", Parsers.upTo(1_024), "By default, one for each core.");

  public final String name;
  public final String summary;
  public final Scope scope;
  private final List<Option<?>> own = new ArrayList<>();

  public Description(String name, Scope scope, String summary) {
    this.name = name;
    this.scope = scope;
    this.summary = summary;
  }

  public <T> Option<T> add(Option<T> option) {
    own.add(option);
    return option;
  }

  /** A copy, to which more options can be added. */
  public Description extended() {
    var copy = new Description(name, scope, summary);
    copy.own.addAll(own);
    return copy;
  }

  /** Without those that every analysis has. */
  public List<Option<?>> options() {
    return List.copyOf(own);
  }
}
