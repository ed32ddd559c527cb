package org.trophic.solver.forced;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.util.FastMath;
import org.trophic.numerics.linear.DenseLu;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.cycle.Multipliers;

/**
 * The cycles of so many rounds on one face, as fixed points of the stroboscopic map. The unknowns
 * are the logarithms of the populations that are present, the inverse hyperbolic sines of the
 * variables, and then the positions of the free parameters. Derivatives are differences of runs, so
 * they hold the saltation at every threshold and event.
 *
 * <p>Over several rounds the map may stretch and fold so much that Newton's method converges only
 * from next to a cycle. So a cycle can be cut into legs of one round, each with unknowns of its own
 * (multiple shooting; Keller 1968).
 */
public final class Shooting extends Chord {
  private static final double STEP = 5e-5;
  private static final double NUDGE = 1e-6;
  private static final double WEIGHT = 0.25;

  /** The most unknowns of all legs, whose Jacobian is dense. */
  private static final int MOST_IN_LEGS = 256;

  public final int count;
  private final int legs;
  private final Function<double[], Round> rounds;
  private final Round sample;
  private final int[] active;
  private final double[] scales;

  private Shooting(
      Function<double[], Round> rounds,
      Round sample,
      int count,
      int legs,
      int[] active,
      double[] scales) {
    super(2e-9);
    this.rounds = rounds;
    this.sample = sample;
    this.count = count;
    this.legs = legs;
    this.active = active;
    this.scales = scales;
  }

  /** On the face of a point, with the map at any positions. */
  public static Shooting through(
      Function<double[], Round> rounds,
      double[] positions,
      int count,
      double[] point,
      double[] scales) {
    Round round = rounds.apply(positions);
    return new Shooting(rounds, round, count, 1, face(round, point), scales);
  }

  private static int[] face(Round round, double[] point) {
    return Vectors.where(point.length, i -> point[i] != 0 || !round.isPopulation(i));
  }

  /** The same cycles with other free parameters. */
  public Shooting with(Function<double[], Round> others) {
    return new Shooting(others, sample, count, legs, active, scales);
  }

  /** The cycles of another number of rounds on the same face, in one leg. */
  public Shooting lasting(int otherCount) {
    return new Shooting(rounds, sample, otherCount, 1, active, scales);
  }

  /** Those of half as many rounds, whose unknowns are the first of these and the positions. */
  public Shooting halved() {
    return new Shooting(rounds, sample, count / 2, Math.max(1, legs / 2), active, scales);
  }

  /** The same in legs, unless there is a past to carry, or the rounds from a point change face. */
  public Shooting inLegs(double[] point, double[] positions) {
    Round round = rounds.apply(positions);
    boolean cut =
        legs < count
            && sample.size() == sample.states
            && count * active.length <= MOST_IN_LEGS
            && Stream.iterate(point, each -> round.advance(each, 1))
                .limit(count)
                .allMatch(each -> Arrays.equals(face(sample, each), active));
    return cut ? new Shooting(rounds, sample, count, count, active, scales) : this;
  }

  /** Equal for those that hold the same cycles in the same unknowns. */
  public List<Object> kind() {
    return List.of(count, legs, Vectors.setOf(Arrays.stream(active).map(sample::owner)));
  }

  /** How many unknowns come before the positions. */
  public int dimension() {
    return legs * active.length;
  }

  public double[] positions(double[] y) {
    return Arrays.copyOfRange(y, dimension(), y.length);
  }

  public Round round(double[] y) {
    return rounds.apply(positions(y));
  }

  public double period(double[] y) {
    return count * round(y).period;
  }

  public double[] point(double[] y) {
    double[] point = new double[sample.size()];
    for (int k = 0; k < active.length; k++) {
      int i = active[k];
      point[i] =
          sample.isPopulation(i) ? Math.exp(y[k]) : scales[sample.owner(i)] * Math.sinh(y[k]);
    }
    return point;
  }

  /** Those of the run from a point. */
  public double[] unknowns(double[] point, double... positions) {
    double[] y = coordinates(point);
    double[] start = point;
    for (int leg = 1; leg < legs; leg++) {
      start = rounds.apply(positions).advance(start, 1);
      y = Vectors.append(y, coordinates(start));
    }
    return Vectors.append(y, positions);
  }

  private double[] coordinates(double[] point) {
    return Vectors.of(
        active.length,
        k ->
            sample.isPopulation(active[k])
                ? Math.log(point[active[k]])
                : FastMath.asinh(point[active[k]] / scales[sample.owner(active[k])]));
  }

  /** The unknowns some rounds later. */
  public double[] shifted(double[] y, int by) {
    return legs > 1 || by == 0
        ? Vectors.of(y.length, k -> y[k < dimension() ? (k + by * active.length) % dimension() : k])
        : unknowns(round(y).advance(point(y), by), positions(y));
  }

  /** The past follows from the rest, and its values jump where corners pass one another. */
  @Override
  public double[] weighted(double[] vector) {
    return Vectors.of(
        vector.length,
        k ->
            k >= dimension()
                ? vector[k]
                : active[k % active.length] < sample.states ? WEIGHT / legs * vector[k] : 0);
  }

  /** The unknowns of one leg, and then the positions. */
  private double[] leg(double[] y, int leg) {
    return Vectors.append(
        Arrays.copyOfRange(y, leg * active.length, (leg + 1) * active.length), positions(y));
  }

  /** Where a leg ends. */
  private double[] image(double[] leg) {
    Round round = rounds.apply(Arrays.copyOfRange(leg, active.length, leg.length));
    return coordinates(round.advance(point(leg), count / legs));
  }

