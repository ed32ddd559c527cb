package org.trophic.solver.chance;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Generations;
import org.trophic.numerics.chance.Tallies;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Sampling;
import org.trophic.solver.Settings;
import org.trophic.solver.chance.Sampler.Sample;
import org.trophic.solver.simulation.Schedule;
import org.trophic.solver.sweep.Workers;

/**
 * An ensemble. Each run has its own stream, and the runs are tallied in their order, so the threads
 * change nothing. Rows end where the first run fails: statistics of the others alone would leave
 * out the most extreme.
 */
final class Runs {
  /** Each has a tally of up to 1.7 kB. */
  private static final int MOST_CELLS = 250_000;

  private static final int CURVE_INTERVALS = 500;
  private static final int MOST_WARNINGS = 6;

  private final DefinedModel model;
  private final Sampling sampling;
  private final List<Recording> recordings;
  private final double until;
  private final List<List<Statistic>> statistics;
  private final double[] times;
  private final int cells;
  private final Tallies tallies;
  private final Set<String> warnings = new LinkedHashSet<>();
  private Optional<Run> failure = Optional.empty();
  private int failedRun;
  private int failures;
  private int stops;
  private int given;
  private int done;
  private long steps;
  private long events;

  /** How many of the tallies have every run so far. */
  private int known;

  Runs(DefinedModel model, Settings settings, List<Recording> wanted) {
    this.model = model;
    sampling = settings.sampling().orElseThrow();
    double end = settings.until(model);
    until =
        model.definition().isDiscrete()
            ? model.from() + Generations.stepsTo(end, model.from())
            : end;
    recordings = wanted.stream().map(each -> evenly(each, model, until, CURVE_INTERVALS)).toList();
    statistics = Statistic.byColumn(model);
    times = times();
    cells = times.length * statistics.size();
    known = cells;
    tallies = new Tallies(cells, sampling.runs());
  }

  /** A recording, with so many equal intervals in place of a curve. */
  static Recording evenly(Recording recording, DefinedModel model, double until, int intervals) {
    double interval = Recording.Every.interval(until - model.from(), intervals);
    return recording instanceof Recording.Curve
        ? new Recording.Every(
            model.definition().isDiscrete() ? Math.ceil(interval) : interval, recording.rows())
        : recording;
  }

  private Schedule schedule(Recording recording) {
    return new Schedule(recording, model, until, false, time -> new double[0]);
  }

  private double[] times() {
    var all = new TreeSet<Double>();
    for (Recording recording : recordings) {
      for (Schedule schedule = schedule(recording); schedule.next() <= until; schedule.skip()) {
        all.add(schedule.next());
        if ((long) all.size() * statistics.size() > MOST_CELLS) {
          throw new ModelException(
              model.source(),
              "an ensemble of this model has at most %d rows; ask for fewer, with --every or --at"
                  .formatted(MOST_CELLS / statistics.size()));
        }
      }
    }
    return all.stream().mapToDouble(Double::doubleValue).toArray();
  }

  Run run(Supplier<Sampler> maker, SplittableRandom streams, Monitor monitor) {
    Map<Thread, Sampler> samplers = new ConcurrentHashMap<>();
    int size = Math.max(1, cells);
    int threads = Math.min(sampling.threads(), 8 * MOST_CELLS / size);
    Supplier<Optional<Function<Monitor, List<Sample>>>> next =
        () -> {
          // The first pieces are small, so that slow runs show progress and share the threads.
          int count =
              Math.min(
                  sampling.runs() - given,
                  Math.clamp(given / (16 * threads), 1, Math.clamp(50_000 / size, 1, 256)));
          given += count;
          List<SplittableRandom> own = Stream.generate(streams::split).limit(count).toList();
          return count == 0
              ? Optional.empty()
              : Optional.of(
                  halt -> {
                    Sampler sampler =
                        samplers.computeIfAbsent(Thread.currentThread(), thread -> maker.get());
                    return own.stream()
                        .takeWhile(stream -> !halt.isCancelled())
                        .map(stream -> sampler.sample(stream, times))
                        .toList();
                  });
        };
    boolean whole =
        Workers.run(
            threads,
            next,
            samples -> {
              monitor.progress((double) (done + samples.size()) / sampling.runs());
              return samples.stream().allMatch(this::take);
            },
            monitor);
    write();
    return result(whole);
  }

  /** Says whether more runs are worth their time, which they are not if one has stalled. */
  private boolean take(Sample sample) {
    Run run = sample.run();
    done++;
    steps += run.effort().steps();
    events += run.eventCount();
    if (!warnings.containsAll(run.warnings())) {
      run.warnings().stream().limit(MOST_WARNINGS - warnings.size()).forEach(warnings::add);
    }
    known = Math.min(known, sample.known());
    tallies.add(sample.values(), known);
    if (run.outcome() == Outcome.COMPLETED) {
      stops += run.time() < until ? 1 : 0;
      return true;
    }
    failures++;
    if (failure.filter(first -> first.time() <= run.time()).isEmpty()
        || run.outcome() == Outcome.STALLED) {
      failure = Optional.of(run);
      failedRun = done;
    }
    known = run.outcome() == Outcome.STALLED && done < sampling.runs() ? 0 : known;
    return run.outcome() != Outcome.STALLED;
  }

  private void write() {
    double[] row = new double[1 + statistics.stream().mapToInt(List::size).sum()];
    double last =
        done == 0 || known == 0 ? Double.NEGATIVE_INFINITY : times[known / statistics.size() - 1];
    for (Recording recording : recordings) {
      for (Schedule schedule = schedule(recording); schedule.next() <= last; schedule.skip()) {
        int cell = Arrays.binarySearch(times, schedule.next()) * statistics.size();
        int column = 0;
        row[column++] = schedule.next();
        for (List<Statistic> wanted : statistics) {
          for (Statistic statistic : wanted) {
            row[column++] = statistic.reading.applyAsDouble(tallies, cell);
          }
          cell++;
        }
        recording.rows().accept(row);
      }
    }
  }

  private Run result(boolean whole) {
    String count =
        done < sampling.runs()
            ? "the other runs were given up"
            : "%d of %d runs failed, and the rows end before the earliest failure"
                .formatted(failures, done);
    String message =
        failure
            .map(first -> "%s (in run %d; %s)".formatted(first.message(), failedRun, count))
            .orElse(whole ? "" : "cancelled after %d of %d runs".formatted(done, sampling.runs()));
    return new Run(
        failure.map(Run::outcome).orElse(whole ? Outcome.COMPLETED : Outcome.CANCELLED),
        failure.map(Run::time).orElse(until),
        Map.of(),
        message,
        List.copyOf(warnings),
        new Run.Effort(steps, 0, 0),
        Double.NaN,
        stops == 0
            ? List.of()
            : List.of(
                "an event stopped %d of %d runs, and each keeps its last state in the later rows"
                    .formatted(stops, done)),
        List.of(),
        events);
  }
}
