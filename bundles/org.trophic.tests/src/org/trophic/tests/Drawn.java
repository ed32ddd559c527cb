package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The JSON of a random simulation, and checks of an ensemble against its law. */
record Drawn(JsonObject json) {
  /** So many standard errors are allowed. */
  private static final double ERRORS = 3.5;

  static Invocation invoke(Path folder, String command, String model, String options) {
    try {
      Path file = Files.writeString(folder.resolve("m.trophic"), model.replace("; ", "\n"));
      return options.isEmpty()
          ? Invocation.run(command, file)
          : Invocation.run(command, file, options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Drawn of(Path folder, String model, String options) {
    return new Drawn(invoke(folder, "simulate", model, options + " --json").json());
  }

  double[] column(String name) {
    int column =
        json.getAsJsonArray("columns").asList().stream()
            .map(JsonElement::getAsString)
            .toList()
            .indexOf(name);
    return json.getAsJsonArray("rows").asList().stream()
        .mapToDouble(row -> row.getAsJsonArray().get(column).getAsDouble())
        .toArray();
  }

  double last(String name) {
    return column(name)[column(name).length - 1];
  }

  private double runs() {
    return json.get("runs").getAsDouble();
  }

  /** In the last row. The deviation's error is that for a law with the given kurtosis. */
  Drawn has(String name, double mean, double variance, double kurtosis) {
    double deviation = Math.sqrt(variance);
    assertEquals(mean, last("mean_" + name), ERRORS * deviation / Math.sqrt(runs()) + 1e-9);
    assertEquals(
        deviation,
        last("sd_" + name),
        ERRORS * deviation * Math.sqrt((kurtosis - 1) / 4 / runs()) + 1e-9);
    return this;
  }

  Drawn dies(String name, double share) {
    assertEquals(share, last("extinct_" + name), ERRORS * Math.sqrt(share * (1 - share) / runs()));
    return this;
  }

  Drawn says(String field, String words) {
    assertTrue(json.get(field).toString().contains(words), json.get(field).toString());
    return this;
  }
}
