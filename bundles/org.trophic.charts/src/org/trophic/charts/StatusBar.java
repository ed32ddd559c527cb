package org.trophic.charts;

import java.util.function.BooleanSupplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.ProgressBar;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;
import org.trophic.ui.Worker;

/**
 * The line under a view: what it is doing or why it is out of date, progress with Cancel, and the
 * cursor's readout.
 */
final class StatusBar {
  /** Work that ends sooner than this, in milliseconds, shows no progress bar. */
  static final int PATIENCE = 300;

  private final Worker worker;
  private final CLabel message;
  private final Composite activity;
  private final ProgressBar progress;
  private final Runnable poll = this::poll;
  private final BooleanSupplier isOutdated;
  private String remark = "";
  private boolean failed;
  private String text = "";
  private String reading = "";
  private boolean alarming;
  private boolean busy;

  StatusBar(Composite parent, Worker worker, BooleanSupplier isOutdated) {
    this.isOutdated = isOutdated;
    this.worker = worker;
    Composite bar = Widgets.grid(parent, 2);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
    message = new CLabel(bar, SWT.NONE);
    activity = Widgets.grid(bar, 2);
    progress = new ProgressBar(activity, SWT.SMOOTH);
    GridDataFactory.swtDefaults().hint(90, SWT.DEFAULT).applyTo(progress);
    var cancel = new Link(activity, SWT.NONE);
    cancel.setText("<a>Cancel</a> ");
    cancel.addListener(SWT.Selection, event -> worker.cancel());
    Theme.follow(
        message,
        () -> {
          message.setForeground(alarming ? Theme.alarm() : Theme.quiet());
          GridDataFactory.fillDefaults()
              .grab(true, false)
              .hint(50, 5 + cancel.computeSize(SWT.DEFAULT, SWT.DEFAULT).y)
              .applyTo(message);
        });
    Widgets.show(activity, false);
  }

  boolean isBusy() {
    return busy;
  }

  /** Says what work has begun. */
  void begin(String work) {
    say(work, false);
    // Work that ends within this event leaves the line as it was, with nothing to paint.
    message.getDisplay().timerExec(0, this::write);
    busy = true;
    message.getDisplay().timerExec(PATIENCE, poll);
  }

  /** Says how the work ended, unless the text has an error. */
  void end(String outcome, boolean alarm) {
    remark = outcome;
    failed = alarm;
    boolean outdated = isOutdated.getAsBoolean();
    rest(
        outdated ? "Out of date: the text has an error. This is the last good model." : outcome,
        outdated || alarm);
  }

  /** Says the last outcome again. */
  void repeat() {
    end(remark, failed);
  }

  void clear() {
    rest("", false);
  }

  private void rest(String words, boolean alarm) {
    say(words, alarm);
    busy = false;
    write();
    Widgets.show(activity, false);
  }

  private void say(String words, boolean alarm) {
    text = words.replace('\n', ' ').replace("&", "&&");
    if (alarm != alarming) {
      message.setForeground(alarm ? Theme.alarm() : Theme.quiet());
    }
    alarming = alarm;
    reading = "";
  }

  void readout(String latest) {
    reading = latest;
    write();
  }

  /** A readout never hides that the view is out of date. */
  private void write() {
    if (!message.isDisposed()) {
      message.setText(
          reading.isEmpty() ? text : alarming || busy ? reading + "   " + text : reading);
      if (!text.equals(message.getToolTipText())) {
        message.setToolTipText(text);
      }
    }
  }

  private void poll() {
    if (busy && !progress.isDisposed()) {
      Widgets.show(activity, true);
      progress.setSelection((int) (100 * worker.progress()));
      message.getDisplay().timerExec(100, poll);
    }
  }
}
