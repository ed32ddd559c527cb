package org.trophic.solver.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.trophic.model.Range;
import org.trophic.solver.Monitor;
import org.trophic.solver.Observation;

/**
 * Descends from many starts. On oscillating data a wrong period makes a false minimum for each
 * cycle that is slipped, so a start is first fitted to the earliest data, and then to twice as many
 * again and again.
 */
final class Search {
  private static final int BATCH = 8;
  private static final int LEAST_STARTS = 16;
  private static final int MOST_STARTS = 64;
  private static final int ENOUGH_AGREEING = 4;
  private static final int MOST_VALUES = 4_000;

  /** Starts lie within this factor of the guess; every fourth ranges more widely. */
  private static final double SPREAD = 4;

  /** The best trial, how many starts were tried, and how many came to it. */
  record Found(Optional<Trial> best, int starts, int agreeing) {}

  private final Misfit misfit;
  private final FitPlan request;
  private final Observations data;
  private final Monitor monitor;
  private final AtomicInteger done = new AtomicInteger();

  /** Only the usable data are fitted, not all those of the request. */
  Search(Misfit misfit, FitPlan request, Observations usable, Monitor monitor) {
    this.misfit = misfit;
    this.request = request;
    this.monitor = monitor;
    data = usable.thinned(MOST_VALUES);
  }

  /** It decides only between whole batches, so the number of threads cannot change the result. */
  Found run() {
    int most = request.starts().orElse(MOST_STARTS);
    var ends = new ArrayList<Optional<Trial>>();
    Found found = judge(ends);
    try (ExecutorService pool =
        Executors.newFixedThreadPool(
            Math.min(BATCH, request.threads()), Thread.ofPlatform().daemon().factory())) {
      while (ends.size() < most && !isEnough(found) && !monitor.isCancelled()) {
        IntStream.range(ends.size(), Math.min(most, ends.size() + BATCH))
            .mapToObj(number -> CompletableFuture.supplyAsync(() -> descend(number), pool))
            .toList()
            .forEach(end -> ends.add(end.join()));
        found = judge(ends);
      }
    }
    return found;
  }

  private boolean isEnough(Found found) {
    return request.starts().isEmpty()
        && found.starts() >= LEAST_STARTS
        && found.agreeing() >= ENOUGH_AGREEING;
  }

  private Found judge(List<Optional<Trial>> ends) {
    List<Trial> trials = ends.stream().flatMap(Optional::stream).toList();
    Optional<Trial> best = trials.stream().min(Comparator.comparingDouble(Trial::sumOfSquares));
    double noise = 1e-5 * (request.logarithmic() ? 1 : data.magnitude());
    double level = 1.001 * best.map(Trial::sumOfSquares).orElse(0.0) + data.size() * noise * noise;
    return new Found(
        best,
        ends.size(),
        (int) trials.stream().filter(each -> each.sumOfSquares() <= level).count());
  }

  private Optional<Trial> descend(int number) {
    var random = new SplittableRandom(request.seed() * 1_000_003 + number);
    double[] values =
        misfit.unknowns.stream().mapToDouble(unknown -> start(unknown, number, random)).toArray();
    boolean relative = number % BATCH != 2;
    // The first start is the guess itself against all the data, so a good guess is never lost.
    for (int count = number == 0 ? data.size() : (values.length + 2) * (1 + number % 3);
        count < data.size();
        count *= 2) {
      values =
          Descent.from(values, misfit, data.first(count), Descent.Manner.tentative(relative))
              .map(Trial::values)
              .orElse(values);
    }
    Optional<Trial> end = Descent.from(values, misfit, data, Descent.Manner.searching(relative));
    int finished = done.incrementAndGet();
    monitor.progress(
        request.starts().isPresent()
            ? (double) finished / request.starts().getAsInt()
            : finished / (finished + (double) BATCH));
    return end;
  }

  private double start(Unknown unknown, int number, SplittableRandom random) {
    if (number == 0) {
      return unknown.guess();
    }
    double spread = number == 1 ? 0 : random.nextDouble(-1, 1);
    Optional<Observation> seen =
        data.of(unknown.name()).stream().limit(1).filter(value -> value.value() != 0).findFirst();
    if (seen.isPresent() && number % 4 != 0) {
      return unknown.confined(seen.get().value());
    }
    Range likely = unknown.likely();
    boolean wide = number % 4 == 3;
    if (unknown.hasLikelyRange() && (wide || unknown.guess() == 0)) {
      double share = (spread + 1) / 2;
      return unknown.confined(
          likely.low() > 0
              ? likely.low() * Math.pow(likely.high() / likely.low(), share)
              : likely.low() + (likely.high() - likely.low()) * share);
    }
    double size = unknown.scale() * Math.pow(wide ? SPREAD * SPREAD : SPREAD, spread);
    boolean negative =
        unknown.guess() == 0 ? random.nextBoolean() && likely.low() < 0 : unknown.guess() < 0;
    return unknown.confined(negative ? -size : size);
  }
}
