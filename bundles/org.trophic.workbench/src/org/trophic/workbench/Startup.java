package org.trophic.workbench;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.ISaveHandler;
import org.eclipse.e4.ui.workbench.modeling.IWindowCloseHandler;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.trophic.analysis.Arguments;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/** Arranges the window before it opens, and fills it once it has. */
public final class Startup {
  @Inject
  public Startup(
      MApplication application,
      EModelService models,
      IEventBroker events,
      FamilyCatalog catalog,
      Desk desk,
      IApplicationContext launch) {
    MWindow window = application.getChildren().getFirst();
    var workspace = new Workspace();
    var look = new Look(Display.getCurrent(), workspace);
    application.getContext().set(Look.class, look);
    if (!StoredLayout.restore(workspace.layout(), window, models)) {
      Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
      window.setWidth(Math.min(screen.width, Math.max(1366, screen.width * 9 / 10)));
      window.setHeight(Math.min(screen.height, Math.max(800, screen.height * 9 / 10)));
      window.setX(screen.x + (screen.width - window.getWidth()) / 2);
      window.setY(screen.y + (screen.height - window.getHeight()) / 2);
      Layout.reset(window, models);
    }
    var editors = new Editors(window, models, catalog, desk);
    application.getContext().set(Editors.class, editors);
    application.getContext().set(Desk.class, desk);
    desk.revealBy(editors::reveal);
    editors.hideIfEmpty();
    List<String> named =
        Arguments.unwrap((String[]) launch.getArguments().get(IApplicationContext.APPLICATION_ARGS))
            .stream()
            .skip(1)
            .toList();
    if (!named.isEmpty()) {
      editors.skipStart();
    }
    events.subscribe(
        UIEvents.UILifeCycle.APP_STARTUP_COMPLETE,
        event -> {
          var saver = new Saver((Shell) window.getWidget());
          window.getContext().set(ISaveHandler.class, saver);
          window
              .getContext()
              .set(
                  IWindowCloseHandler.class,
                  closing -> {
                    Widgets.commit();
                    boolean closes =
                        saver.saveParts(
                            editors.parts().stream().filter(MPart::isDirty).toList(), true);
                    if (closes) {
                      editors.freeze();
                    }
                    return closes;
                  });
          acceptDrops((Shell) window.getWidget(), editors);
          var tabs = new ViewTabs(window, models, desk);
          desk.listen((Shell) window.getWidget(), tabs::update);
          tabs.update();
          editors.restore(named);
        });
  }

  private static void acceptDrops(Shell shell, Editors editors) {
    var target = new DropTarget(shell, DND.DROP_COPY | DND.DROP_DEFAULT);
    target.setTransfer(FileTransfer.getInstance());
    for (int type : new int[] {DND.DragEnter, DND.DragOperationChanged}) {
      target.addListener(type, event -> event.detail = DND.DROP_COPY);
    }
    target.addListener(
        DND.Drop,
        event -> {
          if (event.data instanceof String[] files) {
            shell.getDisplay().asyncExec(() -> Arrays.stream(files).forEach(editors::open));
          }
        });
  }
}
