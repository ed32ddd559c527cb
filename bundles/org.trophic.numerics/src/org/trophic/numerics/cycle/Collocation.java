package org.trophic.numerics.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.linear.RowLu;
import org.trophic.numerics.linear.Vectors;

/**
 * Periodic orbits as a curve (Engelborghs, Luzyanina, in 't Hout and Roose 2000). The unknowns are
 * the orbit, the logarithm of its period, and the parameter. The phase is the one nearest a
 * reference orbit.
 */
public final class Collocation implements Curve {
  private final VectorField field;
  private final Mesh mesh;
  private final double[] reference;
  private final double[] phaseRow;

  public Collocation(VectorField field, Mesh mesh, double[] reference) {
    this.field = field;
    this.mesh = mesh;
    this.reference = reference;
    phaseRow = new double[mesh.size() + 2];
    for (int i = 0; i < mesh.size(); i++) {
      int node = i / mesh.dimension();
      phaseRow[i] =
          mesh.weight(node) / mesh.width(node) * mesh.rise(reference, node, i % mesh.dimension());
    }
  }

  public Mesh mesh() {
    return mesh;
  }

  public static double period(double[] y) {
    return Math.exp(y[y.length - 2]);
  }

  public static double parameter(double[] y) {
    return y[y.length - 1];
  }

  /** An orbit's departure from its average, as a direction in the unknowns. */
  public double[] swelling(double[] y) {
    return Vectors.append(mesh.deviation(y), 0, 0);
  }

  /** The root-mean-square size of the oscillation. */
  public double amplitude(double[] y) {
    return length(swelling(y));
  }

  /** The same problem on a mesh that suits the given orbit, which also sets the phase. */
  public Collocation adapted(double[] y, double tolerance, int mostIntervals) {
    Mesh better = mesh.adapted(y, tolerance * Math.min(1, amplitude(y)), mostIntervals);
    return new Collocation(field, better, better.sample(phase -> mesh.stateAt(y, phase)));
  }

  /** Unknowns, or a direction, carried over from another mesh. */
  public double[] transferred(Collocation from, double[] y) {
    return Vectors.append(
        mesh.sample(phase -> from.mesh.stateAt(y, phase)), y[y.length - 2], y[y.length - 1]);
  }

  @Override
  public double[] weighted(double[] vector) {
    double[] weighted = vector.clone();
    for (int i = 0; i < mesh.size(); i++) {
      weighted[i] *= mesh.weight(i / mesh.dimension());
    }
    return weighted;
  }

  @Override
  public Linearised at(double[] y) {
    double period = period(y);
    double[] lags = field.lags(parameter(y));
    double[] lagSlopes =
        Vectors.times(
            0.5e6, Vectors.minus(field.lags(parameter(y) + 1e-6), field.lags(parameter(y) - 1e-6)));
    double[] residual = new double[mesh.size() + 1];
    var rows = new ArrayList<RowLu.Row>();
    for (int node = 0; node < mesh.nodes(); node++) {
      var local = new NodeEquations(field, mesh, y, node, lags);
      double step = mesh.width(node) * period;
      double[] pastSlopes = local.pastSlopes();
      for (int i = 0; i < mesh.dimension(); i++) {
        var row = new RowLu.Row();
        local.linearise(
            i, (other, component, value) -> row.add(mesh.index(other, component), value));
        double byPeriod = local.slopes.rates()[i];
        double byParameter = local.slopes.byParameter()[i];
        for (int j = 0; j < lags.length; j++) {
          double drift = local.slopes.byDelayed()[i][j] * pastSlopes[j] / period;
          byPeriod += drift * lags[j];
          byParameter -= drift * lagSlopes[j];
        }
        row.add(mesh.size(), -step * byPeriod);
        row.add(mesh.size() + 1, -step * byParameter);
        residual[rows.size()] = mesh.rise(y, node, i) - step * local.slopes.rates()[i];
        rows.add(row);
      }
    }
    for (int i = 0; i < mesh.size(); i++) {
      residual[mesh.size()] += phaseRow[i] * (y[i] - reference[i]);
    }
    rows.add(RowLu.Row.of(phaseRow));
    return new Sparse(residual, rows);
  }

  private record Sparse(double[] residual, List<RowLu.Row> rows) implements Linearised {
    @Override
    public UnaryOperator<double[]> bordered(double[] row) {
      if (!Double.isFinite(Vectors.largest(residual))) {
        return vector -> Vectors.times(Double.NaN, vector);
      }
      return new RowLu(Stream.concat(rows.stream(), Stream.of(RowLu.Row.of(row))).toList(), 2)
          ::solve;
    }
  }
}
