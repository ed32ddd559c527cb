package org.trophic.solver.chance;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.trophic.model.ModelException;
import org.trophic.model.definition.Chance;
import org.trophic.model.definition.Coverage;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Trait;
import org.trophic.model.syntax.Span;
import org.trophic.solver.Method;
import org.trophic.solver.Monitor;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Sampling;
import org.trophic.solver.Settings;
import org.trophic.solver.service.Scope;
import org.trophic.solver.simulation.Simulation;

/** Runs a model with its noise, and if asked with its processes one by one. */
public final class RandomSimulation {
  private RandomSimulation() {}

  /** Whether these settings leave anything in a model to chance. */
  public static boolean applies(DefinedModel model, Settings settings) {
    Chance chance = model.definition().chance();
    return settings
        .sampling()
        .filter(
            sampling ->
                sampling.runs() > 0
                    || !chance.noises().isEmpty()
                    || sampling.stochastic() && !chance.processes().isEmpty())
        .isPresent();
  }

  /** A single path is the first run of every ensemble of its seed. */
  public static Run run(
      DefinedModel model, Settings settings, List<Recording> recordings, Monitor monitor) {
    Optional<Span> noise = Trait.NOISE.placeIn(model.definition());
    if (model.isSpatial() && noise.isPresent()) {
      throw new ModelException(
          model.located(
              noise.get(),
              "this is noise, but simulations in space are for models without noise; remove it, or the habitat"));
    }
    if (recordings.stream().anyMatch(Recording.Fields.class::isInstance)) {
      Scope.FIELDS.check(model);
    }
    Scope.RANDOM.check(model);
    if (settings.method() != Method.AUTO) {
      throw new ModelException(
          model.source(), "a random run has a method of its own; leave --method at auto");
    }
    Sampling sampling = settings.sampling().orElseThrow();
    var laws = new Laws(model, sampling.stochastic());
    Coverage.check(
        model,
        List.of("chance", sampling.stochastic()),
        laws.formulas(),
        model.from(),
        Simulation.end(model, settings));
    Supplier<Sampler> samplers =
        () ->
            model.definition().isDiscrete()
                ? new MapSampler(model, settings)
                : new PathSampler(laws, settings);
    var streams = new SplittableRandom(sampling.seed());
    return sampling.runs() == 0
        ? samplers.get().run(streams.split(), recordings, monitor)
        : new Runs(model, settings, recordings).run(samplers, streams, monitor);
  }
}
