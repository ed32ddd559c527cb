package org.trophic.headless;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;

/** Where the standard streams lead. It is asked only once a command has run for a while. */
public interface Terminal {

  /** Whether standard error is a terminal. */
  boolean showsMessages();

  /** Whether standard output is one too. */
  default boolean showsResults() {
    return showsMessages();
  }

  /** How long a command runs before its progress is shown. */
  default Duration patience() {
    return Duration.ofSeconds(1);
  }

  /**
   * This process's own. Java tells only whether input and output both are a terminal, so a shell is
   * asked about each stream, and that answer serves where there is no shell.
   */
  static Terminal ofProcess(boolean interactive) {
    return new Terminal() {
      @Override
      public boolean showsResults() {
        return succeeds(
            new ProcessBuilder("/bin/sh", "-c", "test -t 1").redirectOutput(Redirect.INHERIT));
      }

      @Override
      public boolean showsMessages() {
        return succeeds(
            new ProcessBuilder("/bin/sh", "-c", "test -t 2").redirectError(Redirect.INHERIT));
      }

      private boolean succeeds(ProcessBuilder test) {
        try {
          return test.start().onExit().join().exitValue() == 0;
        } catch (IOException noShell) {
          return interactive;
        }
      }
    };
  }
}
