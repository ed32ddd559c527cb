package org.trophic.solver.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.cycle.Mesh;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.numerics.ode.Status;
import org.trophic.solver.Monitor;
import org.trophic.solver.simulation.Memories;
import org.trophic.solver.simulation.ModelDynamics;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.Face;

/** The steps of a simulation, in which to look for loops. */
final class Track {
  private static final int MOST_RETURNS = 8;

  /**
   * A stretch of the track that nearly closes. It passes exactly through its anchor, and its gap is
   * relative to its extent.
   */
  record Loop(Mesh mesh, double[] guess, double[] anchor, double gap) {}

  private final Integration run;
  private final List<Double> times = new ArrayList<>();
  private final List<double[]> states = new ArrayList<>();

  Track(DefinedModel model) {
    double[] start = Memories.starts(model, model.centre());
    run =
        new Integration(
            new ModelDynamics(model),
            model.from(),
            start,
            model.from() + 1e6 * (model.until() - model.from()),
            1e-9,
            Scheme.AUTOMATIC);
    times.add(model.from());
    states.add(start);
  }

  Status status() {
    return run.status();
  }

  double time() {
    return run.time();
  }

  double[] last() {
    return states.getLast();
  }

  /** Goes on until it has this many points, or the run ends. */
  void extend(int steps, Monitor monitor) {
    while (states.size() < steps && !monitor.isCancelled() && run.advance()) {
      double from = times.getLast();
      int pieces = run.isOfHighOrder() ? 4 : 1;
      for (int left = pieces - 1; left >= 0; left--) {
        double time = run.time() - (run.time() - from) * left / pieces;
        double[] state = new double[last().length];
        run.stateAt(time, state);
        times.add(time);
        states.add(state);
      }
    }
  }

  /** The latest state, without the populations that are dying out. */
  double[] survivors(Equations equations) {
    double[] survivors = last().clone();
    for (int i = 0; i < survivors.length; i++) {
      int state = i;
      ToDoubleFunction<List<double[]>> peak =
          part -> part.stream().mapToDouble(each -> each[state]).max().orElse(0);
      if (equations.isPopulation(i)
          && peak.applyAsDouble(states.subList(states.size() / 2, states.size()))
              < 1e-9 * peak.applyAsDouble(states)) {
        survivors[i] = 0;
      }
    }
    return survivors;
  }

  /**
   * The loops that start at the first state, or else those that end at the last; shortest first.
   */
  List<Loop> loops(Face face, boolean fromStart) {
    List<double[]> path = fromStart ? states : states.reversed();
    List<Double> clock = fromStart ? times : times.reversed();
    var loops = new ArrayList<Loop>();
    var points = new ArrayList<double[]>();
    double extent = 0;
    double side = 0;
    for (int i = 0, returns = 0; i < path.size() && returns < MOST_RETURNS; i++) {
      points.add(face.coordinates(path.get(i)));
      double[] offset = Vectors.minus(points.get(i), points.getFirst());
      double previous = side;
      side = i == 0 ? 0 : Vectors.dot(offset, Vectors.minus(points.get(1), points.getFirst()));
      extent = Math.max(extent, Vectors.length(offset));
      if (previous < 0 && side >= 0 && extent > 1e-6) {
        returns++;
        double share = previous / (previous - side);
        double[] gap =
            Vectors.plus(offset, share - 1, Vectors.minus(points.get(i), points.get(i - 1)));
        double period =
            Math.abs(
                clock.get(i - 1) + share * (clock.get(i) - clock.get(i - 1)) - clock.getFirst());
        double[] phases =
            clock.subList(0, i + 1).stream()
                .mapToDouble(time -> Math.abs(time - clock.getFirst()) / period)
                .toArray();
        if (Vectors.length(gap) < 0.2 * extent) {
          loops.add(
              loop(
                  List.copyOf(points),
                  phases,
                  gap,
                  period,
                  fromStart,
                  Vectors.length(gap) / extent));
        }
      }
    }
    return loops;
  }

  /** The gap is spread over the loop, and the mesh is fine where the steps were short. */
  private static Loop loop(
      List<double[]> points,
      double[] phases,
      double[] gap,
      double period,
      boolean forward,
      double relativeGap) {
    int count = phases.length;
    double[] ascending =
        IntStream.range(0, count)
            .mapToDouble(i -> Math.clamp(forward ? phases[i] : 1 - phases[count - 1 - i], 0, 1))
            .toArray();
    Mesh mesh =
        Mesh.equidistributed(
            ascending,
            IntStream.range(0, count).asDoubleStream().toArray(),
            Math.clamp(count / 6, 24, 300),
            gap.length);
    double[] orbit =
        mesh.sample(
            phase -> {
              double along = forward ? phase : 1 - phase;
              int found = Arrays.binarySearch(phases, along);
              int before = Math.clamp(found >= 0 ? found : -found - 2, 0, count - 2);
              double share = (along - phases[before]) / (phases[before + 1] - phases[before]);
              return Vectors.plus(
                  Vectors.plus(
                      points.get(before),
                      share,
                      Vectors.minus(points.get(before + 1), points.get(before))),
                  -along,
                  gap);
            });
    return new Loop(
        mesh, Vectors.append(orbit, Math.log(period), 0), points.getFirst(), relativeGap);
  }
}
