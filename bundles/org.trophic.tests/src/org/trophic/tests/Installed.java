package org.trophic.tests;

import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.trophic.solver.Solver;
import org.trophic.solver.service.FamilyCatalog;

/** The product's services, as the framework provides them. */
final class Installed {
  static final Solver SOLVER = service(Solver.class);
  static final FamilyCatalog CATALOG = service(FamilyCatalog.class);

  private Installed() {}

  private static <T> T service(Class<T> type) {
    BundleContext context = FrameworkUtil.getBundle(type).getBundleContext();
    return context.getService(context.getServiceReference(type));
  }
}
