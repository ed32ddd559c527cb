package org.trophic.ide;

import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.trophic.analysis.Services;
import org.trophic.charts.Views;
import org.trophic.charts.start.StartPage;
import org.trophic.solver.Solver;
import org.trophic.solver.service.FamilyCatalog;

/** The start page in the IDE. What it opens becomes a file in a project of its own. */
@NonNullByDefault({})
public final class StartView {
  private static final String PROJECT = "Trophic models";

  private final Composite parent;
  private final StartPage page;

  @Inject
  public StartView(Composite parent, FamilyCatalog catalog, Solver solver) {
    this.parent = parent;
    page =
        new StartPage(
            parent,
            new Services(catalog, solver),
            new StartPage.Opener(
                name -> open(file(name), catalog.example(name).orElseThrow().text()),
                template -> open(unused(template.name()), template.text()),
                List::of));
  }

  private static IFile file(String name) {
    return ResourcesPlugin.getWorkspace().getRoot().getProject(PROJECT).getFile(name + ".trophic");
  }

  private static IFile unused(String name) {
    IFile file = file(name);
    for (int number = 2; file.exists(); number++) {
      file = file(name + " " + number);
    }
    return file;
  }

  /** A file that exists is opened as it is. */
  private void open(IFile file, String text) {
    try {
      IProject project = file.getProject();
      if (!project.exists()) {
        project.create(null);
      }
      project.open(null);
      if (!file.exists()) {
        file.create(text.getBytes(StandardCharsets.UTF_8), false, false, null);
      }
      IDE.openEditor(PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage(), file);
      // The start page gives way. A first figure follows, once the text is read.
      Perspective.reveal(Views.ALL.getFirst().id());
    } catch (CoreException e) {
      ErrorDialog.openError(parent.getShell(), "Trophic", null, e.getStatus());
    }
  }

  @Focus
  public void focus() {
    page.focus();
  }
}
