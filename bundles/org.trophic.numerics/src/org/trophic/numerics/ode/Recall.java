package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The delayed values that have no fixed lag, and their derivatives, which are found by differences.
 */
final class Recall {
  /** A difference spans this share of a step, or of a component. */
  private static final double NUDGE = 1e-4;

  /** Finds one delayed value from those before it. */
  interface Reader {
    double value(double time, double[] state, double[] delayed);
  }

  final MovingLag[] moving;
  final Marks marks;

  /** The fixed lags after which a breakpoint comes back through a kernel. */
  final double[] echoes;

  private final Field field;
  private final List<Lookup> lookups;
  private final Reader[] readers;
  private final boolean lagsReadIntegrals;
  private final double[][] nudged;
  private final double[] paces;
  private double[] lastState = {};
  private boolean paced;

  Recall(Field field, double origin, double tolerance) {
    this.field = field;
    lookups = field.dynamics.lookups();
    marks = new Marks(field.dynamics.timetable().history(), origin);
    readers =
        lookups.stream()
            .map(
                lookup ->
                    switch (lookup) {
                      case Lookup.Moving lag ->
                          new MovingLag(lag, field.components[lag.delay()], field.history, marks);
                      case Lookup.Integral integral ->
                          new KernelSum(integral, field, marks, tolerance);
                    })
            .toArray(Reader[]::new);
    moving = Arrays.stream(readers).filter(MovingLag.class::isInstance).toArray(MovingLag[]::new);
    lagsReadIntegrals =
        lookups.stream()
            .anyMatch(lookup -> lookup instanceof Lookup.Moving lag && lag.readsAnIntegral());
    echoes = lookups.stream().flatMapToDouble(Recall::echoes).toArray();
    nudged = new double[3][readers.length == 0 ? 0 : field.lags.length];
    paces = new double[nudged[0].length];
  }

  private static DoubleStream echoes(Lookup lookup) {
    return lookup instanceof Lookup.Integral integral
        ? Arrays.stream(integral.integrand().offsets())
            .flatMap(offset -> Arrays.stream(integral.corners()).map(corner -> corner + offset))
        : DoubleStream.empty();
  }

  boolean isEmpty() {
    return readers.length == 0;
  }

  /** Brings the varying lags up to a time, and spares the integrals if it can. */
  void locate(double time, double[] state) {
    field.readFixed(time, state, nudged[0]);
    complete(time, state, nudged[0], lagsReadIntegrals);
  }

  /** Adds its values to those of the fixed lags. */
  void complete(double time, double[] state, double[] delayed, boolean withIntegrals) {
    lastState = state;
    paced = false;
    for (int k = 0; k < readers.length; k++) {
      int delay = lookups.get(k).delay();
      if (readers[k] instanceof MovingLag) {
        delayed[delay] = field.bounded(delay, readers[k].value(time, state, delayed));
      } else if (withIntegrals) {
        delayed[delay] = readers[k].value(time, state, delayed);
      }
    }
  }

  /**
   * How fast one of its values changes while the state stays as it was last given. It looks ahead,
   * since behind there may be a kink.
   */
  double pace(int delay, double time) {
    if (!paced) {
      double moment =
          time + Math.max(NUDGE * field.history.lastSize(), 4096 * Math.ulp(time)) - time;
      for (int k = 0; k < nudged.length; k++) {
        field.read(time + k * moment, lastState, nudged[k]);
      }
      for (int j = 0; j < paces.length; j++) {
        paces[j] = (4 * nudged[1][j] - 3 * nudged[0][j] - nudged[2][j]) / (2 * moment);
      }
      paced = true;
    }
    return paces[delay];
  }

  /**
   * A Jacobian with further entries, for the ways in which the present state acts through its
   * values.
   */
  Dynamics.Jacobian chained(Dynamics.Jacobian plain) {
    int size = field.dynamics.dimension();
    var present = new HashMap<Integer, int[]>();
    lookups.forEach(lookup -> present.put(size + lookup.delay(), lookup.present()));
    // Each link is an entry of the plain Jacobian and a component; those of one component are
    // together.
    int[][] links =
        IntStream.range(0, isEmpty() ? 0 : plain.rows().length)
            .boxed()
            .flatMap(
                entry ->
                    Arrays.stream(present.getOrDefault(plain.columns()[entry], new int[0]))
                        .mapToObj(component -> new int[] {entry, component}))
            .sorted(Comparator.comparingInt(link -> link[1]))
            .toArray(int[][]::new);
    if (links.length == 0) {
      return plain;
    }
    double[] moved = new double[size];
    return new Dynamics.Jacobian(
        IntStream.concat(
                Arrays.stream(plain.rows()),
                Arrays.stream(links).mapToInt(link -> plain.rows()[link[0]]))
            .toArray(),
        IntStream.concat(
                Arrays.stream(plain.columns()), Arrays.stream(links).mapToInt(link -> link[1]))
            .toArray(),
        (time, state, delayed, entries) -> {
          plain.entries().evaluate(time, state, delayed, entries);
          for (int k = 0; k < links.length; k++) {
            int component = links[k][1];
            double change = NUDGE / 10 * Math.abs(state[component]) + 1e-150;
            for (int side = 0; side < 2 && (k == 0 || links[k - 1][1] != component); side++) {
              System.arraycopy(state, 0, moved, 0, size);
              moved[component] += (2 * side - 1) * change;
              field.read(time, moved, nudged[side]);
            }
            int delay = plain.columns()[links[k][0]] - size;
            entries[plain.rows().length + k] =
                entries[links[k][0]] * (nudged[1][delay] - nudged[0][delay]) / (2 * change);
          }
          lastState = state;
        });
  }
}
