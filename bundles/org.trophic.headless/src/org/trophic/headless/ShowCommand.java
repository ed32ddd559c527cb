package org.trophic.headless;

import java.io.IOException;
import org.trophic.model.Model;
import picocli.CommandLine.Command;

@Command(description = "Give a model's full equations, as a model file.")
final class ShowCommand extends ModelCommand {
  @Override
  int run(Model model, Services services, Console console) throws IOException {
    // A translation is whole already, and its comments say what became of each line.

    boolean asTranslated = assignments.isEmpty() && source.isTranslation();
    Destination.write(out, console, asTranslated ? source.text() : model.text());
    return Exit.DONE;
  }
}
