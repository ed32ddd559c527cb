package org.trophic.workbench;

import java.util.List;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.di.AboutToShow;
import org.eclipse.e4.ui.model.application.ui.menu.MDirectMenuItem;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuElement;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuItem;
import org.eclipse.e4.ui.workbench.modeling.EModelService;

/** The list of recent files, and the handler of its items. */
public final class RecentMenu {
  @AboutToShow
  public void fill(List<MMenuElement> items, EModelService models) {
    for (String file : new Workspace().recent()) {
      MDirectMenuItem item = models.createModelElement(MDirectMenuItem.class);
      item.setLabel(file.replace("&", "&&"));
      item.setContainerData(file);
      item.setContributionURI("bundleclass://org.trophic.workbench/" + RecentMenu.class.getName());
      items.add(item);
    }
  }

  @Execute
  public void open(MMenuItem item, Editors editors) {
    editors.open(item.getContainerData());
  }
}
