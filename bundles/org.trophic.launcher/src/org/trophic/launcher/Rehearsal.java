package org.trophic.launcher;

import java.util.List;

/** Runs what people run most, so that Java sees which classes to archive. */
public final class Rehearsal {
  private static final List<String> COMMANDS =
      List.of(
          "simulate cf-example2 --until 100",
          "simulate rosenzweig --json --set K=3 --at 1",
          "sweep rosenzweig --vary K=1:9:2 --until 50",
          "equilibria rosenzweig");

  private Rehearsal() {}

  public static void main(String[] unused) throws Exception {
    Installation installation = Installation.running().orElseThrow();
    for (String command : COMMANDS) {
      Launcher.runDirectly(installation, List.of(command.split(" ")));
    }
    // The window, and commands with added families, start from the same archive.
    Launcher.main(new String[] {"uninstall", "--help"});
  }
}
