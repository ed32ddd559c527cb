package org.trophic.headless;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.trophic.analysis.Output;

/** Standard output, for results alone, and standard error, for all else. Both are UTF-8. */
public final class Console implements Output {
  private final Writer out;
  private final PrintWriter err;
  private final boolean interactive;

  private final Progress progress = new Progress();
  private final ProgressLine line;

  /** One whose streams are both a terminal, or neither. */
  public Console(OutputStream out, OutputStream err, boolean interactive) {
    this(out, err, interactive, () -> interactive);
  }

  public Console(OutputStream out, OutputStream err, boolean interactive, Terminal terminal) {
    line = new ProgressLine(progress, err, terminal);
    this.out =
        new BufferedWriter(
            new OutputStreamWriter(line.aroundResults(out), StandardCharsets.UTF_8), 1 << 16);
    this.err = new PrintWriter(line.aroundMessages(err), true, StandardCharsets.UTF_8);
    this.interactive = interactive;
  }

  /**
   * This process's own descriptors. System.out would hide a closed pipe and choose its own
   * encoding.
   */
  static Console ofProcess() {
    boolean interactive = isAtTerminal();
    return new Console(
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        interactive,
        Terminal.ofProcess(interactive));
  }

  /**
   * From Java 22 to 24 there is a console even in a pipe; only a method that Java 21 lacks tells.
   */
  private static boolean isAtTerminal() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /** Names what the command does from now on, and gives the monitor that hears how far that is. */
  Progress stage(String name) {
    return progress.stage(name);
  }

  ProgressLine progressLine() {
    return line;
  }

  @Override
  public Runnable countCells(long before, long total, boolean always) {
    Runnable count = progress.cells(before, total);
    if (always) {
      line.start(true);
    }
    return count;
  }

  @Override
  public Writer out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  /** Whether a person is there to answer a question. */
  boolean isInteractive() {
    return interactive;
  }

  @Override
  public void note(Object message) {
    err.println(message);
  }

  /** Asks a question at the terminal. */
  boolean confirms(String question) throws IOException {
    err.print(question + " [y/N] ");
    err.flush();
    return Character.toLowerCase(System.in.read()) == 'y';
  }
}
