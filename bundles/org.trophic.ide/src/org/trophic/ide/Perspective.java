package org.trophic.ide;

import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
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
}
