package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.trophic.model.Model;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.service.ModelSource;

/** Shorthand for making and running models. */
final class Models {
  /** A simulation's rows, and how it went. */
  record Result(List<double[]> rows, Run run) {
    double[] last() {
      return rows.getLast();
    }

    DoubleStream column(int column) {
      return rows.stream().mapToDouble(row -> row[column]);
    }
  }

  private Models() {}

  /** A model whose lines are separated by bars. */
  static Model model(String lines) {
    return Installed.CATALOG.read("test", lines.replace('|', '\n'));
  }

  /** A model on which some analysis once went wrong. Its comments give the right answer. */
  static Model fault(String name) {
    return Installed.CATALOG.read(name, resource("faults/" + name + ".trophic"));
  }

  static Model example(String name) {
    return ModelSource.find(Installed.CATALOG, name).read(Installed.CATALOG);
  }

  static Result simulate(
      Model model, Settings settings, Function<Recording.Rows, Recording> recording) {
    var rows = new ArrayList<double[]>();
    return new Result(
        rows,
        Installed.SOLVER.simulate(
            model, settings, List.of(recording.apply(row -> rows.add(row.clone()))), Monitor.NONE));
  }

  static Result curve(Model model) {
    return simulate(model, Settings.DEFAULT, Recording.Curve::new);
  }

  /** The row at one time, from a run that must complete. */
  static double[] at(Model model, Settings settings, double time) {
    Result result =
        simulate(model, settings.withUntil(time), rows -> new Recording.At(List.of(time), rows));
    assertEquals(Outcome.COMPLETED, result.run().outcome(), result.run().message());
    return result.last();
  }

  static double firstAt(String lines, double time) {
    return at(model(lines), Settings.DEFAULT, time)[1];
  }

  static void assertRelative(double expected, double actual, double tolerance) {
    assertEquals(expected, actual, tolerance * Math.abs(expected));
  }

  static String resource(String name) {
    try (InputStream in = Models.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
