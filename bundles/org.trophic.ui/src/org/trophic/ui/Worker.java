package org.trophic.ui;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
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
      try {
        display.asyncExec(
            () -> {
              if (current == this && !owner.isDisposed()) {
                update.run();
              }
            });
      } catch (SWTException closing) {
        cancelled = true;
      }
    }
  }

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
    abandon();
    Job job = current;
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
