package org.trophic.solver.stability;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.trophic.numerics.cycle.Derivatives;
import org.trophic.numerics.cycle.VectorField;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.spectrum.LinearSystem;
import org.trophic.numerics.spectrum.Spectrum;

/**
 * The states at which some populations are absent and all others present, in coordinates free of
 * units: the logarithm of a population, and asinh(x/scale) of a variable, which is linear near 0
 * and logarithmic far away.
 */
public final class Face {
  /** The rates are taken as if no population were more e-folds below its scale than this. */
  private static final double FLOOR = 300;

  private final Equations equations;
  private final BitSet members;
  private final double[] scales;
  private final int[] active;
  private final boolean[] logarithmic;
  private final double[] floors;
  private final int[] delays;
  private final int[] delayedComponents;
  private Optional<FacePattern> pattern = Optional.empty();

  /** The face on which the given populations, and all variables, are free. */
  public Face(Equations equations, BitSet present, double[] scales) {
    this(equations, present, scales, false);
  }

  private Face(Equations equations, BitSet present, double[] scales, boolean withAbsent) {
    this.equations = equations;
    this.scales = scales;
    IntPredicate isFree = i -> present.get(i) || !equations.isPopulation(i);
    members = Vectors.setOf(IntStream.range(0, scales.length).filter(isFree));
    active = (withAbsent ? IntStream.range(0, scales.length) : members.stream()).toArray();
    logarithmic = new boolean[active.length];
    for (int i = 0; i < active.length; i++) {
      logarithmic[i] = members.get(active[i]) && equations.isPopulation(active[i]);
    }
    floors = Arrays.stream(active).mapToDouble(i -> Math.log(scales[i]) - FLOOR).toArray();
    int[] read = equations.delayedComponents();
    delays = Vectors.where(read.length, j -> Arrays.binarySearch(active, read[j]) >= 0);
    delayedComponents =
        Arrays.stream(delays).map(j -> Arrays.binarySearch(active, read[j])).toArray();
  }

  /** The face that holds a state. */
  public static Face of(Equations equations, double[] state, double[] scales) {
    BitSet present = Vectors.setOf(IntStream.range(0, state.length).filter(i -> state[i] != 0));
    return new Face(equations, present, scales);
  }

  /** The same face with coordinates across it too, to see whether the absent can invade. */
  public Face withAbsent() {
    return new Face(equations, members, scales, true);
  }

  public Equations equations() {
    return equations;
  }

  /** The states that are free on this face. */
  public BitSet members() {
    return members;
  }

  public int dimension() {
    return active.length;
  }

  public boolean isLogarithmic(int coordinate) {
    return logarithmic[coordinate];
  }

  public int[] delayedComponents() {
    return delayedComponents;
  }

  public double[] lags(double[] parameters) {
    return Vectors.pick(equations.lags(parameters), delays);
  }

  /** The state at the coordinates with which the array starts. */
  public double[] state(double[] coordinates) {
    return state(coordinates, false);
  }

  /** If it is held, no population is below its floor. */
  double[] state(double[] coordinates, boolean held) {
    double[] state = new double[scales.length];
    for (int i = 0; i < active.length; i++) {
      state[active[i]] = value(i, coordinates[i], held);
    }
    return state;
  }

  public double[] coordinates(double[] state) {
    return Vectors.of(
        active.length,
        i ->
            logarithmic[i]
                ? Math.log(state[active[i]])
                : FastMath.asinh(state[active[i]] / scales[active[i]]));
  }

  /** The coordinates for the logarithms of the populations, and the variables. */
  public double[] coordinatesOfLevels(double[] levels) {
    double[] coordinates = coordinates(levels);
    Arrays.setAll(coordinates, i -> logarithmic[i] ? levels[active[i]] : coordinates[i]);
    return coordinates;
  }

  /** The coordinates on another face of a state on this one; those that it lacks get a value. */
  public double[] coordinatesOn(Face other, double[] coordinates, IntToDoubleFunction missing) {
    IntToDoubleFunction own = state -> coordinates[Arrays.binarySearch(active, state)];
    return Arrays.stream(other.active)
        .mapToDouble(state -> (members.get(state) ? own : missing).applyAsDouble(state))
        .toArray();
  }

  /** The face on which other populations are present. */
  public Face with(BitSet present) {
    return new Face(equations, present, scales);
  }

  /** The face that some absent populations enter, with all that they feed. */
  public Face invadedBy(int[] invaders, double[] parameters) {
    IntStream present = IntStream.concat(members.stream(), Arrays.stream(invaders));
    return with(Faces.closure(equations, parameters, scales, present));
  }

  /** The same face with the conserved totals free. */
  public Face released() {
    return new Face(equations.released(), members, scales);
  }

  /** The same face with more lags for each kernel, if it has any. */
  public Optional<Face> finer() {
    return equations
        .finer()
        .map(fine -> new Face(fine, members, scales, active.length > members.cardinality()));
  }

  /** The roots of disturbances of an equilibrium that stay on the face. */
  public Spectrum spectrum(double[] state, double[] parameters, int count) {
    LinearSystem system = equations.linearised(state, parameters);
    return Spectrum.of(system.restrictedTo(members.stream().toArray()), count);
  }

