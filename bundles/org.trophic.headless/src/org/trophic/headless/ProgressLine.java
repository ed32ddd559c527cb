package org.trophic.headless;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Keeps a command's progress on the terminal's last line, and out of the way of all else that is
 * written.
 */
final class ProgressLine {
  private static final Duration INTERVAL = Duration.ofMillis(250);

  /** A line that wraps could not be taken back. */
  private static final int WIDEST = 79;

  private final Progress progress;
  private final PrintStream screen;
  private final Terminal terminal;
  private Optional<Thread> painter = Optional.empty();
  private volatile boolean sharedWithResults;
  private boolean midLine;
  private boolean forced;
  private int drawn;

  ProgressLine(Progress progress, OutputStream err, Terminal terminal) {
    this.progress = progress;
    this.terminal = terminal;
    screen = new PrintStream(err, true, StandardCharsets.UTF_8);
  }

  /** Shows the line at a terminal after a while; or, if it is forced, anywhere and at once. */
  synchronized void start(boolean force) {
    painter.ifPresent(Thread::interrupt);
    forced = force;
    painter =
        Optional.of(
            Thread.ofPlatform().daemon().name("Trophic progress").start(() -> paint(force)));
  }

  /** Takes the line away, or leaves it whole if it was forced. */
  synchronized void stop() {
    painter.ifPresent(Thread::interrupt);
    painter = Optional.empty();
    erase();
    if (forced) {
      screen.println(progress.line());
      forced = false;
    }
  }

  private void paint(boolean force) {
    try {
      Thread.sleep(force ? Duration.ZERO : terminal.patience());
      if (force || terminal.showsMessages()) {
        sharedWithResults = terminal.showsResults();
        while (draw()) {
          Thread.sleep(INTERVAL);
        }
      }
    } catch (InterruptedException | OutOfMemoryError ended) {
      // The command has ended, or is about to say why it must.
    }
  }

  /** The cursor is left at the line's start, so that a program down the pipe writes over it. */
  private synchronized boolean draw() {
    boolean wanted = !Thread.currentThread().isInterrupted();
    if (wanted && !midLine) {
      String line = progress.line();
      line = line.substring(0, Math.min(line.length(), WIDEST));
      screen.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())) + "\r");
      drawn = line.length();
    }
    return wanted;
  }

  private void erase() {
    if (drawn > 0) {
      screen.print(" ".repeat(drawn) + "\r");
      drawn = 0;
    }
  }

  OutputStream aroundResults(OutputStream out) {
    return new Sharing(out, () -> sharedWithResults);
  }

  OutputStream aroundMessages(OutputStream err) {
    return new Sharing(err, () -> true);
  }

  /**
   * Holds an unfinished line back until a flush, so that progress can go on below the finished
   * ones.
   */
  private final class Sharing extends OutputStream {
    private final OutputStream target;
    private final BooleanSupplier sharesScreen;
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();

    Sharing(OutputStream target, BooleanSupplier sharesScreen) {
      this.target = target;
      this.sharesScreen = sharesScreen;
    }

    @Override
    public void write(int next) throws IOException {
      write(new byte[] {(byte) next}, 0, 1);
    }

    @Override
    @NonNullByDefault({})
    public void write(byte[] bytes, int offset, int length) throws IOException {
      int whole = length;
      while (whole > 0 && bytes[offset + whole - 1] != '\n') {
        whole--;
      }
      if (whole > 0) {
        held.write(bytes, offset, whole);
        pass(false);
      }
      held.write(bytes, offset + whole, length - whole);
    }

    @Override
    public void flush() throws IOException {
      if (held.size() > 0) {
        pass(true);
      }
      target.flush();
    }

    private void pass(boolean unfinished) throws IOException {
      byte[] bytes = held.toByteArray();
      held.reset();
      synchronized (ProgressLine.this) {
        if (sharesScreen.getAsBoolean()) {
          erase();
          midLine = unfinished;
        }
        target.write(bytes);
      }
    }
  }
}
