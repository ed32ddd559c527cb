package org.trophic.tests;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Bifurcation.Type;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Diagram;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep.Measure;
import org.trophic.tests.RandomEcology.Units;

/** Checks the analyses of one generated model against one another, and against other units. */
final class CrossCheck {
  /** Answers that contradict one another, and answers that said they were unsure. */
  final List<String> faults = new ArrayList<>();

  final List<String> doubts = new ArrayList<>();

  private final long seed;
  private final RandomEcology ecology;
  private final Units units;
  private final Model plain;
  private final Model other;

  /** The long-run measures of a cell; the extremes are by state. */
  private record LongRun(
      String regime, String survivors, double period, double exponent, List<Object> extremes) {
    double least(int state) {
      return (Double) extremes.get(2 * state);
    }

    double greatest(int state) {
      return (Double) extremes.get(2 * state + 1);
    }
  }

  CrossCheck(long seed) {
    this.seed = seed;
    ecology = new RandomEcology(seed);
    units = ecology.otherUnits();
    plain = Models.model(ecology.text(RandomEcology.PLAIN));
    other = Models.model(ecology.text(units));
  }

  CrossCheck run() {
    LongRun run = longRun(plain);
    List<Equilibrium> equilibria = equilibria(plain);
    compareUnits(run, longRun(other));
    compareUnits(equilibria, equilibria(other));
    switch (run.regime) {
      case "undecided" -> doubts.add("regime");
      case "steady" -> compareSteady(run, equilibria);
      default -> compareCycle(run);
    }
    compareSimulation(run, 1);
    // Branches of cycles cost more than all the rest.
    boolean cycles = seed % 3 == 0;
    Diagram diagram = diagram(seed % 2 == 0 ? plain : other, cycles);
    compareUnits(diagram, diagram(seed % 2 == 0 ? other : plain, false));
    new DiagramCheck(this, seed % 2 == 0 ? plain : other, diagram).run(seed, cycles);
    if (seed % 10 == 0) {
      compareMeshes();
    }
    return this;
  }

  String text() {
    return ecology.text(RandomEcology.PLAIN);
  }

  void expect(boolean holds, String fault, Object... details) {
    if (!holds) {
      faults.add(fault + " " + Arrays.toString(details));
    }
  }

  /** NaN, for what does not exist, agrees with itself. */
  static boolean agree(double first, double second, double tolerance) {
    return Double.compare(first, second) == 0
        || Math.abs(first - second) <= tolerance * Math.max(Math.abs(first), Math.abs(second));
  }

  static List<Object> measure(Model model, Measure... measures) {
    return Analyses.cell(model, "K", model.value("K"), Settings.DEFAULT, measures).results();
  }

  private static LongRun longRun(Model model) {
    List<Object> results =
        measure(model, Measure.REGIME, Measure.PERIOD, Measure.LYAPUNOV, Measure.EXTREMES);
    return new LongRun(
        results.get(0).toString(),
        results.get(1).toString(),
        (Double) results.get(2),
        (Double) results.get(3),
        results.subList(4, results.size()));
  }

  static List<Equilibrium> equilibria(Model model) {
    return Installed.SOLVER.equilibria(model, Monitor.NONE).equilibria();
  }

  private Diagram diagram(Model model, boolean cycles) {
    return Installed.SOLVER.bifurcations(
        model,
        List.of(Analyses.scan("K", 0.3 * ecology.enrichment, 2 * ecology.enrichment)),
        cycles,
        partial -> {},
        Monitor.NONE);
  }

  private void compareUnits(LongRun run, LongRun same) {
    if (same.regime.equals("undecided") || run.regime.equals("undecided")) {
      doubts.add("regime");
      return;
    }
    expect(
        run.regime.equals(same.regime)
            && run.survivors.equals(same.survivors)
            && agree(run.period * units.time(), same.period, 1e-4)
            && (run.regime.equals("irregular")
                ? Math.abs(run.exponent - same.exponent * units.time()) < 0.25 * run.exponent + 1e-4
                : agree(run.exponent, same.exponent * units.time(), 1e-5)),
        "the regime depends on the units",
        run,
        same);
  }

  private void compareUnits(List<Equilibrium> found, List<Equilibrium> same) {
    Predicate<Equilibrium> isolated = each -> each.type() != Equilibrium.Type.LINE_OF_EQUILIBRIA;
    expect(
        found.size() == same.size()
            && found.stream()
                .filter(isolated)
                .allMatch(
                    one ->
                        same.stream()
                            .anyMatch(
                                twin ->
                                    twin.stable().equals(one.stable())
                                        && one.state().keySet().stream()
                                            .allMatch(
                                                name ->
                                                    agree(
                                                        one.state().get(name) * units.of(name),
                                                        twin.state().get(name),
                                                        1e-6)))),
        "the equilibria depend on the units",
        found.stream().map(each -> each.type() + " " + each.state()).toList(),
        same.stream().map(each -> each.type() + " " + each.state()).toList());
  }

