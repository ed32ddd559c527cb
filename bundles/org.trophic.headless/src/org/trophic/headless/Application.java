package org.trophic.headless;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.trophic.analysis.Arguments;
import org.trophic.analysis.Services;
import org.trophic.solver.Solver;
import org.trophic.solver.service.FamilyCatalog;

/** Runs one command as an Equinox application. */
public final class Application implements IApplication {
  @Override
  @NonNullByDefault({})
  public Object start(IApplicationContext context) {
    BundleContext bundles = FrameworkUtil.getBundle(Application.class).getBundleContext();
    boolean interactive = isAtTerminal();
    // Straight to the descriptors: System.out would hide a closed pipe and choose its own encoding.
    var console =
        new Console(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            interactive,
            Terminal.ofProcess(interactive));
    var services =
        new Services(
            bundles.getService(bundles.getServiceReference(FamilyCatalog.class)),
            bundles.getService(bundles.getServiceReference(Solver.class)));
    return new Trophic(services, console)
        .run(
            Arguments.unwrap(
                (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS)));
  }

  @Override
  public void stop() {}

  /**
   * From Java 22 to 24 there is a console even in a pipe; only a method that Java 21 lacks tells.
   */
  private static boolean isAtTerminal() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
