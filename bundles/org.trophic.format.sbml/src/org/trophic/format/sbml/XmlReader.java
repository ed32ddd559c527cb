package org.trophic.format.sbml;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.MissingResourceException;
import java.util.Objects;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.Span;
import org.trophic.solver.exchange.Dialect;

/**
 * Reads XML with the JDK's streaming parser. No document type is taken, so nothing can be fetched,
 * opened or inflated.
 */
final class XmlReader {
  static final int DEEPEST = 250;

  private final String source;
  private final XMLStreamReader reader;

  private XmlReader(String source, XMLStreamReader reader) {
    this.source = source;
    this.reader = reader;
  }

  static Element read(String source, String text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // The limits differ among JDKs; ours are those of depth and of the file's size.
    for (String limit :
        List.of("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit")) {
      factory.setProperty("jdk.xml." + limit, 0);
    }
    // XML allows nothing before its declaration, but files that were pasted have blank lines there.
    String ready = text.replaceFirst("^(\\s+)(<\\?xml[^>]*>)", "$2$1");
    try {
      return new XmlReader(source, factory.createXMLStreamReader(new StringReader(ready)))
          .document();
    } catch (XMLStreamException e) {
      String cause =
          Dialect.plain(String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", ""));
      throw place(source, e.getLocation()).error("this is not well-formed XML: " + cause);
    } catch (MissingResourceException wordless) {
      throw new ModelException(source, "this is not well-formed XML");
    }
  }

  private static Span place(String source, @Nullable Location location) {
    return new Span(source, location == null ? 1 : Math.max(1, location.getLineNumber()), 1, 0, 0);
  }

  private Element document() throws XMLStreamException {
    while (reader.next() != XMLStreamConstants.START_ELEMENT) {
      if (reader.getEventType() == XMLStreamConstants.DTD) {
        throw place(source, reader.getLocation())
            .error("SBML has no DOCTYPE, and none is read; remove it");
      }
    }
    Element root = element(1);
    while (reader.hasNext()) {
      reader.next();
    }
    return root;
  }

  private Span here(int depth) {
    Span place = place(source, reader.getLocation());
    if (depth > DEEPEST) {
      throw place.error("the XML is nested more than " + DEEPEST + " deep, which is the limit");
    }
    return place;
  }

  private Element element(int depth) throws XMLStreamException {
    Span place = here(depth);
    String name = reader.getLocalName();
    String namespace = Objects.toString(reader.getNamespaceURI(), "");
    var attributes = new HashMap<String, String>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String space = Objects.toString(reader.getAttributeNamespace(i), "");
      String prefix = space.isEmpty() || space.equals(namespace) ? "" : space + " ";
      attributes.put(prefix + reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    boolean isProse = name.equals("notes") || name.equals("annotation");
    var children = new ArrayList<Element>();
    var text = new StringBuilder();
    for (int open = 1; open > 0; ) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT && !isProse) {
        children.add(element(depth + 1));
        text.append(' ');
      } else if (event == XMLStreamConstants.START_ELEMENT
          || event == XMLStreamConstants.END_ELEMENT) {
        open += reader.isStartElement() ? 1 : -1;
        here(depth + open - 1);
        text.append(reader.getLocalName().matches("a|b|i|em|strong|span|sub|sup") ? "" : " ");
        text.append(reader.isStartElement() && reader.getLocalName().equals("sup") ? "^" : "");
      } else if (reader.isCharacters() || event == XMLStreamConstants.CDATA) {
        text.append(reader.getText());
      }
    }
    return new Element(name, namespace, attributes, children, text.toString().strip(), place);
  }
}
