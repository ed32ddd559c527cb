package org.trophic.solver.sweep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.ode.Ensemble;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Sweep;

/**
 * Shares a sweep's cells among threads in chunks, and passes the results on in order. It keeps only
 * the chunks in hand.
 */
public final class Sweeper {
  private static final int QUICK_CHUNK = 4_096;
  private static final int SLOW_CHUNK = 32;

  private Sweeper() {}

  public static Outcome run(
      DefinedModel model,
      Sweep sweep,
      PrimitiveIterator.OfLong cells,
      int threads,
      Consumer<Sweep.Cell> results,
      Monitor monitor) {
    DefinedModel suited = model;
    for (Sweep.Axis axis : sweep.axes()) {
      suited = suited.across(axis.name(), axis.first(), axis.last());
    }
    var plan = new SweepPlan(suited, sweep);
    Map<Thread, ChunkSolver> solvers = new ConcurrentHashMap<>();
    boolean quick = plan.usesLanes && !plan.confirms;
    int longest =
        model.isSpatial() ? 1 : !quick ? SLOW_CHUNK : plan.watches ? Ensemble.WIDTH : QUICK_CHUNK;
    int chunk =
        Math.clamp(
            sweep.cells() / threads / (quick && !plan.watches ? 2 : 4),
            quick ? SLOW_CHUNK : 1,
            longest);
    Supplier<Optional<Function<Monitor, List<Sweep.Cell>>>> next =
        () -> {
          LongStream.Builder taken = LongStream.builder();
          for (int i = 0; i < chunk && cells.hasNext(); i++) {
            taken.add(cells.nextLong());
          }
          long[] numbers = taken.build().toArray();
          return numbers.length == 0
              ? Optional.empty()
              : Optional.of(
                  halt ->
                      solvers
                          .computeIfAbsent(
                              Thread.currentThread(), thread -> new ChunkSolver(plan, halt))
                          .solve(numbers));
        };
    Predicate<List<Sweep.Cell>> taker =
        done -> {
          done.forEach(results);
          return true;
        };
    return Workers.run(threads, next, taker, monitor) ? Outcome.COMPLETED : Outcome.CANCELLED;
  }
}
