package org.trophic.analysis.modes;

import java.util.List;
import org.trophic.analysis.Table;
import org.trophic.solver.Modes;

/** The numbers of a habitat's modes. */
public final class ModesTables {
  public static final String EIGENVALUE = "Eigenvalue";
  public static final String GROWTH = "Growth rate";

  private ModesTables() {}

  public static Table modes(Modes modes) {
    return Table.of(
            "Modes",
            List.of(
                EIGENVALUE,
                GROWTH,
                "Frequency",
                "Critical delay",
                "Its frequency",
                "Critical diffusion of " + modes.diffusing()),
            modes.modes(),
            mode ->
                List.of(
                    mode.eigenvalue(),
                    mode.growthRate(),
                    mode.frequency(),
                    mode.criticalDelay(),
                    mode.criticalFrequency(),
                    mode.criticalDiffusion()))
        .numbered("Mode", 0);
  }
}
