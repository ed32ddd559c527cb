package org.trophic.solver.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Variations;
import org.trophic.model.expression.TooLargeException;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Monitor;
import org.trophic.solver.Observation;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.simulation.Simulation;

/** Runs a model against data. A run that fails gives nothing. Any number of threads may use it. */
final class Misfit {
  /** The relative step of central differences: about the cube root of the integration's error. */
  private static final double STEP = 1e-4;

  /** Past this, sums of squares could overflow. */
  static final double LARGEST = 1e100;

  private static final double ROUNDING = 1e-11;
  private static final int LEAST_PATIENCE = 300;
  private static final int MOST_PATIENCE = 30_000;

  final List<Unknown> unknowns;
  final boolean logarithmic;
  final boolean exact;
  private final DefinedModel model;
  private final DefinedModel running;
  private final Monitor monitor;

  /** For each state and output: its place in a row, and the distance to each next derivative. */
  private final Map<String, int[]> places = new HashMap<>();

  /** How many reports of progress a run may make before it is given up as a wild one. */
  private final long patience;

  Misfit(DefinedModel model, FitPlan request, Monitor monitor) {
    this.model = model;
    this.monitor = monitor;
    unknowns = request.unknowns();
    logarithmic = request.logarithmic();
    List<String> names = unknowns.stream().map(Unknown::name).toList();
    exact = Variations.areExact(model, names);

    try {
      running =
          Variations.sensitivities(model, exact ? names : List.of(), request.data().span(model));
    } catch (TooLargeException e) {
      throw new ModelException(model.source(), "with their derivatives, " + e.getMessage());
    }
    int states = model.states().size();
    List<String> outputs = model.outputs();
    model
        .states()
        .forEach(state -> places.put(state.name(), new int[] {1 + places.size(), states}));
    for (int i = 0; i < outputs.size(); i++) {
      places.put(outputs.get(i), new int[] {1 + running.states().size() + i, outputs.size()});
    }
    var reports = new AtomicLong();
    Simulation.run(
        running,
        Settings.DEFAULT,
        List.of(),
        () -> reports.incrementAndGet() > MOST_PATIENCE || monitor.isCancelled());
    patience =
        LEAST_PATIENCE
            + request.data().size()
            + (reports.get() > MOST_PATIENCE ? 0 : 5 * reports.get());
  }

  Optional<Trial> at(double[] values, Observations data, double tolerance) {
    // A population that is held at zero has thrown a switch too.
    Optional<Trial> trial =
        run(values, data, exact ? tolerance : tolerance / 100)
            .flatMap(
                centre ->
                    exact && !centre.extinct()
                        ? Optional.of(centre.trial())
                        : differenced(centre, data, tolerance / 100));
    return trial.filter(
        found ->
            Stream.concat(Stream.of(found.residuals()), Arrays.stream(found.jacobian()))
                .flatMapToDouble(Arrays::stream)
                .allMatch(number -> Math.abs(number) < LARGEST));
  }

  /** Why the model gives no residuals at its own values. */
  String failure(Observations data) {
    Run run = Simulation.run(data.spanning(model).defined(), Settings.DEFAULT, List.of(), limit());
    return run.outcome() == Outcome.CANCELLED
        ? "the run needs too many steps"
        : run.outcome() != Outcome.COMPLETED
            ? run.message()
            : run.time() < data.span().high()
                ? String.join("; ", run.notes()) + ", before the data end"
                : logarithmic
                    ? "the model is not positive wherever there are data, so it has no logarithm"
                    : "the residuals or their derivatives are not finite";
  }

  private Monitor limit() {
    var reports = new AtomicLong();
    return () -> reports.incrementAndGet() > patience || monitor.isCancelled();
  }

  private record Ran(double[] residuals, Trial trial, boolean extinct) {}

