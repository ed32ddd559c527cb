package org.trophic.numerics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.linear.Vectors;

/**
 * Periodic orbits as a curve (Engelborghs, Luzyanina, in 't Hout and Roose 2000). The unknowns are
 * the orbit, the offsets of any {@link Pins}, the logarithm of the period, and the parameter. The
 * phase is the one nearest a reference orbit.
 */
public final class Collocation implements Curve {
  private static final double NUDGE = 1e-7;

  /** How well the kernels are resolved along a guess. */
  private static final double ROUGH = 1e-4;

  private final VectorField field;
  private final Mesh base;
  private final Pins pins;

  /** Its phase 0, as a phase of the problem from which it was made. */
  private final double shift;

  private final double[] reference;
  private final double[] phaseRow;
  private final LongAdder work = new LongAdder();

  public Collocation(VectorField field, Mesh mesh, double[] reference) {
    this(field, new Pins.Placed(mesh, Pins.NONE, 0), reference);
  }

  private Collocation(VectorField field, Pins.Placed placed, double[] reference) {
    this.field = field;
    this.reference = reference;
    base = placed.mesh();
    pins = placed.pins();
    shift = placed.shift();
    phaseRow = new double[base.size()];
    for (int i = 0; i < base.size(); i++) {
      int node = i / base.dimension();
      phaseRow[i] =
          base.weight(node) / base.width(node) * base.rise(reference, node, i % base.dimension());
    }
  }

  /** The same discretisation of another field, with as many lags for its kernels. */
  Collocation under(VectorField other) {
    return other.delayedComponents().length < field.delayedComponents().length
        ? under(other.finer().orElseThrow())
        : new Collocation(other, new Pins.Placed(base, pins, shift), reference);
  }

  /** The multiplications that solving it has taken since this was last asked. */
  public long takeWork() {
    return work.sumThenReset();
  }

  /** The same equations, whose solving counts as the work of this problem. */
  OrbitEquations charged(OrbitEquations other) {
    return new OrbitEquations(other.residual(), other.nodes(), other.columns(), other.rows(), work);
  }

  /** The mesh of some unknowns. */
  public Mesh mesh(double[] y) {
    return pins.move(base, y, base.size());
  }

  public static double period(double[] y) {
    return Math.exp(y[y.length - 2]);
  }

  public static double parameter(double[] y) {
    return y[y.length - 1];
  }

  /** The unknowns, or a direction, with these parts and every pin in its place. */
  public double[] unknowns(double[] orbit, double logarithmOfPeriod, double parameter) {
    return Vectors.append(
        Arrays.copyOf(orbit, base.size() + pins.all().size()), logarithmOfPeriod, parameter);
  }

  /** An orbit's departure from its average, as a direction in the unknowns. */
  public double[] swelling(double[] y) {
    return unknowns(base.deviation(y), 0, 0);
  }

  /** The root-mean-square size of the oscillation. */
  public double amplitude(double[] y) {
    return length(swelling(y));
  }

  /** The same problem on a mesh that suits the given orbit, which also sets the phase. */
  public Collocation adapted(double[] y, double tolerance, int mostIntervals) {
    return on(suiting(y, tolerance, mostIntervals), y, tolerance);
  }

  private Mesh suiting(double[] y, double tolerance, int mostIntervals) {
    return mesh(y).adapted(y, tolerance * Math.min(1, amplitude(y)), mostIntervals, pins::holds);
  }

  /** Whether so many intervals can hold an orbit, if only to about 60 times the tolerance. */
  public boolean fits(double[] y, double tolerance, int intervals) {
    return suiting(y, tolerance, 2 * intervals).intervals() < 2 * intervals;
  }

  /** The same problem with edges wherever the given orbit crosses a threshold. */
  public Collocation pinned(double[] y) {
    return on(mesh(y), y, ROUGH);
  }

  private Collocation on(Mesh other, double[] y, double tolerance) {
    Mesh old = mesh(y);
    Orbit orbit = new Orbit(field, old, y).resolved(tolerance);
    Pins.Placed placed = Pins.place(other, orbit);
    return new Collocation(
        orbit.field(),
        placed,
        placed.mesh().sample(phase -> old.stateAt(y, phase + placed.shift())));
  }

  /** Unknowns, or a direction, carried over from the mesh of which this problem was made. */
  public double[] transferred(Mesh from, double[] y) {
    return unknowns(
        base.sample(phase -> from.stateAt(y, phase + shift)), y[y.length - 2], y[y.length - 1]);
  }

  /**
   * The small disturbances of an orbit in a larger space.
   *
   * @param embedding takes a state to that space
   */
  public Floquet disturbances(double[] y, VectorField wider, UnaryOperator<double[]> embedding) {
    Mesh mesh = mesh(y);
    Mesh widened = mesh.withDimension(wider.dimension());
    double[] orbit = widened.gather(node -> embedding.apply(mesh.state(y, node)));
    double[] embedded = Vectors.append(orbit, y[y.length - 2], parameter(y));
    // The larger space may feel further thresholds.
    Collocation there = new Collocation(wider, widened, embedded).pinned(embedded);
    // Its disturbances may be livelier than the orbit.
    VectorField fine = there.field.finer().orElse(there.field);
    return new Floquet(
        new Orbit(fine, there.base, there.transferred(widened, embedded)), there.pins);
  }

  @Override
  public double[] weighted(double[] vector) {
    double[] weighted = vector.clone();
    for (int i = 0; i < base.size(); i++) {
      weighted[i] *= base.weight(i / base.dimension());
    }
    return weighted;
  }

