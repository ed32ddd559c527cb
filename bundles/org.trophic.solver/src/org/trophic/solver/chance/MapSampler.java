package org.trophic.solver.chance;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.definition.Chance;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.chance.Sampler.Sample;
import org.trophic.solver.simulation.Iteration;
import org.trophic.solver.simulation.MapSimulation;

/** Random runs in discrete time, where each noise is a new standard normal in every step. */
final class MapSampler implements Sampler {
  private final DefinedModel model;
  private final Settings settings;
  private final Evaluator updates;
  private final int first;

  /** The parameters, and then the noises. */
  private final double[] values;

  private Iteration iteration;

  MapSampler(DefinedModel model, Settings settings) {
    this.model = model;
    this.settings = settings;
    Chance chance = model.definition().chance();
    updates = model.programs().derive("noisy updates", algebra -> chance.updates()).compiled();
    first = model.parameterValues().length;
    values = Arrays.copyOf(model.parameterValues(), first + chance.noises().size());
    iteration = new Iteration(model);
  }

  @Override
  public Run run(RandomGenerator random, List<Recording> recordings, Monitor monitor) {
    Evaluator noisy =
        (time, state, delayed, parameters, next) -> {
          for (int k = first; k < values.length; k++) {
            values[k] = random.nextGaussian();
          }
          updates.evaluate(time, state, delayed, values, next);
        };
    iteration = new Iteration(model, noisy);
    Monitor within =
        () -> {
          Cancellation.current().check();
          return false;
        };
    return new MapSimulation(model, settings, iteration)
        .run(recordings, monitor == Monitor.NONE ? within : monitor);
  }

  @Override
  public Sample sample(RandomGenerator random, double[] times) {
    var cells =
        DoubleBuffer.allocate(
            times.length * (model.definition().declared() + model.outputs().size()));
    var recording =
        new Recording.At(
            Arrays.stream(times).boxed().toList(), row -> cells.put(row, 1, row.length - 1));
    Run run = run(random, List.of(recording), Monitor.NONE);
    while (run.outcome() == Outcome.COMPLETED && cells.hasRemaining()) {
      cells.put(lastValues());
    }
    return new Sample(cells.array(), cells.position(), run);
  }

  private double[] lastValues() {
    double[] extras = new double[model.outputs().size()];
    iteration.evaluate(model.programs().outputs().interpreted(), extras);
    return Vectors.append(iteration.state, extras);
  }
}
