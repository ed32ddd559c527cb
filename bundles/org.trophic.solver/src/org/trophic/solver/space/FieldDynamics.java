package org.trophic.solver.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Space;
import org.trophic.model.syntax.Numbers;
import org.trophic.numerics.ode.Diffusion;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.space.Lattice;
import org.trophic.numerics.space.Parallel;
import org.trophic.solver.simulation.Memories;
import org.trophic.solver.simulation.ModelDynamics;

/**
 * A model at every node of a mesh. Components are one state's field after another, and so are the
 * delays.
 */
final class FieldDynamics implements Dynamics {
  private final DefinedModel model;
  private final ModelDynamics kinetics;
  private final Diffusion diffusion;
  private final int nodes;
  private final double[] parameters;
  private final double[][] places;
  private final double[][] starts;
  private final List<Delay> delays;
  private final NodeLoop rates;

  FieldDynamics(DefinedModel model, Meshing mesh) {
    this.model = model;
    kinetics = new ModelDynamics(model);
    diffusion = new Diffusion(mesh.lattice(), mesh.habitat().diffusion());
    int count = mesh.lattice().size();
    nodes = count;
    parameters = model.parameterValues();
    places = places(model.definition().space().orElseThrow(), mesh);
    starts =
        Arrays.stream(places)
            .parallel()
            .map(place -> Memories.starts(model, place))
            .toArray(double[][]::new);
    delays =
        kinetics.delays().stream()
            .flatMap(
                delay ->
                    IntStream.range(0, count)
                        .mapToObj(node -> new Delay(delay.component() * count + node, delay.lag())))
            .toList();
    rates = new NodeLoop(model.programs().rates());
    checkStarts();
  }

  /** For each node: X, Y and the value of each pattern. */
  private static double[][] places(Space space, Meshing mesh) {
    Lattice lattice = mesh.lattice();
    var columns = new ArrayList<>(List.of(lattice.x(), lattice.y()));
    for (Space.Pattern pattern : space.patterns()) {
      columns.add(
          pattern.isMode()
              ? ModeShapes.sample(
                  mesh.habitat().modes((int) pattern.number() + 1).getLast().shape(), mesh.grid())
              : new SplittableRandom(pattern.number()).doubles(lattice.size(), -1, 1).toArray());
    }
    return IntStream.range(0, lattice.size())
        .mapToObj(node -> columns.stream().mapToDouble(column -> column[node]).toArray())
        .toArray(double[][]::new);
  }

  private void checkStarts() {
    for (int node = 0; node < nodes; node++) {
      for (int state = 0; state < model.definition().declared(); state++) {
        double value = starts[node][state];
        if (!Double.isFinite(value) || value < 0 && kinetics.isNonNegative(state)) {
          throw model.startError(
              state,
              "would start at "
                  + Numbers.brief(value)
                  + " at X = "
                  + Numbers.brief(places[node][0])
                  + ", Y = "
                  + Numbers.brief(places[node][1])
                  + "; a start must be finite, and only a variable may be negative");
        }
      }
    }
  }

  double[] start() {
    return IntStream.range(0, dimension()).mapToDouble(i -> starts[i % nodes][i / nodes]).toArray();
  }

  /** A program, run at every node on all cores. */
  final class NodeLoop implements Dynamics.Function {
    private final Evaluator[] evaluators;
    private final int size;

    NodeLoop(Program program) {
      evaluators =
          Stream.generate(program::compiled).limit(Parallel.parts(nodes)).toArray(Evaluator[]::new);
      size = program.size();
    }

    @Override
    public void evaluate(double time, double[] state, double[] delayed, double[] results) {
      IntStream.range(0, evaluators.length)
          .parallel()
          .forEach(
              part -> {
                double[] here = new double[state.length / nodes];
                double[] past = new double[delayed.length / nodes];
                double[] values = new double[size];
                for (int node = Parallel.start(nodes, part, evaluators.length),
                        end = Parallel.start(nodes, part + 1, evaluators.length);
                    node < end;
                    node++) {
                  for (int i = 0; i < here.length; i++) {
                    here[i] = state[i * nodes + node];
                  }
                  for (int j = 0; j < past.length; j++) {
                    past[j] = delayed[j * nodes + node];
                  }
                  evaluators[part].evaluate(time, here, past, parameters, values);
                  for (int i = 0; i < size; i++) {
                    results[i * nodes + node] = values[i];
                  }
                }
              });
    }
  }

  @Override
  public int dimension() {
    return nodes * kinetics.dimension();
  }

  @Override
  public void rates(double time, double[] state, double[] delayed, double[] results) {
    rates.evaluate(time, state, delayed, results);
  }

  @Override
  public boolean isNonNegative(int component) {
    return kinetics.isNonNegative(component / nodes);
  }

  @Override
  public List<Delay> delays() {
    return delays;
  }

  @Override
  public double history(int delay, double time) {
    return kinetics.history(delay / nodes, time, starts[delay % nodes], places[delay % nodes]);
  }

  @Override
  public double nextSwitch(double from, double to) {
    return kinetics.nextSwitch(from, to);
  }

  @Override
  public double nextHistorySwitch(double from, double to) {
    return kinetics.nextHistorySwitch(from, to);
  }

  @Override
  public Optional<Diffusion> diffusion() {
    return Optional.of(diffusion);
  }
}
