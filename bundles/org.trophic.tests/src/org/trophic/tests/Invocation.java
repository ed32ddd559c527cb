package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.trophic.analysis.Services;
import org.trophic.headless.Trophic;

/** The result of one command line, run in this process. */
record Invocation(int code, String out, String err) {
  static Invocation run(Object... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    List<String> words =
        Arrays.stream(arguments)
            .flatMap(
                argument ->
                    argument instanceof String text
                        ? Arrays.stream(text.split(" "))
                        : Stream.of(argument.toString()))
            .toList();
    int code =
        new Trophic(
                new Services(Installed.CATALOG, Installed.SOLVER),
                new org.trophic.headless.Console(out, err, false))
            .run(words);
    return new Invocation(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** The output of a command that must succeed. */
  String done() {
    assertEquals(0, code, err);
    return out;
  }

  JsonObject json() {
    return JsonParser.parseString(done()).getAsJsonObject();
  }

  void assertRefused(String cause) {
    assertEquals(2, code, err);
    assertTrue(err.contains(cause), err);
    assertEquals("", out);
  }
}