  /** The typical size of a state. */
  public double scale(int state) {
    return scales[state];
  }

  /** Whether a coordinate is so low that the rates are taken at a higher value. */
  public boolean isBelowFloor(int coordinate, double at) {
    return logarithmic[coordinate] && at < floors[coordinate];
  }

  /** A small change of a state, as a change of its coordinates. */
  public double[] direction(double[] state, double[] change) {
    return Vectors.of(active.length, i -> change[active[i]] / stretch(i, state[active[i]]));
  }

  private double value(int coordinate, double at, boolean held) {
    return logarithmic[coordinate]
        ? Math.exp(held && at < floors[coordinate] ? floors[coordinate] : at)
        : scales[active[coordinate]] * Math.sinh(at);
  }

  private double[] delayedValues(double[] delayedCoordinates) {
    double[] delayed = new double[equations.delayedComponents().length];
    for (int j = 0; j < delays.length; j++) {
      delayed[delays[j]] = value(delayedComponents[j], delayedCoordinates[j], true);
    }
    return delayed;
  }

  /** Functions that change sign wherever the rates have a jump or a kink. */
  public double[] thresholds(
      double[] coordinates, double[] delayedCoordinates, double[] parameters) {
    return equations.thresholds(
        state(coordinates, true), delayedValues(delayedCoordinates), parameters);
  }

  /** The derivative of a state by its coordinate. */
  double stretch(int coordinate, double value) {
    return logarithmic[coordinate] ? value : Math.hypot(scales[active[coordinate]], value);
  }

  /**
   * The rates of the coordinates and their derivatives, by the parameter with the given index too
   * unless it is -1.
   */
  public VectorField.Slopes slopes(
      double[] coordinates, double[] delayedCoordinates, double[] parameters, int parameter) {
    double[] state = state(coordinates, true);
    double[] delayed = delayedValues(delayedCoordinates);
    LinearSystem plain = equations.slopes(state, delayed, parameters);
    double[] rates = direction(state, equations.rates(state, delayed, parameters));
    double[] stretches = Vectors.of(active.length, i -> stretch(i, state[active[i]]));
    double[][] byState = new double[active.length][active.length];
    double[][] byDelayed = new double[active.length][delays.length];
    for (int i = 0; i < active.length; i++) {
      for (int k = 0; k < active.length; k++) {
        byState[i][k] = plain.present()[active[i]][active[k]] * stretches[k] / stretches[i];
      }
      byState[i][i] -= rates[i] * state[active[i]] / stretches[i];
      for (int j = 0; j < delays.length; j++) {
        byDelayed[i][j] =
            plain.delayed()[active[i]][delays[j]]
                * stretch(delayedComponents[j], delayed[delays[j]])
                / stretches[i];
      }
    }
    return new VectorField.Slopes(
        rates,
        byState,
        byDelayed,
        parameter < 0
            ? new double[active.length]
            : direction(state, equations.byParameter(parameter, state, delayed, parameters)));
  }

  /**
   * The same for a state that has always been as it is: the delayed derivatives join those by the
   * state.
   */
  public VectorField.Slopes steadySlopes(double[] coordinates, double[] parameters, int parameter) {
    VectorField.Slopes slopes =
        slopes(coordinates, Vectors.pick(coordinates, delayedComponents), parameters, parameter);
    for (int i = 0; i < active.length; i++) {
      for (int j = 0; j < delays.length; j++) {
        slopes.byState()[i][delayedComponents[j]] += slopes.byDelayed()[i][j];
      }
    }
    return slopes;
  }

  /** As {@link #slopes}, without the zeros. */
  public Derivatives derivatives(
      double[] coordinates, double[] delayedCoordinates, double[] parameters, int parameter) {
    if (equations.pattern.links() > 0) {
      return Derivatives.of(slopes(coordinates, delayedCoordinates, parameters, parameter));
    }
    if (pattern.isEmpty()) {
      pattern = Optional.of(FacePattern.of(equations.pattern, active, delays));
    }
    FacePattern places = pattern.orElseThrow();
    double[] state = state(coordinates, true);
    double[] delayed = delayedValues(delayedCoordinates);
    double[] plainRates = equations.rates(state, delayed, parameters);
    double[] byParameter =
        parameter < 0
            ? new double[state.length]
            : equations.byParameter(parameter, state, delayed, parameters);
    double[] stretches = new double[active.length + delays.length];
    double[] rates = new double[active.length];
    double[] bends = new double[active.length];
    double[] byFree = new double[active.length];
    for (int i = 0; i < active.length; i++) {
      stretches[i] = stretch(i, state[active[i]]);
      rates[i] = plainRates[active[i]] / stretches[i];
      bends[i] = rates[i] * state[active[i]] / stretches[i];
      byFree[i] = byParameter[active[i]] / stretches[i];
    }
    for (int j = 0; j < delays.length; j++) {
      stretches[active.length + j] = stretch(delayedComponents[j], delayed[delays[j]]);
    }
    double[] values =
        places.values(equations.entries(state, delayed, parameters), stretches, bends);
    return new Derivatives(rates, places.starts(), places.columns(), values, byFree);
  }
}
