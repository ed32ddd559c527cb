package org.trophic.solver.cycle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.solver.Cycle;
import org.trophic.solver.Root;
import org.trophic.solver.fate.Extremes;
import org.trophic.solver.fate.Fate;
import org.trophic.solver.simulation.ModelDynamics;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;

/**
 * An attracting cycle as a run shows it, for where collocation cannot have it: one that slides
 * along a threshold, say. Its multipliers come from runs that start beside it.
 */
record ObservedCycle(Equations equations, double[] parameters, Fate fate, Lap lap) {
  private static final double NUDGE = 1e-5;

  static String message(Cycle cycle) {
    return "The start approaches this cycle. It is given as the run shows it, "
        + (cycle.multipliers().size() == 1
            ? "and only its trivial multiplier is known."
            : "with multipliers to about five decimals.");
  }

  Cycle cycle() {
    List<double[]> states = lap.states(equations.core(), fate.lost());
    int last = states.size() - 1;
    var extremes = new Extremes(equations.size());
    double[] mean = new double[equations.size()];
    int peak =
        Vectors.indexOfLeast(Vectors.of(last, i -> -states.get(i)[fate.lost().nextClearBit(0)]));
    var rows = new ArrayList<List<Double>>();
    double time = 0;
    for (int count = 0; count <= last + 1; count++) {
      int i = (peak + count) % last;
      double width = lap.times().get(i + 1) - lap.times().get(i);
      extremes.add(time, states.get(i));
      if (count <= last) {
        rows.add(Orbits.row(equations, time, states.get(i)));
      }
      if (count < last) {
        double[] ends = Vectors.plus(states.get(i), 1, states.get(i + 1));
        mean = Vectors.plus(mean, width / 2 / fate.period(), ends);
      }
      time += width;
    }
    return new Cycle(
        fate.period(),
        true,
        equations.named(extremes.least),
        equations.named(extremes.greatest),
        equations.named(mean),
        Optional.of(states.getFirst())
            .filter(start -> Vectors.largest(equations.lags(parameters)) == 0)
            .flatMap(this::multipliers)
            .orElse(List.of(new Root(1, 0))),
        rows);
  }

  /** Nothing, unless the trivial one comes out right and the others show that it attracts. */
  private Optional<List<Root>> multipliers(double[] start) {
    double[] scales = EquilibriumSearch.scales(equations);

    double[][] columns = new double[start.length][];
    for (int i = 0; i < start.length; i++) {
      boolean absent = equations.isPopulation(i) && start[i] == 0;
      double step =
          NUDGE * (absent ? 1e-6 * scales[i] : equations.isPopulation(i) ? start[i] : scales[i]);
      double[] above = around(Vectors.moved(start, i, step));
      double[] below = around(Vectors.moved(start, i, absent ? 0 : -step));
      columns[i] = Vectors.times((absent ? 1 : 0.5) / step, Vectors.minus(above, below));
    }
    var others = new ArrayList<>(Eigenvalues.of(columns));
    others.sort(Comparator.comparingDouble(z -> z.subtract(1).norm()));
    if (others.removeFirst().subtract(1).norm() > 1e-4
        || others.isEmpty()
        || others.stream().anyMatch(z -> z.norm() > 1.001)) {
      return Optional.empty();
    }
    others.sort(Comparator.comparingDouble(z -> -z.norm()));
    others.replaceAll(z -> z.norm() < 1e-6 ? Complex.ZERO : z);
    return Optional.of(
        new Multipliers(others, 0, List.of()).listed(start.length, equations.core().totals()));
  }

  /** The state one period after another. */
  private double[] around(double[] start) {
    DefinedModel model = equations.released().core().at(parameters, start);
    double[] end = new double[start.length];
    new Integration(new ModelDynamics(model), 0, start, fate.period(), 1e-12, Scheme.AUTOMATIC)
        .finish(end);
    return end;
  }
}
