package org.trophic.workbench;

import jakarta.inject.Inject;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Services;
import org.trophic.charts.start.StartPage;
import org.trophic.solver.Solver;
import org.trophic.solver.service.FamilyCatalog;

/** The start page, in the product's window. Stored layouts know it by this class's name. */
public final class GalleryPart {
  private final StartPage page;

  @Inject
  public GalleryPart(Composite parent, FamilyCatalog catalog, Solver solver, Editors editors) {
    page =
        new StartPage(
            parent,
            new Services(catalog, solver),
            new StartPage.Opener(editors::open, editors::create, new Workspace()::recent));
  }

  @Focus
  public void focus() {
    page.focus();
  }
}
