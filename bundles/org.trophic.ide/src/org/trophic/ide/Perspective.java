package org.trophic.ide;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.trophic.charts.Views;

/** The project explorer and the editor, over two stacks of views. */
@NonNullByDefault({})
public final class Perspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    IFolderLayout left =
        layout.createFolder("left", IPageLayout.BOTTOM, 0.42f, layout.getEditorArea());
    IFolderLayout right = layout.createFolder("right", IPageLayout.RIGHT, 0.5f, "left");
    layout.addView(
        IPageLayout.ID_PROJECT_EXPLORER, IPageLayout.LEFT, 0.16f, layout.getEditorArea());
    for (Views.View view : Views.ALL) {
      (view.inTime() ? left : right).addView(view.type().getName());
      layout.addShowViewShortcut(view.type().getName());
    }
  }
}
