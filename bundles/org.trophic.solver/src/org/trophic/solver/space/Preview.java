package org.trophic.solver.space;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.trophic.solver.Monitor;

/**
 * A monitor with a view of a run in progress. Recordings get no rows until their mesh has passed
 * its check, so this is all that there is to see until then.
 *
 * @param viewer may ask after each step for the newest row of fields, whose mesh may yet be
 *     discarded
 */
public record Preview(Monitor monitor, Consumer<Supplier<double[]>> viewer) implements Monitor {
  @Override
  public boolean isCancelled() {
    return monitor.isCancelled();
  }

  @Override
  public void progress(double fraction) {
    monitor.progress(fraction);
  }
}
