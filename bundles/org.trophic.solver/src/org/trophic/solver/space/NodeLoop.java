package org.trophic.solver.space;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trophic.model.compile.Batch;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.numerics.linear.Vectors;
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
  }

  /** So many sites are evaluated at once. */
  private static final int WIDTH = 512;

  /** About the nanoseconds for a result at a site. */
  private static final double COST = 1.5;

  private final Program program;
  private final Layout layout;
  private final Batch[] batches;
  private final double[] parameters;
  private final Columns states;
  private final Columns results;

  /** The value of each condition at each site. */
  private final double[][] conditions;

  /** The cell of each site; none if each cell is one site. */
  private final int[] nodes;

  private NodeLoop(Program program, Columns results, Landscape landscape, Layout layout) {
    this.program = program;
    this.layout = layout;
    this.results = results;
    int count = landscape.states();
    int sites = layout.sites.length;
    int cells = layout.cells.size();
    parameters = landscape.model().parameterValues();
    states = Columns.like(IntStream.range(0, count), layout);
    conditions =
        Vectors.rows(
            landscape.conditions(),
            i -> Vectors.of(sites, site -> layout.sites[site].values()[count + i]));
    nodes = new int[sites == cells ? 0 : sites];
    for (int node = 0; node < cells && sites > cells; node++) {
      Arrays.fill(nodes, layout.firstSites[node], layout.firstSites[node + 1], node);
    }
    int delays = landscape.model().definition().delays().size();
    batches = new Batch[program.size() == 0 ? 0 : Parallel.parts(cells, COST * program.size())];
    Arrays.setAll(
        batches,
        part ->
            new Batch(
                program, Math.min(WIDTH, sites), count + conditions.length, delays, parameters));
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
    Parallel.ranges(
        batches.length,
        Double.POSITIVE_INFINITY,
        (from, to) -> {
          for (int part = from; part < to; part++) {
            evaluate(part, time, state, delayed, target);
          }
        });
  }

  /**
   * The same for outputs that do not read the past, at the start, when even the states that diffuse
   * are known within the cells. So a narrow release has its true density.
   */
  void evaluateStart(double time, double[] target) {
    Evaluator evaluator = program.compiled();
    double[] past = {};
    double[] values = new double[results.offsets.length];
    Arrays.fill(target, 0);
    for (int node = 0; node < layout.cells.size(); node++) {
      for (Cell.Patch patch : layout.cells.get(node).patches()) {
        evaluator.evaluate(time, patch.values(), past, parameters, values);
        for (int i = 0; i < values.length; i++) {
          target[results.offsets[i] + node] += patch.share() * values[i];
        }
      }
    }
  }

  private void evaluate(int part, double time, double[] state, double[] delayed, double[] target) {
    Batch batch = batches[part];
    int cells = layout.cells.size();
    int end = layout.firstSites[Parallel.start(cells, part + 1, batches.length)];
    for (int first = layout.firstSites[Parallel.start(cells, part, batches.length)];
        first < end;
        first += WIDTH) {
      int count = Math.min(WIDTH, end - first);
      for (int i = 0; i < states.offsets.length; i++) {
        read(state, i, first, count, batch.state[i]);
      }
      readConditions(batch, first, count);
      for (int i = 0; i < batch.delayed.length; i++) {
        System.arraycopy(delayed, i * layout.sites.length + first, batch.delayed[i], 0, count);
      }
      batch.evaluate(time, count);
      for (int i = 0; i < results.offsets.length; i++) {
        write(batch.results[i], i, first, count, target);
      }
    }
  }

  /** The same on the caller's own rows, if each cell is one site and nothing is delayed. */
  Optional<Dynamics.RowRates> inRows(int length) {
    if (nodes.length > 0 || batches[0].delayed.length > 0) {
      return Optional.empty();
    }
    var batch = new Batch(program, length, batches[0].state.length, 0, parameters);
    return Optional.of(
        (time, firstNode, state, rates) -> {
          System.arraycopy(state, 0, batch.state, 0, state.length);
          System.arraycopy(rates, 0, batch.results, 0, rates.length);
          readConditions(batch, firstNode, length);
          batch.evaluate(time, length);
        });
  }

  private void readConditions(Batch batch, int first, int count) {
    for (int i = 0; i < conditions.length; i++) {
      System.arraycopy(conditions[i], first, batch.state[states.offsets.length + i], 0, count);
    }
  }

  /** Reads a state at some sites from the first on. */
  private void read(double[] vector, int state, int first, int count, double[] row) {
    int offset = states.offsets[state];
    if (states.bySite[state] || nodes.length == 0) {
      System.arraycopy(vector, offset + first, row, 0, count);
      return;
    }
    for (int k = 0; k < count; k++) {
      row[k] = vector[offset + nodes[first + k]];
    }
  }

  private void write(double[] row, int result, int first, int count, double[] target) {
    int offset = results.offsets[result];
    if (results.bySite[result] || nodes.length == 0) {
      System.arraycopy(row, 0, target, offset + first, count);
      return;
    }
    for (int site = first; site < first + count; site++) {
      int node = nodes[site];
      int sites = layout.firstSites[node + 1] - layout.firstSites[node];
      double share = sites == 1 ? 1 : layout.sites[site].share();
      target[offset + node] =
          (site == layout.firstSites[node] ? 0 : target[offset + node]) + share * row[site - first];
    }
  }
}
