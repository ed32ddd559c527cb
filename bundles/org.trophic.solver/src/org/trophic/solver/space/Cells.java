package org.trophic.solver.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.trophic.model.definition.Space;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Cubature;
import org.trophic.numerics.space.Lattice;
import org.trophic.numerics.space.Overlay;
import org.trophic.numerics.space.Parallel;
import org.trophic.numerics.space.Polygon;
import org.trophic.solver.Monitor;

/** Averages a {@link Landscape} over the cells of a lattice. */
final class Cells {
  private static final double TOLERANCE = 1e-6;

  /** The evaluations that every cell may have; enough where the landscape is smooth. */
  private static final int FIRST_ALLOWANCE = 24;

  /** The cells that need more share so many evaluations, and so many more for each node. */
  private static final int SHARED = 300_000;

  private static final int SHARED_PER_NODE = 10;

  /** Those that are then still in such doubt share so many times as much. */
  private static final double DOUBTFUL = 0.01;

  private static final int GENEROUS = 16;

  /** The doubt that a cell may keep after its first try. */
  private static final double NEGLIGIBLE = 1e-12;

  /**
   * Noise has a value in each cell of one lattice, so that every other lattice sees the same.
   *
   * @param draw 0 for the noise that the model asks for; other numbers give others like it
   */
  record Noise(Lattice lattice, long draw) {}

  private final Landscape landscape;
  private final Lattice lattice;
  private final Optional<Overlay> noisy;
  private final Monitor monitor;
  private final double[][] patterns;
  private final double[] ranges;
  private final Cell[] cells;
  private final double[] doubts;

  private Cells(Landscape landscape, Lattice lattice, Optional<Noise> noise, Monitor monitor) {
    this.landscape = landscape;
    this.lattice = lattice;
    this.monitor = monitor;
    noisy = noise.map(Noise::lattice).filter(other -> other != lattice).map(Overlay::new);
    patterns =
        landscape.patterns().stream()
            .map(pattern -> values(pattern, noise))
            .toArray(double[][]::new);
    ranges = landscape.ranges();
    cells = new Cell[lattice.size()];
    doubts = new double[cells.length];
  }

  /**
   * The cells, in the order of the nodes. Without noise, that is taken as 0.
   *
   * @throws CancellationException if the monitor cancels
   */
  static List<Cell> of(
      Landscape landscape, Lattice lattice, Optional<Noise> noise, Monitor monitor) {
    var averaging = new Cells(landscape, lattice, noise, monitor);
    int size = lattice.size();
    averaging.average(IntStream.range(0, size).toArray(), TOLERANCE, FIRST_ALLOWANCE);
    // An evaluation of many values costs more.
    int budget = (SHARED + SHARED_PER_NODE * size) / (1 + averaging.ranges.length / 16);
    int allowance = averaging.share(NEGLIGIBLE, TOLERANCE, budget, FIRST_ALLOWANCE);
    averaging.share(DOUBTFUL, DOUBTFUL / 10, GENEROUS * budget, allowance);
    return List.of(averaging.cells);
  }

  /** Tries the cells above a doubt again, if they would get more than before; gives how much. */
  private int share(double doubt, double tolerance, int budget, int before) {
    int[] open = Vectors.where(cells.length, node -> doubts[node] > doubt);
    int allowance = budget / Math.max(1, open.length);
    if (allowance < 2 * before) {
      return before;
    }
    average(open, tolerance, allowance);
    return allowance;
  }

  private double[] values(Space.Pattern pattern, Optional<Noise> noise) {
    if (pattern.isMode()) {
      return ModeShapes.sample(landscape.mode(pattern).shape(), lattice.x(), lattice.y());
    }
    if (noise.isEmpty()) {
      return new double[lattice.size()];
    }
    var random = new SplittableRandom(pattern.number() + (noise.get().draw << 32));
    return random.doubles(noise.get().lattice.size(), -1, 1).toArray();
  }

  private void average(int[] nodes, double tolerance, int allowance) {
    Parallel.ranges(
        nodes.length,
        (from, to) -> {
          Landscape.Reader reader = landscape.new Reader();
          Optional<Overlay> overlay = noisy.map(Overlay::copy);
          for (int k = from; k < to && !monitor.isCancelled(); k++) {
            int node = nodes[k];
            List<Polygon> cell = lattice.cell(node);
            average(
                node,
                overlay.isEmpty() ? whole(node, cell) : overlay.get().parts(cell),
                reader,
                polygon -> Cubature.rule(polygon, reader, tolerance, allowance));
          }
        });
    if (monitor.isCancelled()) {
      throw new CancellationException();
    }
  }

  private static List<Overlay.Part> whole(int node, List<Polygon> cell) {
    var parts = new ArrayList<Overlay.Part>(cell.size());
    for (Polygon piece : cell) {
      parts.add(new Overlay.Part(node, piece));
    }
    return parts;
  }

  private void average(
      int node,
      List<Overlay.Part> parts,
      Landscape.Reader reader,
      Function<Polygon, Cubature.Rule> rules) {
    var samples = new ArrayList<Cubature.Sample>();
    var places = new ArrayList<double[]>();
    doubts[node] = 0;
    for (Overlay.Part part : parts) {
      for (int i = 0; i < patterns.length; i++) {
        reader.setPattern(
            i, patterns[i][landscape.patterns().get(i).isMode() ? node : part.node()]);
      }
      Cubature.Rule rule = rules.apply(part.polygon());
      if (rule.doubt() > 0) {
        doubts[node] += Math.min(1, rule.doubt()) * weight(reader.ranges(part.polygon().bounds()));
      }
      samples.addAll(rule.samples());
      rule.samples().forEach(sample -> places.add(reader.place(sample.x(), sample.y()).clone()));
    }
    double[] centre = reader.place(lattice.x()[node], lattice.y()[node]).clone();
    check(reader.at(centre[0], centre[1]), centre);
    for (int k = 0; k < samples.size(); k++) {
      check(samples.get(k).values(), places.get(k));
    }
    cells[node] = Cell.of(samples, places, centre, ranges);
  }

  /** How much of their ranges the values span in a cell: next to none in the tail of a bell. */
  private double weight(double[] local) {
    return IntStream.range(0, local.length)
        .filter(i -> local[i] > 0)
        .mapToDouble(i -> Double.isFinite(ranges[i]) ? local[i] / ranges[i] : 1)
        .max()
        .orElse(0);
  }

  /** Refuses a start that is not valid, but clears one that only rounding has made negative. */
  private void check(double[] starts, double[] place) {
    for (int state = 0; state < landscape.model().definition().declared(); state++) {
      double value = starts[state];
      if (value < 0 && landscape.model().definition().states().get(state).isPopulation()) {
        boolean isRounding =
            Double.isFinite(ranges[state])
                && value > -(lattice.isRegular() ? 1e-13 : 1e-9) * ranges[state];
        starts[state] = isRounding ? 0 : Double.NaN;
      }
      if (!Double.isFinite(starts[state])) {
        String fault =
            "would start at %s at X = %s, Y = %s; a start must be finite, and only a variable may be negative"
                .formatted(Numbers.brief(value), Numbers.brief(place[0]), Numbers.brief(place[1]));
        throw landscape.model().startError(state, fault);
      }
    }
  }

  /** One of the values in every cell. */
  static double[] field(List<Cell> cells, int value) {
    return Vectors.of(cells.size(), node -> cells.get(node).means()[value]);
  }
}
