package org.trophic.workbench;

import java.util.Optional;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.graphics.Color;
import org.trophic.charts.Views;
import org.trophic.model.Model;
import org.trophic.ui.Desk;

/** Greys the tabs of the views that do not apply to the active model, with the reason as a tip. */
record ViewTabs(MWindow window, EModelService models, Desk desk) {
  void update() {
    Optional<Model> model = desk.active().flatMap(Desk.Subject::model);
    for (Views.View view : Views.ALL) {
      String reason =
          model.map(known -> view.obstacle(known).orElse("")).orElse("no model is open");
      if (models.find(view.id(), window) instanceof MPart part
          && part.getParent().getWidget() instanceof CTabFolder folder) {
        for (CTabItem tab : folder.getItems()) {
          if (tab.getText().equals(view.label()) && !reason.equals(tab.getData("reason"))) {
            tab.setData("reason", reason);
            tab.setToolTipText(
                reason.isEmpty() ? null : "Not for this model: " + reason.replace("&", "&&"));
            tab.setForeground(reason.isEmpty() ? null : new Color(0x90, 0x90, 0x90));
          }
        }
      }
    }
  }
}
