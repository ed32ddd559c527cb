package org.trophic.workbench;

import java.util.LinkedHashMap;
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

/** The usual arrangement of the window: the editors above, and two stacks of views below. */
final class Layout {
  static final String EDITORS = "editors";
  static final String EDITOR = "Editor";

  /** A view, and the stack in which it starts. */
  record View(String label, Class<?> type, String stack) {
    String id() {
      return type.getName();
    }

    MPart part(EModelService models) {
      return Layout.part(models, id(), label, type);
    }
  }

  static final List<View> VIEWS =
      Stream.concat(
              Stream.of(new View("Examples", GalleryPart.class, EDITORS)),
              Views.ALL.stream()
                  .map(
                      view ->
                          new View(view.label(), view.type(), view.inTime() ? "left" : "right")))
          .toList();

  private Layout() {}

  /** Puts every part where it starts; parts that exist move, with all that they show. */
  static void reset(MWindow window, EModelService models) {
    var stacks = new LinkedHashMap<String, MPartStack>();
    List<MWindowElement> old = List.copyOf(window.getChildren());
    List<MPart> editors = models.findElements(window, null, MPart.class, List.of(EDITOR));
    MPartSashContainer whole = models.createModelElement(MPartSashContainer.class);
    MPartSashContainer below = models.createModelElement(MPartSashContainer.class);
    below.setHorizontal(true);
    below.setContainerData("5800");
    for (String id : List.of(EDITORS, "left", "right")) {
      MPartStack stack = stack(models, id);
      stack.setContainerData("4200");
      (id.equals(EDITORS) ? whole : below).getChildren().add(stack);
      stacks.put(id, stack);
    }
    whole.getChildren().add(below);
    window.getChildren().add(whole);
    for (View view : VIEWS) {
      MPart part =
          models.find(view.id(), window) instanceof MPart known ? known : view.part(models);
      stacks.get(view.stack()).getChildren().add(part);
      part.setToBeRendered(true);
    }
    editors.forEach(stacks.get(EDITORS).getChildren()::add);
    stacks
        .values()
        .forEach(
            stack ->
                stack.setSelectedElement(
                    stack.getElementId().equals(EDITORS)
                        ? stack.getChildren().getLast()
                        : stack.getChildren().getFirst()));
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
