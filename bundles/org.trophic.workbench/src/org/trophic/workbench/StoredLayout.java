package org.trophic.workbench;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.eclipse.e4.ui.model.application.ui.MElementContainer;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainer;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainerElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MStackElement;
import org.eclipse.e4.ui.model.application.ui.basic.MTrimmedWindow;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.model.application.ui.basic.MWindowElement;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The places of the windows and views, as XML. Eclipse would store the whole application, and its
 * stored menus would hide those of a later release. This is the part of Eclipse's format that holds
 * places, so what it wrote for 1.0.0 is read too.
 */
public final class StoredLayout {
  private static final String TYPE = "xsi:type";

  private final EModelService models;
  private final Map<String, Layout.View> unplaced = new LinkedHashMap<>();

  private StoredLayout(EModelService models) {
    this.models = models;
    Layout.VIEWS.forEach(view -> unplaced.put(view.id(), view));
  }

  public static String of(MWindow window) {
    return "<layout>\n" + xml("children", window) + "</layout>\n";
  }

  private static String xml(String tag, MUIElement element) {
    var attributes = new LinkedHashMap<String, Object>();
    var inner = new StringBuilder();
    attributes.put("xmi:id", System.identityHashCode(element));
    attributes.put("elementId", Objects.toString(element.getElementId(), ""));
    attributes.put("containerData", Objects.toString(element.getContainerData(), ""));
    if (element instanceof MElementContainer<?> container) {
      attributes.put("selectedElement", System.identityHashCode(container.getSelectedElement()));
      container.getChildren().forEach(child -> inner.append(xml("children", child)));
    }
    switch (element) {
      case MWindow window -> {
        attributes.putAll(Map.of("x", window.getX(), "y", window.getY()));
        attributes.putAll(Map.of("width", window.getWidth(), "height", window.getHeight()));
        window.getWindows().forEach(detached -> inner.append(xml("windows", detached)));
      }
      case MPartSashContainer split ->
          attributes.putAll(
              Map.of(TYPE, "basic:PartSashContainer", "horizontal", split.isHorizontal()));
      case MPartStack stack -> attributes.put(TYPE, "basic:PartStack");
      default -> attributes.put(TYPE, "basic:Part");
    }
    // Every value is an id or a number of our own, so none needs escaping.
    return attributes.entrySet().stream()
            .map(entry -> " " + entry.getKey() + "=\"" + entry.getValue() + "\"")
            .collect(Collectors.joining("", "<" + tag, ">\n"))
        + inner
        + "</"
        + tag
        + ">\n";
  }

  /**
   * Fills an empty window, and says whether the text had a layout. Views that no longer exist are
   * dropped, and new ones follow their usual neighbours.
   */
  public static boolean restore(String text, MWindow window, EModelService models) {
    var layout = new StoredLayout(models);
    parse(text).ifPresent(stored -> layout.fill(window, stored));
    if (!(models.find(Layout.EDITORS, window) instanceof MPartStack editors)) {
      window.getChildren().clear();
      window.getWindows().clear();
      return false;
    }
    MPartStack stack = editors;
    int place = stack.getChildren().size();
    for (Layout.View view : Layout.VIEWS) {
      MUIElement known = models.find(view.id(), window);
      if (known == null) {
        stack.getChildren().add(place++, view.part(models));
      } else if ((MUIElement) known.getParent() instanceof MPartStack its) {
        stack = its;
        place = its.getChildren().indexOf(known) + 1;
      }
    }
    return true;
  }

  private static Optional<Element> parse(String text) {
    try {
      var factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      Element root = builder.parse(new InputSource(new StringReader(text))).getDocumentElement();
      return children(root, "children").stream().findFirst();
    } catch (ParserConfigurationException | SAXException | IOException damaged) {
      return Optional.empty();
    }
  }

  private void fill(MWindow window, Element stored) {
    window.setX(number(stored, "x", 0));
    window.setY(number(stored, "y", 0));
    window.setWidth(Math.max(200, number(stored, "width", 1280)));
    window.setHeight(Math.max(150, number(stored, "height", 800)));
    fill(window, MWindowElement.class, stored);
    for (Element child : children(stored, "windows")) {
      MWindow detached = models.createModelElement(MTrimmedWindow.class);
      fill(detached, child);
      if (!detached.getChildren().isEmpty()) {
        window.getWindows().add(detached);
      }
    }
  }

  private <T extends MUIElement> void fill(
      MElementContainer<T> container, Class<T> kind, Element stored) {
    for (Element child : children(stored, "children")) {
      build(child)
          .filter(kind::isInstance)
          .map(kind::cast)
          .ifPresent(
              built -> {
                built.setContainerData(String.valueOf(number(child, "containerData", 5000)));
                container.getChildren().add(built);
                if (container.getSelectedElement() == null
                    || child
                        .getAttribute("xmi:id")
                        .equals(stored.getAttribute("selectedElement"))) {
                  container.setSelectedElement(built);
                }
              });
    }
  }

  private Optional<MUIElement> build(Element stored) {
    String id = stored.getAttribute("elementId");
    switch (stored.getAttribute(TYPE)) {
      case "basic:PartSashContainer" -> {
        MPartSashContainer split = models.createModelElement(MPartSashContainer.class);
        split.setHorizontal(Boolean.parseBoolean(stored.getAttribute("horizontal")));
        fill(split, MPartSashContainerElement.class, stored);
        return split.getChildren().isEmpty() ? Optional.empty() : Optional.of(split);
      }
      case "basic:PartStack" -> {
        MPartStack stack = Layout.stack(models, id);
        fill(stack, MStackElement.class, stored);
        return stack.getChildren().isEmpty() && !id.equals(Layout.EDITORS)
            ? Optional.empty()
            : Optional.of(stack);
      }
      default -> {
        return Optional.ofNullable(unplaced.remove(id)).map(view -> view.part(models));
      }
    }
  }

  private static List<Element> children(Element parent, String tag) {
    var found = new ArrayList<Element>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child && child.getTagName().equals(tag)) {
        found.add(child);
      }
    }
    return found;
  }

  private static int number(Element element, String name, int fallback) {
    String text = element.getAttribute(name);
    return text.matches("-?\\d{1,9}") ? Integer.parseInt(text) : fallback;
  }
}
