package org.trophic.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.workbench.tests.Bench.act;
import static org.trophic.workbench.tests.Bench.get;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Scale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.trophic.charts.ChartView;
import org.trophic.charts.PhasePlaneView;
import org.trophic.charts.TimeSeriesView;
import org.trophic.figure.Plot;
import org.trophic.model.Range;

/**
 * Measures the window's latency for releng/benchmark. Its name keeps it out of the ordinary tests.
 */
class LatencyBenchmark {
  private static final int ROUNDS = 80;

  /** GTK paints 60 times a second at most, so a move waits until the last one's frame is over. */
  private static final Duration FRAME = Duration.ofMillis(17);

  @AfterEach
  void restoreLayout() {
    Bench.closeAll();
    Bench.menu("reset");
    act(() -> Bench.editors().freeze());
  }

  @Test
  void measure() throws IOException, InterruptedException {
    Bench.isTracking = false;
    open("memory-example");
    slide("`memory-example`: the first moves of a slider", TimeSeriesView.class, "alpha", 560);
    slide("The next moves", TimeSeriesView.class, "alpha", 480);
    drag("A drag of it: from one picture to the next", TimeSeriesView.class, "alpha");
    open("cf-example2");
    slide("`cf-example2`: a move of the delay", TimeSeriesView.class, "tau", 500);
    open("rosenzweig");
    slide("`rosenzweig`: a move of `K`", TimeSeriesView.class, "K", 400);
    act(() -> Bench.document().set(Map.of(), new Range(0, 10_000)));
    drag("A drag of it, to t = 10,000", TimeSeriesView.class, "K");
    pan();
    open("rosenzweig");
    act(LatencyBenchmark::splitOffPhasePlane);
    slide("A move, with the Phase plane beside", TimeSeriesView.class, "K", 400);
    slide("That Phase plane, with its cycle", PhasePlaneView.class, "K", 400);
    drag("That Phase plane, in a drag", PhasePlaneView.class, "K");
  }

  private static void open(String example) {
    Bench.closeAll();
    Bench.open(example);
    Bench.current(TimeSeriesView.class);
  }

  private static void splitOffPhasePlane() {
    EModelService models = Bench.window().getContext().get(EModelService.class);
    MPartStack stack = models.createModelElement(MPartStack.class);
    MUIElement views = Bench.part(TimeSeriesView.class).getParent();
    stack.getChildren().add(Bench.part(PhasePlaneView.class));
    models.insert(stack, (MPartStack) views, EModelService.RIGHT_OF, 0.5f);
  }

  private static void slide(
      String what, Class<? extends ChartView<?>> type, String name, int from) {
    Scale slider = get(() -> Bench.slider(name));
    time(what, type, round -> Bench.slide(slider, from + round));
  }

  private static void pan() {
    act(() -> Bench.document().replace("family classical(model = rosenzweig)\nuntil 90000"));
    int points = Bench.current(TimeSeriesView.class).canvas().seen().layers().getFirst().x().length;
    assertTrue(points >= 1_000_000, "only " + points);
    Control area = get(() -> Bench.plotArea(TimeSeriesView.class));
    act(() -> Bench.mouse(area, SWT.MouseDown, 100, 100));
    time(
        "Panning two series of a million points",
        TimeSeriesView.class,
        round -> Bench.mouse(area, SWT.MouseMove, 110 + round, 100));
    act(() -> Bench.mouse(area, SWT.MouseUp, 110 + ROUNDS, 100));
  }

  /** The time from an action until its final result is on the screen. */
  private static void time(String what, Class<? extends ChartView<?>> type, IntConsumer action) {
    ChartView<?> view = Bench.current(type);
    var times = new ArrayList<Long>();
    for (int round = 0; round < ROUNDS; round++) {
      LockSupport.parkNanos(FRAME.toNanos());
      var shown = new CompletableFuture<Long>();
      Runnable stop = watch(type, view, view::isCurrent, () -> onceDrawn(shown));
      int step = round;
      long start =
          get(
              () -> {
                long now = System.nanoTime();
                action.accept(step);
                return now;
              });
      times.add(shown.orTimeout(1, TimeUnit.MINUTES).join() - start);
      stop.run();
    }
    report(what, times);
  }

  /** Notes when the frame that is being painted is on the screen. */
  private static void onceDrawn(CompletableFuture<Long> moment) {
    Display display = Display.getCurrent();
    display.asyncExec(
        () -> {
          // The X server answers only when it has drawn all that it was sent.
          display.getCursorLocation();
          moment.complete(System.nanoTime());
        });
  }

  /** The times between new pictures, while the pointer moves a pixel in 4 ms, to and fro. */
  private static void drag(String what, Class<? extends ChartView<?>> type, String name)
      throws IOException, InterruptedException {
    ChartView<?> view = Bench.current(type);
    Scale slider = get(() -> Bench.slider(name));
    Point knob =
        get(
            () ->
                slider.toDisplay(
                    slider.getSize().x * slider.getSelection() / slider.getMaximum(),
                    slider.getSize().y / 2));
    var words =
        new StringBuilder(
            "xdotool mousemove %s %s sleep 0.1 mousedown 1".formatted(knob.x, knob.y));
    for (int move = 0; move < 600; move++) {
      words.append(
          " sleep 0.004 mousemove %s %s"
              .formatted(knob.x + 60 - Math.abs(60 - move % 120), knob.y));
    }
    var moments = new CopyOnWriteArrayList<>(List.of(System.nanoTime()));
    Runnable stop = watch(type, view, () -> true, () -> moments.add(System.nanoTime()));
    assertEquals(0, new ProcessBuilder((words + " mouseup 1").split(" ")).start().waitFor());
    stop.run();
    moments.add(System.nanoTime());
    Bench.current(type);
    report(
        what,
        IntStream.range(1, moments.size())
            .mapToObj(i -> moments.get(i) - moments.get(i - 1))
            .toList());
  }

  /** Acts on the painting of each new picture that passes a test, and gives what ends that. */
  private static Runnable watch(
      Class<?> type, ChartView<?> view, BooleanSupplier wanted, Runnable action) {
    Control area = get(() -> Bench.plotArea(type));
    var last = new AtomicReference<>(get(view.canvas()::seen));
    Listener listener =
        event -> {
          Plot plot = view.canvas().seen();
          if (wanted.getAsBoolean() && !plot.equals(last.getAndSet(plot))) {
            action.run();
          }
        };
    act(() -> area.addListener(SWT.Paint, listener));
    return () -> act(() -> area.removeListener(SWT.Paint, listener));
  }

  private static void report(String what, List<Long> nanoseconds) {
    double[] times = nanoseconds.stream().mapToDouble(time -> time / 1e6).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "LATENCY | %s | %.1f ms | %.1f ms |%n",
        what,
        times[times.length / 2],
        times[times.length * 9 / 10]);
  }
}
