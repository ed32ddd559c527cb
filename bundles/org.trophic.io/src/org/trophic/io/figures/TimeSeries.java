package org.trophic.io.figures;

import java.util.List;
import java.util.stream.IntStream;
import org.trophic.io.ModelSource;
import org.trophic.io.Trace;
import org.trophic.io.plot.Axis;
import org.trophic.io.plot.Colours;
import org.trophic.io.plot.Layer;
import org.trophic.io.plot.Plot;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.Range;

/** States and outputs against time. */
public final class TimeSeries {
  private TimeSeries() {}

  public static Plot plot(Model model, Trace trace, boolean logarithmic) {
    int curves = trace.names().size() - 1;
    String title =
        ModelSource.title(model)
            + (curves > Trace.MOST_CURVES
                ? " (the first " + Trace.MOST_CURVES + " of " + curves + " columns)"
                : "");
    boolean populations =
        model.outputs().isEmpty()
            && model.states().stream().allMatch(state -> state.kind() == Quantity.Kind.POPULATION);
    Axis time = Axis.of("time t");
    if (trace.size() > 1) {
      time = time.showing(new Range(trace.value(0, 0), trace.value(trace.size() - 1, 0)));
    }
    return new Plot(
        title,
        time,
        Axis.of(curves == 1 ? trace.names().get(1) : populations ? "population" : "value")
            .logarithmic(logarithmic),
        lines(trace, "", false));
  }

  /** A line for each column; those of an {@code earlier} run are dashed. */
  public static List<Layer> lines(Trace trace, String suffix, boolean earlier) {
    double[] times = trace.column(0);
    return IntStream.range(0, Math.min(Trace.MOST_CURVES, trace.names().size() - 1))
        .<Layer>mapToObj(
            curve ->
                new Layer.Line(
                    trace.names().get(curve + 1) + suffix,
                    times,
                    trace.column(curve + 1),
                    Colours.series(curve),
                    earlier ? Layer.Stroke.DASHED : Colours.stroke(curve)))
        .toList();
  }
}
