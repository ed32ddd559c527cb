package org.trophic.numerics.space;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.numerics.linear.Loops;
import org.trophic.numerics.linear.Vectors;

/**
 * The diffusion of one field on a rectangle or a line, whose operators are products of those of its
 * directions; see {@link RectangularLattice}. A solve is a cosine transform across the shorter
 * direction, and tridiagonal systems along the longer (Hockney 1965). It has working storage.
 */
public final class Separable {
  /**
   * A transform leaves rounding errors of the peak's size everywhere, which would seed the empty
   * land ahead of a front. So it takes only fields that are nowhere below this share of their peak.
   */
  private static final double FAINTEST = 1e-8;

  /** The intervals and the spacing of a rectangular lattice in its two directions. */
  public record Shape(int across, double width, int up, double height) {}

  private record Matrix(double coefficient, boolean compact) {}

  /** A line's nodes always count as a row. */
  private final Lines.Axis row;

  private final Lines.Axis column;
  private final int size;
  private final double[][] rows;
  private final RowStencil stencil;
  private final Map<Lines.Axis, Lines> lines = new HashMap<>();
  private final Map<Lines.Axis, Lines.Factors> masses = new HashMap<>();
  private final Map<Matrix, Lines.Factors> last = new HashMap<>();
  private @Nullable CosineTransform transform;

  public Separable(Shape shape) {
    var across = new Lines.Axis(shape.across + 1, shape.width, 1);
    var up = new Lines.Axis(shape.up + 1, shape.height, shape.across + 1);
    row = shape.across == 0 ? up : across;
    column = shape.across == 0 ? across : up;
    size = row.nodes() * column.nodes();
    rows = new double[4][row.nodes()];
    stencil = new RowStencil(row.nodes(), conductance(row), conductance(column));
  }

  /** About the nanoseconds of a solve. */
  public double cost() {
    return size * (3 + CosineTransform.PRODUCT * Math.min(row.nodes(), column.nodes()));
  }

  private static double conductance(Lines.Axis axis) {
    return axis.nodes() > 1 ? 1 / (axis.step() * axis.step()) : 0;
  }

  private Lines lines(Lines.Axis along) {
    return lines.computeIfAbsent(along, key -> new Lines(along, along == row ? column : row));
  }

  /** Adds the rates of change of the field that starts at an offset. */
  public void addRates(
      double coefficient, boolean compact, double[] field, int offset, double[] rates) {
    if (compact) {
      addCompactRates(row, coefficient, field, offset, rates);
      addCompactRates(column, coefficient, field, offset, rates);
    } else if (size > 1) {
      addPlainRates(coefficient, field, offset, rates);
    }
  }

  private void addPlainRates(double coefficient, double[] field, int offset, double[] rates) {
    int length = row.nodes();
    int top = column.nodes() - 1;
    double[] sum = rows[3];
    System.arraycopy(field, offset + Math.min(1, top) * length, rows[0], 0, length);
    System.arraycopy(field, offset, rows[1], 0, length);
    for (int j = 0; j <= top; j++) {
      int first = offset + j * length;
      System.arraycopy(
          field,
          j < top ? first + length : Math.max(offset, first - length),
          rows[(j + 2) % 3],
          0,
          length);
      System.arraycopy(rates, first, sum, 0, length);
      stencil.add(coefficient, rows[j % 3], rows[(j + 1) % 3], rows[(j + 2) % 3], sum);
      System.arraycopy(sum, 0, rates, first, length);
    }
  }

  private void addCompactRates(
      Lines.Axis along, double coefficient, double[] field, int offset, double[] rates) {
    if (along.nodes() > 1) {
      Lines bundle = lines(along);
      bundle.load(field, offset, 0);
      bundle.bend(0, coefficient * conductance(along));
      bundle.solve(masses.computeIfAbsent(along, key -> mass(bundle)));
      bundle.addTo(rates, offset);
    }
  }

  private static Lines.Factors mass(Lines bundle) {
    int count = bundle.values.length;
    double[] inverses = bundle.inverses(1, -RectangularLattice.NUMEROV);
    return new Lines.Factors(
        Vectors.of(count, j -> -RectangularLattice.NUMEROV), Vectors.rows(count, j -> inverses));
  }

  /**
   * Replaces a field with the end of an implicit Euler step, whose duration is in the coefficient.
   *
   * @param keepsTails whether values far below the peak matter
   * @return whether it could; if not, the field is as it was
   */
  public boolean solve(
      double coefficient, boolean compact, double[] field, int offset, boolean keepsTails) {
    boolean isPlane = column.nodes() > 1;
    if (size == 1) {
      return true;
    }
    if (isPlane && keepsTails && hasTails(field, offset)) {
      return false;
    }
    // Taking a level off keeps a uniform field exactly so, and a faint pattern to its own
    // precision.
    double level = isPlane ? field[offset] : 0;
    Lines bundle = lines(row.nodes() >= column.nodes() ? row : column);
    bundle.load(field, offset, level);
    if (compact) {
      bundle.bend(1, RectangularLattice.NUMEROV);
    }
    transform(bundle);
    bundle.solve(factors(bundle, new Matrix(coefficient, compact)));
    transform(bundle);
    bundle.store(field, offset, level);
    return true;
  }

  private boolean hasTails(double[] field, int offset) {
    Loops.Span span = Loops.span(field, offset, offset + size);
    double faintest = FAINTEST * span.peak();
    for (int i = offset; i < offset + size && span.least() < faintest; i++) {
      if (Math.abs(field[i]) < faintest) {
        return true;
      }
    }
    return false;
  }

  private void transform(Lines bundle) {
    if (bundle.values.length > 1) {
      transformOf(bundle).apply(bundle.values);
    }
  }

  private CosineTransform transformOf(Lines bundle) {
    CosineTransform known = transform;
    if (known == null) {
      known = new CosineTransform(bundle.values.length, bundle.along.nodes());
      transform = known;
    }
    return known;
  }

  /** Each mode's equation is divided by its mass across, and by the scale of the two transforms. */
  private Lines.Factors factors(Lines bundle, Matrix matrix) {
    last.keySet().retainAll(Set.of(matrix));
    return last.computeIfAbsent(
        matrix,
        key -> {
          int count = bundle.values.length;
          double overlap = matrix.compact ? RectangularLattice.NUMEROV : 0;
          double scale = count > 1 ? (count - 1) / 2.0 : 1;
          var factors = new Lines.Factors(new double[count], new double[count][]);
          for (int mode = 0; mode < count; mode++) {
            double eigenvalue = mode > 0 ? transformOf(bundle).eigenvalue(mode) : 0;
            double decay = conductance(bundle.across) * eigenvalue / (1 - overlap * eigenvalue);
            double own = scale * (1 + matrix.coefficient * decay);
            factors.couplings()[mode] =
                scale * matrix.coefficient * conductance(bundle.along) - overlap * own;
            factors.inverses()[mode] = bundle.inverses(own, factors.couplings()[mode]);
          }
          return factors;
        });
  }
}
