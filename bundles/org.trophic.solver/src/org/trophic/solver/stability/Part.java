package org.trophic.solver.stability;

import org.trophic.solver.Monitor;

/** The monitor of one part of some work, which starts after a share of it and takes another. */
public record Part(Monitor whole, double before, double share) implements Monitor {
  @Override
  public boolean isCancelled() {
    return whole.isCancelled();
  }

  @Override
  public void progress(double fraction) {
    whole.progress(before + share * fraction);
  }
}
