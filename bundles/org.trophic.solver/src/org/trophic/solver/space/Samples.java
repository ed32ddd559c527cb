package org.trophic.solver.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Loops;
import org.trophic.numerics.space.Lattice;
import org.trophic.numerics.space.Parallel;
import org.trophic.solver.Recording;

/**
 * What is kept of a run in order to judge its mesh: the means at the times of its rows, and probes
 * of the states at equal intervals.
 */
final class Samples {
  static final int INTERVALS = 128;

  /** Textures cost more, and are taken at every so many probes. */
  private static final int TEXTURE_STRIDE = 8;

  private static final int MOST_ROWS = 1_000;

  /** A change below this many tolerances of a field's peak may come from the steps alone. */
  private static final double JITTER = 10;

  /** The mean of each column, and the mean of its absolute value. */
  record Means(double[] values, double[] sizes) {
    /** Of the fields that follow one another from an offset. */
    static Means of(Lattice lattice, double[] fields, int offset, int count) {
      double[] values = new double[count];
      double[] sizes = new double[count];
      int nodes = lattice.size();
      Parallel.ranges(
          count,
          nodes / 2.0,
          (from, to) -> {
            for (int column = from; column < to; column++) {
              int first = offset + column * nodes;
              values[column] = lattice.mean(fields, first);
              sizes[column] =
                  Loops.span(fields, first, first + nodes).least() >= 0
                      ? values[column]
                      : size(lattice, fields, first);
            }
          });
      return new Means(values, sizes);
    }

    private static double size(Lattice lattice, double[] fields, int first) {
      double[] magnitudes = Arrays.copyOfRange(fields, first, first + lattice.size());
      for (int node = 0; node < magnitudes.length; node++) {
        magnitudes[node] = Math.abs(magnitudes[node]);
      }
      return lattice.mean(magnitudes, 0);
    }
  }

  /**
   * The columns at one time.
   *
   * @param turnover for each state, its mean absolute change, summed over the probes so far. It
   *     grows in proportion to the speed of a front or a pulse, even if no mean changes.
   * @param textures of each state, or none
   * @param contours of each state
   */
  record Probe(
      double time,
      Means means,
      double[] turnover,
      List<Texture> textures,
      List<Contour> contours) {}

  final NavigableMap<Double, Means> rows = new TreeMap<>();
  final List<Probe> probes = new ArrayList<>();

  private final Lattice lattice;
  private final int states;
  private final double tolerance;
  private final Contour.Frame frame;

  /** Each state's field at the last probe, and room for the next. */
  private final double[][] previous;

  private final double[][] spare;

  Samples(Lattice lattice, int states, double tolerance) {
    this.lattice = lattice;
    this.states = states;
    this.tolerance = tolerance;
    previous = new double[states][lattice.size()];
    spare = new double[states][lattice.size()];
    frame = Contour.Frame.of(lattice);
  }

  /** The times of a recording, whether it is of means or of fields. */
  static Recording times(Recording recording) {
    return recording instanceof Recording.Fields fields ? fields.times() : recording;
  }

  /** A recording at the same times, or at a selection from early to late if those are too many. */
  static Recording mirror(Recording recording, double from, double until, Recording.Rows rows) {
    if (times(recording) instanceof Recording.At at) {
      return new Recording.At(
          selection(at.times().size() - 1).mapToObj(row -> at.times().get((int) row)).toList(),
          rows);
    }
    double interval =
        times(recording) instanceof Recording.Every every
            ? every.interval()
            : Recording.Every.interval(until - from, MOST_ROWS);
    double last = Math.ceil((until - from) / interval);
    return last <= 2 * MOST_ROWS
        ? new Recording.Every(interval, rows)
        : new Recording.At(
            selection(last).mapToObj(row -> Math.min(until, from + row * interval)).toList(), rows);
  }

  /** Numbers of rows, up to a last one. */
  private static DoubleStream selection(double last) {
    return DoubleStream.concat(
            DoubleStream.iterate(1, row -> row < last, row -> 2 * row),
            IntStream.rangeClosed(0, last < 0 ? -1 : MOST_ROWS)
                .mapToDouble(part -> Math.rint(last * part / MOST_ROWS)))
        .distinct();
  }

  /** Takes a row of fields as the next probe. */
  void probe(double[] fields) {
    int nodes = lattice.size();
    double[] turnover = new double[states];
    var textures = new Texture[probes.size() % TEXTURE_STRIDE == 0 ? states : 0];
    var contours = new Contour[states];
    Parallel.ranges(
        states,
        4.0 * nodes,
        (from, to) -> {
          for (int state = from; state < to; state++) {
            double[] field = spare[state];
            System.arraycopy(fields, 1 + state * nodes, field, 0, nodes);
            turnover[state] =
                probes.isEmpty()
                    ? 0
                    : probes.getLast().turnover[state] + change(previous[state], field);
            spare[state] = previous[state];
            previous[state] = field;
            contours[state] =
                (probes.isEmpty() ? Contour.NONE : probes.getLast().contours.get(state))
                    .next(frame, field);
            if (textures.length > 0) {
              textures[state] = Texture.of(lattice, field, 0);
            }
          }
        });
    Means means = Means.of(lattice, fields, 1, (fields.length - 1) / nodes);
    probes.add(new Probe(fields[0], means, turnover, List.of(textures), List.of(contours)));
  }

  /** The mean absolute change of a field, beyond the jitter. It spoils the earlier one. */
  private double change(double[] earlier, double[] later) {
    double jitter = JITTER * tolerance * Loops.span(earlier, 0, earlier.length).peak();
    for (int node = 0; node < earlier.length; node++) {
      earlier[node] = Math.max(0, Math.abs(later[node] - earlier[node]) - jitter);
    }
    return lattice.mean(earlier, 0);
  }
}
