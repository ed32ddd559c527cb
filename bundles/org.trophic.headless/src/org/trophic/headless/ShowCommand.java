package org.trophic.headless;

import java.io.IOException;
import org.trophic.model.Model;
import picocli.CommandLine.Command;

@Command(description = "Give a model's full equations, as a model file.")
final class ShowCommand extends ModelCommand {
  @Override
  int run(Model model, Services services, Console console) throws IOException {
    Destination.write(out, console, model.text());
    return Exit.DONE;
  }
}
