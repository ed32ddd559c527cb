package org.trophic.solver.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.solver.simulation.ModelDynamics;

/**
 * How fast a small excess of each state can grow. With the growth rate r and the diffusion D, its
 * fronts and patterns are about sqrt(D/r) wide, and move at about sqrt(r D). The rate is the
 * largest among the states that a run is likely to meet: those that the extremes of the start pass
 * through without diffusion or delay, and mixtures of them.
 */
public final class Growth implements Dynamics {
  private static final int MOST_PAIRS = 6;
  private static final int MOST_STEPS = 400;
  private static final int MIXTURES = 8;

  /** In larger models only each state's effect on itself is counted. */
  private static final int MOST_COUPLED = 12;

  /** Slopes are taken over these shares of a state's size; the longer one sees a jump. */
  private static final double[] EXCESSES = {1e-6, 2.0 / MIXTURES};

  /** About how many operations all the slopes may take. */
  private static final double WORK = 2e7;

  private final DefinedModel model;
  private final ModelDynamics kinetics;
  private final double[] diffusion;
  private final int[] delayed;

  /** Each is a state, then its time. */
  private final List<double[]> visited = new ArrayList<>();

  private Growth(Landscape landscape) {
    model = landscape.model();
    kinetics = new ModelDynamics(model);
    diffusion = landscape.habitat().diffusion();
    delayed = model.definition().delayedStates();
  }

  /** The rate of each state up to a time; 0 for one that does not diffuse. */
  static double[] rates(Landscape landscape, List<Cell> cells, double until) {
    var growth = new Growth(landscape);
    List<double[]> starts =
        cells.stream().flatMap(cell -> cell.patches().stream()).map(Cell.Patch::values).toList();
    IntStream.range(0, starts.getFirst().length)
        .mapToObj(i -> Comparator.<double[]>comparingDouble(values -> values[i]))
        .map(order -> List.of(Collections.min(starts, order), Collections.max(starts, order)))
        .filter(pair -> pair.getFirst() != pair.getLast())
        .distinct()
        .limit(MOST_PAIRS)
        .forEach(pair -> growth.visit(pair, until));
    return growth.largest();
  }

  private void visit(List<double[]> pair, double until) {
    List<double[]> starts = pair.stream().map(each -> Arrays.copyOf(each, dimension())).toList();
    mix(starts);
    mix(starts.stream().map(start -> follow(start, until)).toList());
  }

  private void mix(List<double[]> pair) {

    for (int k = 0; k <= MIXTURES; k++) {
      add(model.from(), Vectors.between(pair.getFirst(), pair.getLast(), (double) k / MIXTURES));
    }
  }

  private void add(double time, double[] state) {
    visited.add(Vectors.append(state, time));
  }

  /** Visits the course from a start, unless that breaks off, and gives its end. */
  private double[] follow(double[] start, double until) {
    var run = new Integration(this, model.from(), start, until, 1e-3, Scheme.DORMAND_PRINCE);
    int before = visited.size();
    double[] state = start.clone();
    while (run.steps() < MOST_STEPS && run.advance()) {
      run.stateAt(run.time(), state);
      add(run.time(), state);
    }
    if (!run.status().isFailure()) {
      return state;
    }
    visited.subList(before, visited.size()).clear();
    return start;
  }

  private double[] largest() {
    int size = dimension();
    double[] sizes = new double[size];
    visited.forEach(state -> Arrays.setAll(sizes, i -> Math.max(sizes[i], Math.abs(state[i]))));
    double[] largest = new double[size];
    int stride = 1 + (int) (visited.size() * (double) size * size / WORK);
    for (int k = 0; k < visited.size(); k += stride) {
      for (double excess : EXCESSES) {
        double[][] slopes = slopes(visited.get(k), Vectors.times(excess, sizes));
        Arrays.setAll(largest, i -> Math.max(largest[i], diffusion[i] > 0 ? rate(slopes, i) : 0));
      }
    }
    return largest;
  }

  /** The Jacobian's transpose, with 0 for what is not finite and for states that are absent. */
  private double[][] slopes(double[] visit, double[] excesses) {
    int size = dimension();
    double[] state = Arrays.copyOf(visit, size);
    double[] here = new double[size];
    rates(visit[size], state, state, here);
    double[][] slopes = new double[size][size];
    for (int j = 0; j < size; j++) {
      state[j] += excesses[j];
      rates(visit[size], state, state, slopes[j]);
      state[j] = visit[j];
      for (int i = 0; i < size; i++) {
        double slope = (slopes[j][i] - here[i]) / excesses[j];
        slopes[j][i] = Double.isFinite(slope) ? slope : 0;
      }
    }
    return slopes;
  }

  /** A state grows alone, or with those that cannot outrun it and on which it acts in turn. */
  private double rate(double[][] slopes, int state) {
    double alone = slopes[state][state];
    if (slopes.length > MOST_COUPLED) {
      return alone;
    }
    int[] slower = Vectors.where(slopes.length, j -> diffusion[j] <= diffusion[state]);
    double[][] among = Vectors.pick(slopes, slower);
    int place = Arrays.binarySearch(slower, state);
    try {
      return Eigenvalues.blocks(among).stream()
          .filter(block -> Arrays.stream(block).anyMatch(member -> member == place))
          .mapToDouble(block -> Eigenvalues.of(Vectors.pick(among, block)).getFirst().getReal())
          .reduce(alone, Math::max);
    } catch (ArithmeticException unconverged) {
      return alone;
    }
  }

  @Override
  public int dimension() {
    return diffusion.length;
  }

  @Override
  public void rates(double time, double[] state, double[] none, double[] results) {
    kinetics.rates(time, state, Vectors.pick(state, delayed), results);
  }

  @Override
  public boolean isNonNegative(int component) {
    return kinetics.isNonNegative(component);
  }
}
