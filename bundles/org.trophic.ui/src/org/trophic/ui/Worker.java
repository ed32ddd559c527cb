package org.trophic.ui;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.trophic.solver.Monitor;

/**
 * Runs one job at a time for a widget, off the UI thread. A newer job cancels the older one, and
 * nothing that a replaced job reports reaches the widget.
 */
public final class Worker {
  /** A job's link to its widget. */
  public final class Job implements Monitor {
    private volatile boolean cancelled;
    private volatile double done;
    private final long started = System.nanoTime();
    private final BlockingQueue<Runnable> updates = new LinkedBlockingQueue<>();
    private volatile boolean hasDelivered;
    private boolean isAwaited;

    @Override
    public boolean isCancelled() {
      return cancelled;
    }

    @Override
    public void progress(double fraction) {
      done = fraction;
    }

    /** Runs an update on the UI thread, unless this job has been replaced by then. */
    public void deliver(Runnable update) {
      if (!hasDelivered) {
        hasDelivered = true;
        isQuick = System.nanoTime() - started < QUICK.toNanos();
      }
      updates.add(update);
      try {
        display.asyncExec(() -> run(updates.poll()));
      } catch (SWTException closing) {
        cancelled = true;
      }
    }

    private void run(@Nullable Runnable update) {
      if (update != null && current == this && !owner.isDisposed()) {
        update.run();
      }
    }
  }

  /** About one frame of the screen. */
  private static final Duration QUICK = Duration.ofMillis(16);

  /** The milliseconds within which a job is brief, so that its results can follow a drag. */
  private static final int BRIEF = 200;

  /** Jobs count as brief until one takes this long, so that one hitch does not freeze a drag. */
  private static final int LONG = 500;

  private volatile boolean isQuick;
  private volatile boolean isBrief = true;
  private final Widget owner;
  private final Display display;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          Thread.ofPlatform().daemon().name("Trophic worker").factory());
  private Job current = new Job();

  public Worker(Widget owner) {
    this.owner = owner;
    display = owner.getDisplay();
    owner.addListener(
        SWT.Dispose,
        event -> {
          cancel();
          thread.shutdown();
        });
  }

  /** Starts a job after a pause in milliseconds, within which it may be replaced at no cost. */
  public void start(int pause, Consumer<Job> work) {
    isBrief = true;
    launch(pause, work);
  }

  /**
   * Starts the last job's work for other values, as in a drag. There is no pause unless such jobs
   * have proved to be long.
   */
  public void repeat(int pause, Consumer<Job> work) {
    boolean atOnce = isBrief;
    launch(atOnce ? 0 : pause, job -> time(work, job));
    current.isAwaited = atOnce;
  }

  private void launch(int pause, Consumer<Job> work) {
    abandon();
    Job job = current;
    isQuick &= pause == 0;
    Runnable launch =
        () -> {
          if (current == job && !owner.isDisposed()) {
            thread.execute(() -> work.accept(job));
          }
        };
    if (pause > 0) {
      display.timerExec(pause, launch);
    } else {
      launch.run();
    }
  }

  private void time(Consumer<Job> work, Job job) {
    long begun = System.nanoTime();
    work.accept(job);
    long taken = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - begun);
    isBrief = isBrief ? taken < LONG : taken < BRIEF && !job.cancelled;
  }

  /** Whether a repeated job is expected to be brief. */
  public boolean isBrief() {
    return isBrief;
  }

  /** The milliseconds for which this job may still be expected to end; 0 if it is a long one. */
  public int patience() {
    long age = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - current.started);
    return current.isAwaited ? Math.clamp(LONG - age, 0, LONG) : 0;
  }

  /**
   * Takes the job's next update now if it has come, and waits for its first if the last job's came
   * within a frame. Then a slider and its chart are painted together, even while the events of a
   * drag leave no idle moment.
   */
  public void awaitIfQuick() {
    try {
      boolean waits = isQuick && !current.hasDelivered;
      Runnable update = current.updates.poll(waits ? QUICK.toNanos() : 0, TimeUnit.NANOSECONDS);
      isQuick &= !waits || update != null;
      current.run(update);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Asks the job to stop; what it has found so far is still delivered. */
  public void cancel() {
    current.cancelled = true;
  }

  /** Stops the job, and drops what it reports. */
  public void abandon() {
    cancel();
    current = new Job();
  }

  /** How much of the job is done, from 0 to 1. */
  public double progress() {
    return current.done;
  }
}
