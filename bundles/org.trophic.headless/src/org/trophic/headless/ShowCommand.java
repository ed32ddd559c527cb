package org.trophic.headless;

import java.io.IOException;
import java.util.List;
import org.trophic.analysis.Command;
import org.trophic.analysis.Description;
import org.trophic.analysis.Destination;
import org.trophic.analysis.Option;
import org.trophic.analysis.Request;
import org.trophic.solver.service.Scope;

/** The {@code show} command. */
final class ShowCommand implements Command {
  @Override
  public Description description() {
    return new Description("show", Scope.RUNS, "Give a model's full equations, as a model file.");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Description.SET, Description.OUT);
  }

  @Override
  public boolean run(Request request, Output output) throws IOException {
    // A translation is whole already, and its comments say what became of each line.
    boolean asTranslated =
        !request.choices().has(Description.SET) && request.source().translation().isPresent();
    Destination.write(
        request.choices().one(Description.OUT),
        output,
        asTranslated ? request.source().text() : request.model().text());
    return true;
  }
}
