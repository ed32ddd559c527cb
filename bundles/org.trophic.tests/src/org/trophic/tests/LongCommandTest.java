package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.analysis.Services;
import org.trophic.headless.Terminal;
import org.trophic.headless.Trophic;
import org.trophic.solver.Solver;
import org.trophic.solver.Sweep;

/**
 * What a command shows while it works, and when memory runs out. The solver is held up or broken.
 */
class LongCommandTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final CountDownLatch shown = new CountDownLatch(1);
  private final CountDownLatch asked = new CountDownLatch(1);
  private final ByteArrayOutputStream err =
      new ByteArrayOutputStream() {
        @Override
        public void flush() {
          if (toString(StandardCharsets.UTF_8).contains(" so far")) {
            shown.countDown();
          }
        }
      };

  /** Runs a command, with something done to the arguments of each call of the solver. */
  private int run(
      String line, boolean atTerminal, OutputStream results, ThrowingConsumer<Object[]> before) {
    var solver =
        (Solver)
            Proxy.newProxyInstance(
                Solver.class.getClassLoader(),
                new Class<?>[] {Solver.class},
                (proxy, method, arguments) -> {
                  before.accept(arguments);
                  try {
                    return method.invoke(Installed.SOLVER, arguments);
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                });
    var terminal =
        new Terminal() {
          @Override
          public boolean showsMessages() {
            asked.countDown();
            return atTerminal;
          }

          @Override
          public Duration patience() {
            return Duration.ZERO;
          }
        };
    return new Trophic(
            new Services(Installed.CATALOG, solver),
            new org.trophic.headless.Console(results, err, false, terminal))
        .run(
            Arrays.stream(line.split(" "))
                .map(word -> word.replace("FOLDER", folder.toString()))
                .toList());
  }

  /** What stays on a screen, where a carriage return lets a line be written over. */
  private String screen() {
    var lines = new ArrayList<String>();
    for (String line : err.toString(StandardCharsets.UTF_8).split("\r?\n", -1)) {
      var seen = new StringBuilder();
      Arrays.stream(line.split("\r")).forEach(part -> seen.replace(0, part.length(), part));
      lines.add(seen.toString().stripTrailing());
    }
    return String.join("\n", lines);
  }

  @TestFactory
  Stream<DynamicTest> everyAnalysisShowsProgressAndLeavesOnlyItsResult() {
    return Stream.of(
            "equilibria logistic",
            "criteria logistic",
            "cycle logistic",
            "portrait logistic",
            "modes cf-turing",
            "simulate logistic",
            "continue rosenzweig --vary K=1:2",
            "sweep rosenzweig --vary K=1:2:2")
        .map(
            line ->
                DynamicTest.dynamicTest(
                    line, () -> new LongCommandTest().assertShowsProgress(line)));
  }

  private void assertShowsProgress(String line) {
    folder = Path.of("");
    assertEquals(
        0, run(line, true, err, arguments -> assertTrue(shown.await(1, TimeUnit.MINUTES))));
    assertEquals(Invocation.run(line).done(), screen());
  }

  @Test
  void withoutATerminalNothingIsShownUnlessItIsAskedFor() {
    String sweep = "sweep rosenzweig --vary K=1:2:9";
    assertEquals(
        0, run(sweep, false, out, arguments -> assertTrue(asked.await(1, TimeUnit.MINUTES))));
    assertEquals(0, err.size());
    assertTrue(Invocation.run(sweep, "--progress").err().contains("9 of 9 cells"));
  }

  @Test
  void aSweepThatRunsOutOfMemoryOnAWorkerKeepsItsRows() throws IOException {
    String sweep = "sweep rosenzweig --vary K=1:2:5";
    String whole = Invocation.run(sweep).done();
    ThrowingConsumer<Object[]> failing =
        arguments -> {
          Object results = arguments[4];
          arguments[4] =
              (Consumer<Sweep.Cell>)
                  cell -> {
                    if (cell.number() == 3) {
                      throw new CompletionException(new OutOfMemoryError());
                    }
                    assertDoesNotThrow(
                        () ->
                            Consumer.class.getMethod("accept", Object.class).invoke(results, cell));
                  };
        };
    assertEquals(1, run(sweep, false, out, failing));
    assertEquals(
        whole.lines().limit(4).toList(), out.toString(StandardCharsets.UTF_8).lines().toList());
    assertTrue(screen().contains("TROPHIC_JAVA_OPTIONS=-Xmx"), screen());
    assertFalse(screen().contains("internal error"), screen());

    assertEquals(1, run(sweep + " --out FOLDER/map.csv", false, out, failing));
    assertTrue(
        Invocation.run(sweep, "--out", folder.resolve("map.csv")).err().contains("after 3 cells"));
    assertEquals(whole, Files.readString(folder.resolve("map.csv")));
  }
}
