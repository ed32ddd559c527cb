package org.trophic.solver.bifurcation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.trophic.model.definition.DefinedModel;
import org.trophic.solver.Settings;
import org.trophic.solver.fate.Fate;
import org.trophic.solver.fate.MapFate;
import org.trophic.solver.stability.Core;
import org.trophic.solver.stability.Equations;

/**
 * Follows the cycles of a model in discrete time, as fixed points of its iterates. They start from
 * period doublings, and from where runs end up.
 */
final class MapCycles {
  private static final int LONGEST_PERIOD = 16;

  /**
   * Windows of a short period may be narrow, so there are many runs. Some are told of if they fail.
   */
  private static final int RUNS = 63;

  private static final int RUNS_TO_A_NOTE = 7;
  private static final int STEPS_OF_A_RUN = 8_192;

  private final Core core;
  private final ParameterAxis axis;
  private final double[] scales;
  private final Sketch sketch;
  private final double[] base;
  private final Map<Integer, EquilibriumBranches> byPeriod = new TreeMap<>();

  MapCycles(Core core, ParameterAxis axis, double[] scales, Sketch sketch, double[] base) {
    this.core = core;
    this.axis = axis;
    this.scales = scales;
    this.sketch = sketch;
    this.base = base;
  }

  void followAll(EquilibriumBranches fixedPoints) {
    byPeriod.put(1, fixedPoints);
    followRelatives();
    double own = axis.position(base[axis.index()]);
    if (ParameterAxis.depth(own) >= 0) {
      run(own, false);
    }
    for (int i = 0; i < RUNS && !sketch.monitor.isCancelled(); i++) {
      run((i + 0.4871) / RUNS * ParameterAxis.SIDE, i % RUNS_TO_A_NOTE == RUNS_TO_A_NOTE / 2);
      sketch.monitor.progress(0.5 + 0.5 * i / RUNS);
    }
  }

  private EquilibriumBranches branches(int period) {
    return byPeriod.computeIfAbsent(
        period,
        absent ->
            new EquilibriumBranches(
                new Equations(core.iterated(period)), base, axis, scales, sketch));
  }

  private void run(double position, boolean noted) {
    double[] values = axis.set(base, position);
    DefinedModel model = core.at(values, core.start(values));
    Fate fate =
        new MapFate(
                core,
                model,
                Settings.DEFAULT.withUntil(model.from() + STEPS_OF_A_RUN),
                sketch.monitor)
            .find();
    if (fate.kind() == Fate.Kind.CYCLE && fate.period() <= LONGEST_PERIOD) {
      branches((int) fate.period()).seed(fate.state(), position);
      followRelatives();
    } else if (noted && fate.kind() != Fate.Kind.STEADY && !fate.hasFailed()) {
      sketch.unsettled(axis.value(position));
    }
  }

  /** Takes up the cycles of twice and half the period, wherever a branch meets them. */
  private void followRelatives() {
    for (boolean more = true; more; ) {
      more = false;
      for (int period : List.copyOf(byPeriod.keySet())) {
        EquilibriumBranches branches = branches(period);
        for (; !branches.doublings.isEmpty(); more = true) {
          EquilibriumBranches.Special doubling = branches.doublings.removeFirst();
          if (2 * period <= LONGEST_PERIOD) {
            branches(2 * period).seedBeside(doubling);
          } else {
            sketch.notes.add("Cycles of more than " + LONGEST_PERIOD + " steps were not followed.");
          }
        }
        for (; !branches.halvings.isEmpty(); more = true) {
          double[] place = branches.halvings.removeFirst();
          branches(period / 2).seed(Arrays.copyOf(place, scales.length), place[scales.length]);
        }
      }
    }
  }
}
