package org.trophic.analysis;

import java.io.IOException;
import org.trophic.data.write.Json;

/**
 * An analysis whose result is small enough to be computed first, and then written.
 *
 * @param <R> the result
 */
public interface ReportedAnalysis<R> extends Analysis<R>, Command {
  String text(Request request, R result);

  Json json(Request request, R result);

  /** Whether the numerics succeeded. */
  default boolean isComplete(R result) {
    return true;
  }

  /**
   * Gives the messages and files that follow the report, and says whether to go on to the figure.
   */
  default boolean conclude(Request request, R result, Output output) {
    return true;
  }

  @Override
  default boolean run(Request request, Output output) throws IOException {
    R result = compute(request, partial -> {});
    request.stage("Writing");
    try (var destination = new Destination(request.choices().one(Description.OUT), output)) {
      if (request.choices().has(Description.JSON)) {
        json(request, result).write(destination.writer());
      } else {
        destination.writer().write(text(request, result));
      }
      destination.commit();
    }
    if (conclude(request, result, output)) {
      request.draw(() -> figure(request, result));
    }
    return isComplete(result);
  }
}