  private Optional<Ran> run(double[] values, Observations data, double tolerance) {
    var named = new HashMap<String, Double>();
    IntStream.range(0, values.length).forEach(k -> named.put(unknowns.get(k).name(), values[k]));
    double[] residuals = new double[data.size()];
    var tableau = new Tableau(values, data.size());
    var next = new AtomicInteger();
    var recording =
        new Recording.At(
            data.values().stream().map(Observation::time).toList(),
            row ->
                residuals[next.get()] =
                    compare(row, data.values().get(next.getAndIncrement()), values, tableau));
    Settings settings = Settings.DEFAULT.withUntil(data.span().high()).withTolerance(tolerance);
    try {
      // Only the plain model knows which values it forbids.
      model.with(named);
      for (int k = 0; exact && k < values.length; k++) {
        named.put(Variations.weight(unknowns.get(k).name()), weight(k, values[k]));
      }
      Run run = Simulation.run(running.withUnchecked(named), settings, List.of(recording), limit());
      return next.get() == data.size()
          ? Optional.of(new Ran(residuals, tableau.trial(), !run.extinctions().isEmpty()))
          : Optional.empty();
    } catch (ModelException forbidden) {
      return Optional.empty();
    }
  }

  /** A power of two, which adds no rounding. */
  private double weight(int unknown, double value) {
    return Math.scalb(
        1.0, -Math.getExponent(Math.max(Math.abs(value), unknowns.get(unknown).scale())));
  }

  /** Adds a datum's row to the tableau, and gives its residual. */
  private double compare(double[] row, Observation observed, double[] values, Tableau tableau) {
    int[] place = places.get(observed.name());
    double value = row[place[0]];
    double residual = logarithmic ? Math.log(value / observed.value()) : value - observed.value();
    double[] slopes = new double[values.length];
    for (int k = 0; exact && k < slopes.length; k++) {
      double sum = row[place[0] + (k + 1) * place[1]];
      double derivative = sum - weight(k, values[k]) * value;
      slopes[k] =
          Math.abs(derivative) < ROUNDING * Math.abs(sum)
              ? 0
              : derivative / (logarithmic ? value : 1);
    }
    tableau.add(residual, slopes);
    return residual;
  }

  /** Central differences, or one-sided ones where the model forbids a side. */
  private Optional<Trial> differenced(Ran centre, Observations data, double tolerance) {
    double[] values = centre.trial().values();
    double[][] columns = new double[values.length][data.size()];
    for (int k = 0; k < values.length; k++) {
      Ran below = run(moved(values, k, -STEP), data, tolerance).orElse(centre);
      Ran above = run(moved(values, k, STEP), data, tolerance).orElse(centre);
      if (below == above) {
        return Optional.empty();
      }
      double width = above.trial().values()[k] - below.trial().values()[k];
      Arrays.setAll(
          columns[k],
          i ->
              difference(
                      below.residuals()[i],
                      centre.residuals()[i],
                      above.residuals()[i],
                      below != centre && above != centre)
                  / width);
    }
    var tableau = new Tableau(values, data.size());
    for (int i : IntStream.range(0, data.size()).toArray()) {
      tableau.add(centre.residuals()[i], Vectors.of(columns.length, k -> columns[k][i]));
    }
    return Optional.of(tableau.trial());
  }

  /**
   * The difference across the middle of three values. Where an event has passed a datum's time,
   * that of the other side is doubled.
   */
  private double difference(double below, double middle, double above, boolean central) {
    double lesser =
        Math.abs(middle - below) < Math.abs(above - middle) ? middle - below : above - middle;
    boolean jumps =
        central
            && !model.definition().events().isEmpty()
            && Math.abs(above - below) > 10 * Math.abs(lesser);
    return jumps ? 2 * lesser : above - below;
  }

  private double[] moved(double[] values, int unknown, double share) {
    double[] moved = values.clone();
    moved[unknown] +=
        share * Math.max(Math.abs(values[unknown]), unknowns.get(unknown).scale() / 100);
    return moved;
  }
}
