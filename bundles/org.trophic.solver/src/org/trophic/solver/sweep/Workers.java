package org.trophic.solver.sweep;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.solver.Monitor;

/** Does pieces of work on several threads, and passes their results on in order. */
public final class Workers {
  private Workers() {}

  /**
   * Takes pieces, and passes results on, on the calling thread. Only a few are in hand at once.
   *
   * @param next gives the next piece, if there is one; a piece is told when to give up
   * @param taker says whether to go on
   * @return whether it was not cancelled
   */
  public static <T> boolean run(
      int threads,
      Supplier<Optional<Function<Monitor, T>>> next,
      Predicate<T> taker,
      Monitor monitor) {
    var stopped = new AtomicBoolean();
    Monitor halt = () -> stopped.get() || monitor.isCancelled();
    var pending = new ArrayDeque<CompletableFuture<Optional<T>>>();
    try (ExecutorService pool =
        Executors.newFixedThreadPool(
            threads, Thread.ofPlatform().daemon().name("Trophic worker").factory())) {
      try {
        while (true) {
          Stream.generate(next)
              .limit(8 * threads - pending.size())
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .forEach(
                  piece ->
                      pending.add(
                          CompletableFuture.supplyAsync(
                              () ->
                                  Cancellation.attempt(halt::isCancelled, () -> piece.apply(halt)),
                              pool)));
          if (pending.isEmpty()) {
            return true;
          }
          Optional<T> done = await(pending.removeFirst());
          if (monitor.isCancelled()) {
            return false;
          }
          if (!taker.test(done.orElseThrow())) {
            return true;
          }
        }
      } finally {
        stopped.set(true);
      }
    }
  }

  /** A refusal stays one. */
  private static <T> Optional<T> await(CompletableFuture<Optional<T>> result) {
    try {
      return result.join();
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof ModelException refusal ? refusal : failed;
    }
  }
}
