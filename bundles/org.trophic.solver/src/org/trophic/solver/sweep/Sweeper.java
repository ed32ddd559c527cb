package org.trophic.solver.sweep;

import java.util.ArrayDeque;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.ode.Ensemble;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Sweep;

/**
 * Shares a sweep's cells among threads in chunks, and passes the results on in order. It keeps only
 * the chunks in hand.
 */
public final class Sweeper {
  private static final int QUICK_CHUNK = 1_024;
  private static final int SLOW_CHUNK = 32;

  private Sweeper() {}

  public static Outcome run(
      DefinedModel model,
      Sweep sweep,
      PrimitiveIterator.OfLong cells,
      int threads,
      Consumer<Sweep.Cell> results,
      Monitor monitor) {
    var plan = new SweepPlan(model, sweep);
    var stopped = new AtomicBoolean();
    Monitor halt = () -> stopped.get() || monitor.isCancelled();
    ThreadLocal<ChunkSolver> solvers = ThreadLocal.withInitial(() -> new ChunkSolver(plan, halt));
    boolean quick = plan.usesLanes && !plan.confirms;
    int longest = !quick ? SLOW_CHUNK : plan.watches ? Ensemble.WIDTH : QUICK_CHUNK;
    int chunk = Math.clamp(sweep.cells() / threads / 4, quick ? SLOW_CHUNK : 1, longest);
    var pending = new ArrayDeque<CompletableFuture<List<Sweep.Cell>>>();
    try (ExecutorService pool =
        Executors.newFixedThreadPool(
            threads, Thread.ofPlatform().daemon().name("Trophic sweep").factory())) {
      try {
        while (cells.hasNext() || !pending.isEmpty()) {
          while (cells.hasNext() && pending.size() < 8 * threads) {
            LongStream.Builder numbers = LongStream.builder();
            for (int i = 0; i < chunk && cells.hasNext(); i++) {
              numbers.add(cells.nextLong());
            }
            Supplier<List<Sweep.Cell>> work = () -> solvers.get().solve(numbers.build().toArray());
            pending.add(
                CompletableFuture.supplyAsync(
                    () -> Cancellation.attempt(halt::isCancelled, work).orElse(List.of()), pool));
          }
          List<Sweep.Cell> done = pending.removeFirst().join();
          if (monitor.isCancelled()) {
            return Outcome.CANCELLED;
          }
          done.forEach(results);
        }
      } finally {
        stopped.set(true);
      }
    }
    return Outcome.COMPLETED;
  }
}
