package org.trophic.headless;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Standard output, for results alone, and standard error, for all else. Both are UTF-8. */
public final class Console {
  private final Writer out;
  private final PrintWriter err;
  private final boolean interactive;

  public Console(OutputStream out, OutputStream err, boolean interactive) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
    this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
    this.interactive = interactive;
  }

  Writer out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  /** Whether a person is watching, who would like to see progress. */
  boolean isInteractive() {
    return interactive;
  }

  void note(Object message) {
    err.println(message);
  }

  /** Asks a question at the terminal. */
  boolean confirms(String question) throws IOException {
    err.print(question + " [y/N] ");
    err.flush();
    return Character.toLowerCase(System.in.read()) == 'y';
  }
}
