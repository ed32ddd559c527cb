package org.trophic.headless;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.trophic.io.Json;
import org.trophic.model.syntax.Numbers;
import org.trophic.solver.Method;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that define a sweep. */
final class GridOptions {
  @Option(
      names = "--vary",
      paramLabel = "P=LO:HI:N[:log]",
      required = true,
      order = 1,
      description = "A parameter or a start, and its grid. Repeatable; the last varies fastest.")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--measure",
      paramLabel = "M",
      split = ",",
      order = 2,
      description = "final (the default), regime, extremes, period, root or lyapunov. Repeatable.")
  List<Sweep.Measure> measures = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "M",
      order = 12,
      description = "auto (the default, in SIMD lanes), dopri5, stiff or dop853.")
  Method method = Method.AUTO;

  @Mixin IntegrationOptions integration = new IntegrationOptions();

  Sweep sweep() {
    List<Sweep.Axis> axes =
        varied.stream()
            .map(text -> Subcommand.checked("--vary " + text, () -> axis(text)))
            .toList();
    return Subcommand.checked(
        "--vary",
        () ->
            new Sweep(
                axes,
                measures.isEmpty() ? List.of(Sweep.Measure.FINAL) : measures,
                integration.over(Settings.DEFAULT.withMethod(method))));
  }

  private static Sweep.Axis axis(String text) {
    Map.Entry<String, String> pair = ModelCommand.pair("--vary", text, "P=LO:HI:N");
    String[] parts = pair.getValue().split(":", -1);
    if (parts.length < 3
        || parts.length > 4
        || !parts[2].strip().matches("\\d{1,9}")
        || parts.length == 4 && !parts[3].equalsIgnoreCase("log")) {
      throw new IllegalArgumentException(
          "write it as P=LO:HI:N, or P=LO:HI:N:log, where N is a whole number below a billion");
    }
    return new Sweep.Axis(
        pair.getKey(),
        Trophic.number(parts[0]),
        Trophic.number(parts[1]),
        Integer.parseInt(parts[2].strip()),
        parts.length == 4);
  }

  /** These options as words again. */
  List<String> words() {
    return Stream.of(
            varied.stream().map(text -> "--vary=" + text),
            measures.stream().map(measure -> "--measure=" + Json.word(measure)),
            Stream.of("--method=" + Json.word(method)),
            integration.until.stream().map(time -> "--until=" + Numbers.exact(time)),
            integration.tolerance.stream().map(tolerance -> "--rtol=" + Numbers.exact(tolerance)))
        .flatMap(words -> words)
        .toList();
  }
}
