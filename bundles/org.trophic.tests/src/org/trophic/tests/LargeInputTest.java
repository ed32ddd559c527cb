package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.trophic.analysis.Choices;
import org.trophic.analysis.fit.Dataset;
import org.trophic.data.DataTable;
import org.trophic.data.Watcher;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Range;
import org.trophic.solver.Fit;
import org.trophic.solver.Monitor;
import org.trophic.solver.Observation;
import org.trophic.solver.Outcome;
import org.trophic.solver.Scan;
import org.trophic.solver.Settings;
import org.trophic.solver.Solver;
import org.trophic.solver.Sweep;
import org.trophic.solver.fit.Observations;

/**
 * Large inputs can be cancelled, and their economies change no result. The script "limits" tries
 * their memory.
 */
class LargeInputTest {
  private static final String TABLE = "t,N\n1,2\n2,3\n3,5\n";

  /** Cancels once it is asked from within a class, and then lets the time of grace pass. */
  private static final class CancelWithin implements Monitor {
    private final String name;
    private volatile boolean cancelled;

    CancelWithin(String name) {
      this.name = name;
    }

    @Override
    public boolean isCancelled() {
      if (cancelled) {
        LockSupport.parkNanos(100_000_000);
      } else if (StackWalker.getInstance()
          .walk(frames -> frames.anyMatch(frame -> frame.getClassName().endsWith(name)))) {
        cancelled = true;
      }
      return cancelled;
    }
  }

  @Test
  void analysesHearOfCancelInsideTheirLongStretches() {
    Model model = Models.example("rosenzweig");
    Solver solver = Installed.SOLVER;
    for (String place : List.of(".Faces", ".Eigenvalues", ".DenseLu", ".Integration")) {
      assertEquals(
          Outcome.CANCELLED, solver.equilibria(model, new CancelWithin(place)).outcome(), place);
    }
    assertEquals(
        Outcome.CANCELLED,
        solver.equilibria(Models.example("hutchinson"), new CancelWithin(".ComplexLu")).outcome());
    assertEquals(Outcome.CANCELLED, solver.cycle(model, new CancelWithin(".RowLu")).outcome());
    for (String place : List.of(".Faces", ".RowLu")) {
      assertEquals(
          Outcome.CANCELLED,
          solver
              .bifurcations(
                  model,
                  List.of(new Scan("K", new Range(1, 4))),
                  true,
                  partial -> {},
                  new CancelWithin(place))
              .outcome());
    }
    var sweep =
        new Sweep(
            List.of(new Sweep.Axis("K", 1, 2, 2, false)),
            List.of(Sweep.Measure.ROOT),
            Settings.DEFAULT);
    for (String place : List.of(".SweepPlan", ".Eigenvalues")) {
      assertEquals(
          Outcome.CANCELLED,
          solver.sweep(
              model,
              sweep,
              LongStream.range(0, 2).iterator(),
              1,
              cell -> {},
              new CancelWithin(place)));
    }
    Model hexagon = Models.example("cf-turing");
    assertTrue(
        String.valueOf(
                assertThrows(
                        ModelException.class,
                        () -> solver.modes(hexagon, 250, 0, new CancelWithin(".PolygonModes")))
                    .getMessage())
            .contains("cancelled"));
  }

  @Test
  void readingDataReportsProgressAndCanBeCancelled() {
    var shares = new ArrayList<Double>();
    DataTable table = DataTable.parse("data", TABLE, new Watcher(() -> false, shares::add));
    var cancelling = new Watcher(() -> true, share -> {});
    assertTrue(shares.getFirst() == 0 && shares.getLast() > 0.5, shares.toString());
    assertThrows(CancellationException.class, () -> DataTable.parse("data", TABLE, cancelling));
    Model model = Models.example("logistic");
    assertThrows(
        CancellationException.class,
        () -> Dataset.of(model, List.of(table.watchedBy(cancelling)), Choices.NONE));
  }

  /**
   * The line a + b t has closed forms. A threshold on a parameter forces derivatives by
   * differences.
   */
  @Test
  void aFitToVeryManyValuesIsStillTheirRegression() {
    int count = 21_000;
    var random = new Random(1);
    var data =
        new Observations(
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        new Observation(
                            i * 1e-4, "x", 1 + 2e-4 * i + 0.1 * random.nextGaussian(), i))
                .toList());
    double middle = (count - 1) * 1e-4 / 2;
    double spread =
        data.values().stream().mapToDouble(each -> Math.pow(each.time() - middle, 2)).sum();
    double slope =
        data.values().stream().mapToDouble(each -> (each.time() - middle) * each.value()).sum()
            / spread;
    double mean = data.values().stream().mapToDouble(Observation::value).sum() / count;
    double squares =
        data.values().stream()
            .mapToDouble(each -> Math.pow(each.value() - mean - slope * (each.time() - middle), 2))
            .sum();
    for (String rate : List.of("b", "if(x > -b, b, 0)")) {
      Model model = Models.model("parameter b = 1|variable x = 2|x' = " + rate);
      Fit fit = Samples.once(Samples.study(model, data, "b,x")).fit();
      assertEquals(slope, fit.estimates().getFirst().value(), 1e-8);
      assertEquals(squares, fit.sumOfSquares(), 1e-8);
      assertEquals(count - 2, fit.degreesOfFreedom());
      assertEquals(
          Math.sqrt(squares / (count - 2) / spread),
          fit.estimates().getFirst().standardError(),
          1e-9);
    }
  }
}
