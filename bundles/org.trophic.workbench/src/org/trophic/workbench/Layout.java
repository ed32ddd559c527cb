package org.trophic.workbench;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainer;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.model.application.ui.basic.MWindowElement;
import org.eclipse.e4.ui.workbench.IPresentationEngine;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.osgi.framework.FrameworkUtil;
import org.trophic.charts.Views;

/** The usual arrangement of the window: the models in a column, beside one large view. */
final class Layout {
  static final String EDITORS = "editors";
  static final String EDITOR = "Editor";
  static final String START = GalleryPart.class.getName();

  /** A part that every window has. */
  record View(String label, Class<?> type) {
    String id() {
      return type.getName();
    }

    MPart part(EModelService models) {
      return Layout.part(models, id(), label, type);
    }
  }

  static final List<View> VIEWS =
      Stream.concat(
              Stream.of(new View("Start", GalleryPart.class)),
              Views.ALL.stream().map(view -> new View(view.label(), view.type())))
          .toList();

  private Layout() {}

  /** Puts every part where it starts; parts that exist move, with all that they show. */
  static void reset(MWindow window, EModelService models) {

    List<MWindowElement> old = List.copyOf(window.getChildren());
    List<MPart> editors = models.findElements(window, null, MPart.class, List.of(EDITOR));
    MPartSashContainer whole = models.createModelElement(MPartSashContainer.class);
    MPartStack left = stack(models, EDITORS);
    MPartStack right = stack(models, "views");
    left.setContainerData("3100");
    right.setContainerData("6900");
    whole.setHorizontal(true);
    whole.getChildren().addAll(List.of(left, right));
    window.getChildren().add(whole);
    for (View view : VIEWS) {
      MPart part =
          models.find(view.id(), window) instanceof MPart known ? known : view.part(models);
      right.getChildren().add(part);
      part.setToBeRendered(true);
    }
    left.getChildren().addAll(editors);
    editors.forEach(editor -> left.setSelectedElement(editor));
    right.setSelectedElement(right.getChildren().get(editors.isEmpty() ? 0 : 1));
    for (MWindowElement element : old) {
      element.setToBeRendered(false);
      window.getChildren().remove(element);
    }
  }

  static MPartStack stack(EModelService models, String id) {
    MPartStack stack = models.createModelElement(MPartStack.class);
    stack.setElementId(id);
    if (id.equals(EDITORS)) {
      stack
          .getTags()
          .addAll(List.of(IPresentationEngine.NO_AUTO_COLLAPSE, IPresentationEngine.NO_MOVE));
    }
    return stack;
  }

  static MPart part(EModelService models, String id, String label, Class<?> type) {
    MPart part = models.createModelElement(MPart.class);
    part.setElementId(id);
    part.setLabel(label);
    part.setCloseable(type == EditorPart.class);
    part.setContributionURI(
        "bundleclass://" + FrameworkUtil.getBundle(type).getSymbolicName() + "/" + type.getName());
    return part;
  }
}
