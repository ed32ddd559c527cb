package org.trophic.solver.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.space.Parallel;

/**
 * A program of the states and conditions, run at every site on all cores. A result that belongs to
 * a cell is averaged over its sites.
 */
final class NodeLoop implements Dynamics.Function {
  /** Fields that follow one another in a vector, each by cell or by site. */
  private record Columns(int[] offsets, boolean[] bySite) {
    static Columns atSites(int count, Layout layout) {
      var columns = new Columns(new int[count], new boolean[count]);
      Arrays.setAll(columns.offsets, i -> i * layout.sites.length);
      Arrays.fill(columns.bySite, true);
      return columns;
    }

    /** Each is laid out like a state, or by cell if that is -1. */
    static Columns like(IntStream states, Layout layout) {
      int[] all = states.toArray();
      var columns = new Columns(new int[all.length], new boolean[all.length]);
      for (int i = 0, offset = 0; i < all.length; i++) {
        columns.offsets[i] = offset;
        columns.bySite[i] = all[i] >= 0 && !layout.diffuses(all[i]);
        offset += all[i] >= 0 ? layout.length(all[i]) : layout.cells.size();
      }
      return columns;
    }

    void read(double[] vector, int node, int site, double[] values) {
      for (int i = 0; i < offsets.length; i++) {
        values[i] = vector[offsets[i] + (bySite[i] ? site : node)];
      }
    }
  }

  private final Layout layout;
  private final Evaluator[] evaluators;
  private final double[] parameters;
  private final Columns states;
  private final int delays;
  private final Columns results;
  private final int conditions;

  private NodeLoop(Program program, Columns results, Landscape landscape, Layout layout) {
    this.layout = layout;
    evaluators =
        Stream.generate(program::compiled)
            .limit(Parallel.parts(layout.cells.size()))
            .toArray(Evaluator[]::new);
    parameters = landscape.model().parameterValues();
    states = Columns.like(IntStream.range(0, landscape.states()), layout);
    delays = landscape.model().definition().delays().size();
    this.results = results;
    conditions = landscape.conditions();
  }

  static NodeLoop rates(Landscape landscape, Layout layout) {
    return new NodeLoop(
        landscape.conditionedRates(),
        Columns.like(IntStream.range(0, landscape.states()), layout),
        landscape,
        layout);
  }

  /** Each result has a value at every site. */
  static NodeLoop atSites(Program program, Landscape landscape, Layout layout) {
    return new NodeLoop(program, Columns.atSites(program.size(), layout), landscape, layout);
  }

  static NodeLoop outputs(Landscape landscape, Layout layout) {
    Program program = landscape.conditionedOutputs();
    return new NodeLoop(
        program,
        Columns.like(IntStream.range(0, program.size()).map(i -> -1), layout),
        landscape,
        layout);
  }

  @Override
  public void evaluate(double time, double[] state, double[] delayed, double[] target) {
    IntStream.range(0, evaluators.length)
        .parallel()
        .forEach(part -> evaluate(part, time, state, delayed, target));
  }

  /**
   * The same for outputs that do not read the past, at the start, when even the states that diffuse
   * are known within the cells. So a narrow release has its true density.
   */
  void evaluateStart(double time, double[] target) {
    double[] past = {};
    double[] values = new double[results.offsets.length];
    Arrays.fill(target, 0);
    for (int node = 0; node < layout.cells.size(); node++) {
      for (Cell.Patch patch : layout.cells.get(node).patches()) {
        evaluators[0].evaluate(time, patch.values(), past, parameters, values);
        for (int i = 0; i < values.length; i++) {
          target[results.offsets[i] + node] += patch.share() * values[i];
        }
      }
    }
  }

  private void evaluate(int part, double time, double[] state, double[] delayed, double[] target) {
    int nodes = layout.cells.size();
    int count = states.offsets.length;
    double[] here = new double[count + conditions];
    double[] past = new double[delays];
    double[] values = new double[results.offsets.length];
    for (int node = Parallel.start(nodes, part, evaluators.length),
            end = Parallel.start(nodes, part + 1, evaluators.length);
        node < end;
        node++) {
      int first = layout.firstSites[node];
      int sites = layout.firstSites[node + 1] - first;
      for (int site = first; site < first + sites; site++) {
        states.read(state, node, site, here);
        for (int j = 0; j < delays; j++) {
          past[j] = delayed[j * layout.sites.length + site];
        }
        if (conditions > 0) {
          System.arraycopy(layout.sites[site].values(), count, here, count, conditions);
        }
        evaluators[part].evaluate(time, here, past, parameters, values);
        double share = sites == 1 ? 1 : layout.sites[site].share();
        for (int i = 0; i < values.length; i++) {
          if (results.bySite[i]) {
            target[results.offsets[i] + site] = values[i];
          } else {
            int place = results.offsets[i] + node;
            target[place] = (site == first ? 0 : target[place]) + share * values[i];
          }
        }
      }
    }
  }
}