  private void compareUnits(Diagram withCycles, Diagram without) {
    Function<Diagram, List<Bifurcation>> ofEquilibria =
        diagram ->
            diagram.points().stream()
                .filter(point -> Set.of(Type.HOPF, Type.FOLD, Type.BRANCH).contains(point.type()))
                .toList();
    BiPredicate<Diagram, Diagram> covers =
        (all, some) ->
            ofEquilibria.apply(some).stream()
                .allMatch(
                    point ->
                        ofEquilibria.apply(all).stream()
                            .anyMatch(
                                twin ->
                                    twin.type() == point.type()
                                        && agree(
                                            twin.values().getFirst(),
                                            point.values().getFirst(),
                                            1e-6)
                                        && !(twin.lyapunov() * point.lyapunov() < 0)));
    expect(
        without.outcome() != Outcome.COMPLETED
            || covers.test(withCycles, without) && covers.test(without, withCycles),
        "the bifurcations depend on the units",
        ofEquilibria.apply(withCycles),
        ofEquilibria.apply(without));
  }

  private void compareSteady(LongRun run, List<Equilibrium> equilibria) {
    expect(
        Double.isNaN(run.exponent)
            || equilibria.stream()
                .anyMatch(
                    each -> {
                      List<Double> state = List.copyOf(each.state().values());
                      return each.stable().orElse(true)
                          && (each.type() == Equilibrium.Type.LINE_OF_EQUILIBRIA
                              || IntStream.range(0, state.size())
                                      .allMatch(i -> agree(state.get(i), run.least(i), 1e-6))
                                  && each.roots().getFirst().real() >= run.exponent * (1 + 1e-6));
                    }),
        "steady at no stable equilibrium",
        run);
    CycleSearch search = Installed.SOLVER.cycle(other, Monitor.NONE);
    expect(!search.message().contains("approaches"), "steady, yet it approaches a cycle");
  }

  private void compareCycle(LongRun run) {
    CycleSearch search = Installed.SOLVER.cycle(other, Monitor.NONE);
    Optional<Cycle> reached =
        search.cycle().filter(cycle -> search.message().contains("approaches"));
    expect(
        run.regime.equals("cycle")
            ? search
                .cycle()
                .filter(cycle -> agree(cycle.period(), run.period * units.time(), 1e-4))
                .isPresent()
            : reached.isEmpty(),
        "the regime and the cycle disagree",
        run,
        search.message(),
        search.cycle().map(Cycle::period));
  }

  /** A plain, long simulation, in which a trough that is too deep for a double ends the check. */
  private void compareSimulation(LongRun run, int length) {
    int size = plain.states().size();
    double until =
        length
            * Math.max(20_000 * Math.sqrt(ecology.slowness), run.period > 0 ? 60 * run.period : 0);
    double[][] least = new double[4][size];
    double[][] greatest = new double[4][size];
    Arrays.stream(least).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    Run result =
        Installed.SOLVER.simulate(
            plain,
            Settings.DEFAULT.withUntil(until).withTolerance(length == 1 ? 1e-8 : 1e-12),
            List.of(
                new Recording.Curve(
                    row -> {
                      int quarter = Math.min(3, (int) (4 * row[0] / until));
                      for (int i = 0; i < size; i++) {
                        least[quarter][i] = Math.min(least[quarter][i], row[i + 1]);
                        greatest[quarter][i] = Math.max(greatest[quarter][i], row[i + 1]);
                      }
                    })),
            Monitor.NONE);
    // A population that is climbing out of a deep trough needs a longer run.
    if (length < 100
        && IntStream.range(0, size)
            .anyMatch(
                i -> greatest[2][i] < greatest[3][i] && greatest[3][i] < 1e-3 * run.greatest(i))) {
      compareSimulation(run, 10 * length);
      return;
    }
    boolean underflowed =
        IntStream.range(0, size).anyMatch(i -> run.greatest(i) > 0 && least[3][i] == 0);
    for (int i = 0; i < size && result.outcome() == Outcome.COMPLETED && !underflowed; i++) {
      double miss = Math.abs(greatest[3][i] - run.greatest(i));
      boolean agrees =
          !(miss > 1e-300)
              || miss <= (run.regime.equals("irregular") ? 0.2 : 0.01) * run.greatest(i)
              || miss < 0.98 * Math.abs(greatest[2][i] - run.greatest(i));
      // A chaotic transient needs a longer and a stricter run too.
      if (!agrees && length == 1) {
        compareSimulation(run, 10);
        return;
      }
      expect(
          agrees,
          "a long run contradicts the regime",
          run,
          plain.states().get(i).name(),
          greatest[2][i],
          greatest[3][i]);
    }
  }

  private void compareMeshes() {
    var random = new SplittableRandom(seed);
    double length = random.nextDouble(20, 400);
    double spread = Math.exp(random.nextDouble(-2, 2));
    Model model = Models.model(ecology.spatialText(RandomEcology.PLAIN, length, spread));
    Model same = Models.model(ecology.spatialText(units, length, spread));
    Settings settings = Settings.DEFAULT.withUntil(40);
    Models.Result chosen =
        Models.simulate(
            same,
            Settings.DEFAULT.withUntil(40 * units.time()),
            rows -> new Recording.At(List.of(40 * units.time()), rows));
    if (!chosen.run().warnings().isEmpty() || chosen.run().outcome() != Outcome.COMPLETED) {
      doubts.add("mesh");
      return;
    }
    double[] finer =
        Models.at(
            model,
            settings.withResolution(2 * Installed.SOLVER.grid(model, settings).resolution()),
            40);
    for (int i = 1; i < finer.length; i++) {
      Quantity state = model.states().get(i - 1);
      double mean = chosen.last()[i] / units.of(state.name());
      expect(
          agree(mean, finer[i], 0.01), "a mean depends on the mesh", state.name(), mean, finer[i]);
    }
  }
}
