package org.trophic.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.trophic.model.Range;

/** Cuts a curve down to what can be seen of it. */
public final class Polylines {
  /** A run of points, as positions along the axes. */
  public record Run(double[] x, double[] y) {}

  /** In grains, of which there are two to a pixel. Stroking takes time for each corner. */
  private static final double SLEEVE = 0.4;

  private final Range across;
  private final Range up;
  private final double grainX;
  private final double grainY;
  private final List<Run> runs = new ArrayList<>();
  private double[] xs = new double[64];
  private double[] ys = new double[64];
  private int count;

  private Polylines(Range across, Range up, int pixels) {
    this.across = across;
    this.up = up;
    grainX = (across.high() - across.low()) / pixels / 2;
    grainY = (up.high() - up.low()) / pixels / 2;
  }

  /**
   * The unbroken runs of a line within the spans, with a few points for each pixel and every peak.
   */
  public static List<Run> visible(Layer.Line line, Plot plot, Range across, Range up, int pixels) {
    var clipped = new Polylines(across, up, pixels);
    BitSet kept = significant(line, plot.x(), across, pixels);
    double lastX = Double.NaN;
    double lastY = Double.NaN;
    for (int i = kept.nextSetBit(0); i >= 0; i = kept.nextSetBit(i + 1)) {
      double x = plot.x().position(line.x()[i]);
      double y = plot.y().position(line.y()[i]);
      boolean near = Math.abs(x - lastX) < clipped.grainX && Math.abs(y - lastY) < clipped.grainY;
      if (!near || i == line.x().length - 1) {
        clipped.addSegment(lastX, lastY, x, y);
        lastX = x;
        lastY = y;
      }
    }
    clipped.endRun();
    return clipped.runs;
  }

  /** Where x only grows, each column of pixels needs its first, last, least and greatest point. */
  private static BitSet significant(Layer.Line line, Axis axis, Range across, int pixels) {
    double[] x = line.x();
    var kept = new BitSet();
    boolean ascending = x.length > 4 * pixels;
    for (int i = 1; ascending && i < x.length; i++) {
      ascending = x[i - 1] <= x[i];
    }
    if (!ascending) {
      kept.set(0, x.length);
      return kept;
    }
    int first = indexOf(x, axis.value(across.low()));
    kept.set(Math.max(0, first - 1));
    for (int pixel = 1; pixel <= pixels; pixel++) {
      int end =
          indexOf(x, axis.value(across.low() + (across.high() - across.low()) * pixel / pixels));
      if (end > first) {
        kept.set(first);
        kept.set(end - 1);
        markExtremes(line.y(), first, end, kept);
      }
      first = end;
    }
    kept.set(Math.min(x.length - 1, first));
    return kept;
  }

  private static int indexOf(double[] ascending, double value) {
    int found = Arrays.binarySearch(ascending, value);
    return found >= 0 ? found : -found - 1;
  }

  /** Liang and Barsky's clipping. */
  private void addSegment(double x0, double y0, double x1, double y1) {
    double dx = x1 - x0;
    double dy = y1 - y0;
    double enter =
        Math.max(0, Math.max(crossing(x0, dx, across, true), crossing(y0, dy, up, true)));
    double leave =
        Math.min(1, Math.min(crossing(x0, dx, across, false), crossing(y0, dy, up, false)));
    if (!Double.isFinite(dx + dy) || enter > leave) {
      endRun();
      return;
    }
    if (count == 0) {
      add(x0 + enter * dx, y0 + enter * dy);
    }
    add(leave == 1 ? x1 : x0 + leave * dx, leave == 1 ? y1 : y0 + leave * dy);
    if (leave < 1) {
      endRun();
    }
  }

  private static double crossing(double start, double change, Range span, boolean entering) {
    if (change == 0) {
      return span.contains(start) == entering ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return ((change > 0 == entering ? span.low() : span.high()) - start) / change;
  }

  private void add(double x, double y) {
    if (count == xs.length) {
      xs = Arrays.copyOf(xs, 2 * count);
      ys = Arrays.copyOf(ys, 2 * count);
    }
    xs[count] = x;
    ys[count++] = y;
  }

  private void endRun() {
    if (count > 1) {
      int[] corners = corners();
      runs.add(
          new Run(
              Arrays.stream(corners).mapToDouble(i -> xs[i]).toArray(),
              Arrays.stream(corners).mapToDouble(i -> ys[i]).toArray()));
    }
    count = 0;
  }

  /**
   * The points of the run that a straight stroke cannot pass within {@link #SLEEVE} of. Each point
   * narrows the fan of directions from the last corner (Zhao and Saalfeld's sleeve fitting, 1997).
   */
  private int[] corners() {
    IntStream.Builder corners = IntStream.builder().add(0);
    for (int corner = 0, end = 1; corner < count - 1; corner = end++) {
      double firstX = (xs[end] - xs[corner]) / grainX;
      double firstY = (ys[end] - ys[corner]) / grainY;
      double square = firstX * firstX + firstY * firstY;
      double reach = square;
      double least = -SLEEVE / Math.sqrt(square);
      double most = -least;
      for (; end < count - 1; end++) {
        double x = (xs[end + 1] - xs[corner]) / grainX;
        double y = (ys[end + 1] - ys[corner]) / grainY;
        double along = x * firstX + y * firstY;
        double slope = (y * firstX - x * firstY) / along;
        if (!(along > reach && slope >= least && slope <= most)) {
          break;
        }
        double slack = SLEEVE * Math.sqrt(square) / along;
        least = Math.max(least, slope - slack);
        most = Math.min(most, slope + slack);
        reach = along;
      }
      corners.add(end);
    }
    return corners.build().toArray();
  }

  /** Marks where the values from {@code first} up to {@code end} are least and greatest. */
  public static void markExtremes(double[] values, int first, int end, BitSet marks) {
    int least = first;
    int greatest = first;
    for (int i = first + 1; i < end; i++) {
      least = values[i] < values[least] || Double.isNaN(values[least]) ? i : least;
      greatest = values[i] > values[greatest] || Double.isNaN(values[greatest]) ? i : greatest;
    }
    marks.set(least);
    marks.set(greatest);
  }
}