  /** Where the unknowns have an entry of the leg after one. */
  private int next(int leg, int entry) {
    return (leg + 1) % legs * active.length + entry;
  }

  @Override
  protected double[] residual(double[] y) {
    double[][] images = Vectors.rows(legs, leg -> image(leg(y, leg)));
    int size = active.length;
    return Vectors.of(dimension(), k -> images[k / size][k % size] - y[next(k / size, k % size)]);
  }

  @Override
  protected double[][] differentiate(double[] y) {
    int size = active.length;
    double[][] jacobian = new double[dimension()][y.length];
    for (int leg = 0; leg < legs; leg++) {
      double[] own = leg(y, leg);
      double[] here = image(own);
      for (int k = 0; k < own.length; k++) {
        double[] column = k < size ? column(own, k) : byPosition(own, k, here);
        for (int i = 0; i < size; i++) {
          jacobian[leg * size + i][k < size ? leg * size + k : dimension() + k - size] = column[i];
        }
      }
      for (int i = 0; i < size; i++) {
        jacobian[leg * size + i][next(leg, i)]--;
      }
    }
    return jacobian;
  }

  /** A position that has little effect, as in a narrow range, cannot be had to as many digits. */
  @Override
  protected double size(double[] step, double[][] jacobian) {
    IntToDoubleFunction effect =
        k -> Vectors.largest(Vectors.of(jacobian.length, i -> jacobian[i][k]));
    return Vectors.largest(
        Vectors.of(
            step.length,
            k ->
                k < dimension()
                    ? step[k]
                    : step[k] * Math.clamp(100 * effect.applyAsDouble(k), 1e-4, 1)));
  }

  /** In a narrow range a nudge changes the parameter so little that the runs' errors hide it. */
  private double[] byPosition(double[] leg, int k, double[] here) {
    DoubleFunction<double[]> slope =
        step -> Vectors.times(1 / step, Vectors.minus(image(Vectors.moved(leg, k, step)), here));
    double inwards = leg[k] < 1 ? NUDGE : -NUDGE;
    double[] column = slope.apply(inwards);
    double size = Vectors.largest(column);
    return size > 0 && size < 0.01 ? slope.apply(inwards / Math.max(1e-4, 10 * size)) : column;
  }

  /** A disturbance that grows much must start smaller. */
  private double[] column(double[] leg, int k) {
    DoubleFunction<double[]> slope =
        step -> Vectors.times(0.5 / step, Vectors.centralDifference(this::image, leg, k, step));
    double[] column = slope.apply(STEP);
    double growth = Vectors.largest(column);
    return growth > 20 ? slope.apply(STEP * Math.max(1e-3, 5 / growth)) : column;
  }

  /** The derivative of the map of one leg. */
  private double[][] slopes(double[] y, int leg) {
    int size = active.length;
    if (knowsJacobian(y)) {
      double[][] rows = jacobian(y);
      return Vectors.rows(
          size,
          i ->
              Arrays.copyOfRange(
                  Vectors.moved(rows[leg * size + i], next(leg, i), 1),
                  leg * size,
                  (leg + 1) * size));
    }
    double[][] columns = Vectors.rows(size, k -> column(leg(y, leg), k));
    return Vectors.rows(size, i -> Vectors.of(size, k -> columns[k][i]));
  }

  /** The derivative of the map on the face. */
  private double[][] monodromy(double[] y) {
    var product = new Array2DRowRealMatrix(slopes(y, 0), false);
    for (int leg = 1; leg < legs; leg++) {
      product = new Array2DRowRealMatrix(slopes(y, leg), false).multiply(product);
    }
    return product.getDataRef();
  }

  /** Those on the face, largest first; NaN if the map has no derivative. */
  public List<Complex> multipliers(double[] y) {
    return active.length == 0 ? List.of() : spectrum(monodromy(y));
  }

  static List<Complex> spectrum(double[][] matrix) {
    try {
      return Eigenvalues.of(matrix).stream().sorted(Eigenvalues.LARGEST_FIRST).toList();
    } catch (ArithmeticException noDerivative) {
      return Collections.nCopies(matrix.length, Complex.NaN);
    }
  }

  /** The disturbance that has a multiplier of 1, by inverse iteration, of unit length. */
  public double[] disturbance(double[] y) {
    double[][] rows = jacobian(y);
    var factors =
        new DenseLu(
            Vectors.rows(
                rows.length, i -> Vectors.moved(Arrays.copyOf(rows[i], rows.length), i, -1e-6)));
    double[] vector =
        factors.solve(factors.solve(Vectors.of(rows.length, i -> Math.sin(1.0 + i * i))));
    vector = Arrays.copyOf(vector, y.length);
    return Vectors.times(1 / length(vector), vector);
  }

  public Verdict judge(double[] y) {
    return new Verdict(multipliers(y), invaders(y));
  }

  public List<Multipliers.Invader> invaders(double[] y) {
    return new Invasion(round(y), count, point(y)).invaders();
  }

  /** The cycle near a guess, with the parameters held, if the face keeps it. */
  public Optional<Shot> close(double[] guess) {
    return close(guess, Vectors.unit(guess.length, guess.length - 1));
  }

  /** The same with a direction held. */
  public Optional<Shot> close(double[] guess, double[] held) {
    return correct(guess, held, 24)
        .filter(found -> keepsItsFace(found.y()))
        .map(found -> new Shot(this, found));
  }

  private boolean keepsItsFace(double[] y) {
    double[] point = point(y);
    double[] image = round(y).advance(point, count);
    return Vectors.all(
        sample.states, i -> !sample.isPopulation(i) || point[i] == 0 == (image[i] == 0));
  }
}
