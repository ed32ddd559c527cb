package org.trophic.headless;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.trophic.analysis.Services;
import org.trophic.solver.service.RegistryCatalog;
import org.trophic.solver.service.SolverService;

/** Runs one command from a class path, with the extension registry but no framework. */
public final class Standalone {
  private Standalone() {}

  /** Takes the jars of the product's bundles by their names, and gives the exit code. */
  public static int run(Map<String, Path> jars, List<String> arguments) throws IOException {
    var services = new Services(RegistryCatalog.of(jars), new SolverService());
    return new Trophic(services, Console.ofProcess()).run(arguments);
  }
}
