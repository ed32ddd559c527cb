package org.trophic.ide;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.trophic.charts.Views;

/** The editor over the project explorer, beside one large view. */
@NonNullByDefault({})
public final class Perspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    IFolderLayout views =
        layout.createFolder("views", IPageLayout.RIGHT, 0.34f, layout.getEditorArea());
    layout.addView(
        IPageLayout.ID_PROJECT_EXPLORER, IPageLayout.BOTTOM, 0.82f, layout.getEditorArea());
    for (String id :
        Stream.concat(Stream.of(StartView.class.getName()), Views.ALL.stream().map(Views.View::id))
            .toList()) {
      views.addView(id);
      layout.addShowViewShortcut(id);
    }
  }

  /**
   * Brings a view to the front. Another perspective gets no new view, so that opening a file leaves
   * it as it is.
   */
  static void reveal(String id) {
    IWorkbenchPage page = PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
    try {
      // An e4 view has no reference until it has been shown.
      if (List.of(page.getShowViewShortcuts()).contains(id) || page.findViewReference(id) != null) {
        page.showView(id, null, IWorkbenchPage.VIEW_VISIBLE);
      }
    } catch (PartInitException e) {
      ILog.get().log(e.getStatus());
    }
  }
}
