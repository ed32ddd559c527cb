package org.trophic.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.workbench.tests.Bench.act;

import java.util.Locale;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Listener;
import org.junit.jupiter.api.Test;
import org.trophic.charts.TimeSeriesView;

/**
 * Measures the window's latency for releng/benchmark. Its name keeps it out of the ordinary tests.
 */
class LatencyBenchmark {
  private static final int ROUNDS = 80;

  @Test
  void measure() {
    Bench.open("memory-example");
    TimeSeriesView view = Bench.current(TimeSeriesView.class);

    report(
        "slider move to repainted time series",
        view,
        round -> Bench.slide(Bench.slider("alpha"), 560 + round));
    act(() -> Bench.document().replace("family classical(model = rosenzweig)\nuntil 90000"));
    Bench.current(TimeSeriesView.class);
    int points = view.canvas().seen().layers().getFirst().x().length;
    assertTrue(points >= 1_000_000, "only " + points);
    act(() -> Bench.mouse(Bench.plotArea(TimeSeriesView.class), SWT.MouseDown, 100, 100));
    report(
        "pan of two series of " + points + " points",
        view,
        round ->
            Bench.mouse(Bench.plotArea(TimeSeriesView.class), SWT.MouseMove, 110 + round, 100));
    Bench.closeAll();
  }

  /** The time from an action to the end of the first painting that is current. */
  private static void report(String what, TimeSeriesView view, IntConsumer action) {
    var painted = new LinkedBlockingQueue<Long>();
    Listener listener =
        event -> {
          if (Bench.document().isUpToDate() && view.isCurrent()) {
            painted.add(System.nanoTime());
          }
        };
    act(() -> Bench.plotArea(TimeSeriesView.class).addListener(SWT.Paint, listener));
    double[] times =
        IntStream.range(0, ROUNDS)
            .mapToDouble(
                round -> {
                  long start =
                      Bench.get(
                          () -> {
                            painted.clear();
                            long now = System.nanoTime();
                            action.accept(round);
                            return now;
                          });
                  Bench.await("a painting", () -> !painted.isEmpty());
                  return (painted.remove() - start) / 1e6;
                })
            .sorted()
            .toArray();
    act(() -> Bench.plotArea(TimeSeriesView.class).removeListener(SWT.Paint, listener));
    System.out.printf(
        Locale.ROOT,
        "LATENCY %s: median %.1f ms, 90th percentile %.1f ms%n",
        what,
        times[ROUNDS / 2],
        times[ROUNDS * 9 / 10]);
  }
}