  private List<Derivatives> slopes(Orbit orbit) {
    var slopes = new ArrayList<Derivatives>();
    for (int node = 0; node < base.nodes(); node++) {
      int edge = (node + 1) / Mesh.DEGREE;
      boolean pinned = (node + 1) % Mesh.DEGREE == 0 && pins.holds(edge);
      slopes.add(pinned ? orbit.beside(edge, true) : orbit.slopesAtNode(node));
    }
    return slopes;
  }

  /** The equations at the nodes, then those of the pins, then that of the phase. */
  private double[] residual(Orbit orbit, List<Derivatives> slopes) {
    Mesh mesh = orbit.mesh();
    double[] residual = new double[orbit.y().length - 1];
    for (int i = 0; i < base.size(); i++) {
      int node = i / base.dimension();
      residual[i] =
          mesh.rise(orbit.y(), node, i % base.dimension())
              - mesh.width(node) * orbit.period() * slopes.get(node).rates()[i % base.dimension()];
      residual[residual.length - 1] += phaseRow[i] * (orbit.y()[i] - reference[i]);
    }
    for (int k = 0; k < pins.all().size(); k++) {
      residual[base.size() + k] = miss(orbit.y(), pins.all().get(k));
    }
    return residual;
  }

  private double miss(double[] y, Pins.Pin pin) {
    Mesh mesh = mesh(y);
    return new Orbit(field, mesh, y).thresholds(mesh.edge(pin.edge()))[pin.threshold()];
  }

  @Override
  public Linearised at(double[] y) {
    return equations(y);
  }

  OrbitEquations equations(double[] y) {
    var orbit = new Orbit(field, mesh(y), y);
    List<Derivatives> slopes = slopes(orbit);
    double[] residual = residual(orbit, slopes);
    var nodes = new ArrayList<NodeEquations>();
    for (int node = 0; node < base.nodes(); node++) {
      nodes.add(new NodeEquations(orbit, orbit.mesh(), node, slopes.get(node)));
    }
    var rows = new ArrayList<double[]>();
    pins.all().forEach(pin -> rows.add(row(orbit, pin)));
    var columns = new ArrayList<double[]>();
    for (int column = base.size(); column < y.length - 2; column++) {
      double[] nudged = Vectors.moved(y, column, NUDGE);
      var moved = new Orbit(field, mesh(nudged), nudged);
      double[] there = residual(moved, orbit.lags().length == 0 ? slopes : slopes(moved));
      double[] change = Vectors.times(1 / NUDGE, Vectors.minus(there, residual));
      columns.add(change);
      for (int k = 0; k < rows.size(); k++) {
        rows.get(k)[column] = change[base.size() + k];
      }
    }
    columns.addAll(byPeriodAndParameter(orbit, slopes));
    rows.add(Arrays.copyOf(phaseRow, y.length));
    return new OrbitEquations(residual, nodes, columns, rows, work);
  }

  /**
   * The derivatives of the equations at the nodes by the last two unknowns, which move the lags
   * too.
   */
  private List<double[]> byPeriodAndParameter(Orbit orbit, List<Derivatives> slopes) {
    Mesh mesh = orbit.mesh();
    double free = parameter(orbit.y());
    double[] lags = orbit.lags();
    double[] lagSlopes =
        Vectors.times(0.5e6, Vectors.minus(field.lags(free + 1e-6), field.lags(free - 1e-6)));
    double period = orbit.period();
    double[] byPeriod = new double[mesh.size()];
    double[] byParameter = new double[mesh.size()];
    for (int node = 0, row = 0; node < mesh.nodes(); node++) {
      Derivatives here = slopes.get(node);
      double[] ofPeriod = here.rates();
      double[] ofParameter = here.byParameter();
      if (lags.length > 0) {
        double[] past = orbit.pastSlopes(mesh.phase(node));
        ofPeriod =
            Vectors.plus(
                ofPeriod,
                1 / period,
                here.byDelayed(Vectors.of(lags.length, j -> past[j] * lags[j])));
        ofParameter =
            Vectors.plus(
                ofParameter,
                -1 / period,
                here.byDelayed(Vectors.of(lags.length, j -> past[j] * lagSlopes[j])));
      }
      double step = mesh.width(node) * period;
      for (int i = 0; i < mesh.dimension(); i++, row++) {
        byPeriod[row] = -step * ofPeriod[i];
        byParameter[row] = -step * ofParameter[i];
      }
    }
    return List.of(byPeriod, byParameter);
  }

  private double[] row(Orbit orbit, Pins.Pin pin) {
    Mesh mesh = orbit.mesh();
    double[] y = orbit.y();
    double[] gradient = orbit.gradient(mesh.edge(pin.edge()), pin.threshold());
    double[] row = new double[y.length];
    NodeEquations.Terms terms =
        (node, component, value) -> row[mesh.index(node, component)] += value;
    for (int i = 0; i < mesh.dimension(); i++) {
      terms.add(pin.edge() * Mesh.DEGREE - 1, i, gradient[i]);
    }
    Mesh.Stencil[] stencils = orbit.stencils(mesh, mesh.edge(pin.edge()));
    for (int j = 0; j < stencils.length; j++) {
      stencils[j].spread(field.delayedComponents()[j], gradient[mesh.dimension() + j], terms);
    }
    for (int column = y.length - 2; column < y.length; column++) {
      row[column] = (miss(Vectors.moved(y, column, NUDGE), pin) - miss(y, pin)) / NUDGE;
    }
    return row;
  }
}
