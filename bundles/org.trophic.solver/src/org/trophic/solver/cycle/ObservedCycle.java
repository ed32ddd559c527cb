package org.trophic.solver.cycle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  private boolean isDelayed() {
    return Vectors.largest(equations.lags(parameters)) > 0;
  }

  String message() {
    return "The start approaches this cycle. It is given as the run shows it, "
        + (isDelayed()
            ? "and only its trivial multiplier is known."
            : "with multipliers to about five decimals.");
  }

  Cycle cycle() {
    List<double[]> states = lap.states(equations.core(), fate.lost());
    int last = states.size() - 1;
    var extremes = new Extremes(equations.size());
    double[] mean = new double[equations.size()];
    int peak =
        IntStream.range(0, last)
            .boxed()
            .max(Comparator.comparingDouble(i -> states.get(i)[fate.lost().nextClearBit(0)]))
            .orElseThrow();
    var rows = new ArrayList<List<Double>>();
    double time = 0;
    for (int count = 0; count <= last + 1; count++) {
      int i = (peak + count) % last;
      double width = lap.times().get(i + 1) - lap.times().get(i);
      extremes.add(time, states.get(i));
      if (count <= last) {
        rows.add(
            Stream.concat(Stream.of(time), equations.declared(states.get(i)).stream()).toList());
      }
      if (count < last) {
        mean =
            Vectors.plus(
                mean, width / 2 / fate.period(), Vectors.plus(states.get(i), 1, states.get(i + 1)));
      }
      time += width;
    }
    return new Cycle(
        fate.period(),
        true,
        equations.named(extremes.least),
        equations.named(extremes.greatest),
        equations.named(mean),
        isDelayed() ? List.of(new Root(1, 0)) : multipliers(states),
        rows);
  }

  private List<Root> multipliers(List<double[]> states) {
    double[] scales = EquilibriumSearch.scales(equations);
    double[] start = states.getFirst();
    double[][] columns = new double[start.length][];
    for (int i = 0; i < start.length; i++) {
      boolean absent = equations.isPopulation(i) && start[i] == 0;
      double step =
          NUDGE * (absent ? 1e-6 * scales[i] : equations.isPopulation(i) ? start[i] : scales[i]);
      double[] unit = Vectors.unit(start.length, i);
      columns[i] =
          Vectors.times(
              (absent ? 1 : 0.5) / step,
              Vectors.minus(
                  around(Vectors.plus(start, step, unit)),
                  around(Vectors.plus(start, absent ? 0 : -step, unit))));
    }
    var others = new ArrayList<>(Eigenvalues.of(columns));
    others.sort(Comparator.comparingDouble(z -> z.subtract(1).norm()));
    others.removeFirst();
    others.sort(Comparator.comparingDouble(z -> -z.norm()));
    others.replaceAll(z -> z.norm() < 1e-6 ? Complex.ZERO : z);
    return new Multipliers(others, 0, List.of()).listed(start.length, equations.core().totals());
  }

  /** The state one period after another. */
  private double[] around(double[] start) {
    DefinedModel model = equations.released().core().at(parameters, start);
    var run =
        new Integration(new ModelDynamics(model), 0, start, fate.period(), 1e-12, Scheme.AUTOMATIC);
    while (run.advance()) {
      // Only the end is wanted.
    }
    double[] end = new double[start.length];
    run.stateAt(run.time(), end);
    return end;
  }
}
