package org.trophic.headless;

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
    var services =
        new Services(
            bundles.getService(bundles.getServiceReference(FamilyCatalog.class)),
            bundles.getService(bundles.getServiceReference(Solver.class)));
    return new Trophic(services, Console.ofProcess())
        .run(
            Arguments.unwrap(
                (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS)));
  }

  @Override
  public void stop() {}
}
