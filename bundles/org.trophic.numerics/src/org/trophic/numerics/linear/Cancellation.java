package org.trophic.numerics.linear;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Breaks off a cancelled analysis that is deep in a large computation. It belongs to the thread, so
 * that factorisations and the like need not be handed a monitor.
 */
public final class Cancellation {
  /** The time that an analysis has to notice by itself, and end with all that it has found. */
  private static final long GRACE_NANOSECONDS = 250_000_000;

  private static final ThreadLocal<Cancellation> CURRENT =
      ThreadLocal.withInitial(() -> new Cancellation(() -> false));

  private final BooleanSupplier isCancelled;
  private volatile OptionalLong noticed = OptionalLong.empty();

  private Cancellation(BooleanSupplier isCancelled) {
    this.isCancelled = isCancelled;
  }

  /** The result of some work; none if it was broken off. */
  public static <T> Optional<T> attempt(BooleanSupplier isCancelled, Supplier<T> work) {
    Cancellation outer = current();
    CURRENT.set(new Cancellation(isCancelled));
    try {
      return Optional.of(work.get());
    } catch (CancellationException brokenOff) {
      return Optional.empty();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** That of this thread's {@link #attempt}. Other threads that share the work may check it too. */
  public static Cancellation current() {
    return CURRENT.get();
  }

  /** Leaves the attempt, if that is cancelled and its grace is over. */
  public void check() {
    if (isCancelled.getAsBoolean()) {
      long since = noticed.orElseGet(System::nanoTime);
      noticed = OptionalLong.of(since);
      if (System.nanoTime() - since > GRACE_NANOSECONDS) {
        throw new CancellationException();
      }
    }
  }

  /**
   * Waits for a library's work, which makes no checks. If the attempt is left, that work runs to
   * its end on a thread of its own.
   */
  public <T> T await(Supplier<T> work) {
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(
            work, task -> Thread.ofPlatform().daemon().name("Trophic matrix").start(task));
    while (!result.isDone()) {
      check();
      result
          .handle((value, failure) -> true)
          .completeOnTimeout(false, 50, TimeUnit.MILLISECONDS)
          .join();
    }
    return result.join();
  }
}
