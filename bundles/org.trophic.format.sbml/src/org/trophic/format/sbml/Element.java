package org.trophic.format.sbml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.Span;
import org.trophic.model.text.Spelling;
import org.trophic.solver.exchange.Dialect;

/**
 * An XML element.
 *
 * @param attributes by local name, which follows its namespace and a space if that is another
 * @param text its characters, parted by a space where a child stands. Notes and annotations have no
 *     children, but all their text
 */
record Element(
    String name,
    String namespace,
    Map<String, String> attributes,
    List<Element> children,
    String text,
    Span place) {
  Optional<String> attribute(String key) {
    return Optional.ofNullable(attributes.get(key))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  String required(String key) {
    return attribute(key).orElseThrow(() -> error("this %s has no %s".formatted(name, key)));
  }

  boolean flag(String key, boolean otherwise) {
    return switch (attribute(key).orElse(String.valueOf(otherwise))) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw error(key + " must be true or false");
    };
  }

  Optional<Term> number(String key) {
    return attribute(key).map(value -> Term.number(value, place));
  }

  Optional<Element> child(String wanted) {
    List<Element> found = children.stream().filter(child -> child.name.equals(wanted)).toList();
    if (found.size() > 1) {
      throw found.get(1).error("this %s has %s twice".formatted(name, wanted));
    }
    return found.stream().findFirst();
  }

  /**
   * The members of one of its lists, which may be only of some kinds. Those of packages are left
   * out.
   */
  List<Element> list(String list, String... kinds) {
    return child(list).stream().flatMap(found -> found.parts(kinds).stream()).toList();
  }

  /** Its children in SBML's core, but for notes and annotations. They may be only of some kinds. */
  List<Element> parts(String... kinds) {
    List<Element> parts =
        children.stream()
            .filter(
                child ->
                    child.namespace.equals(namespace)
                        && !Set.of("notes", "annotation").contains(child.name))
            .toList();
    for (Element part : parts) {
      if (!List.of(kinds).contains(part.name)) {
        throw part.error("%s does not belong in %s".formatted(Spelling.quoted(part.name), name));
      }
    }
    return parts;
  }

  /** Its notes as one line of plain text. */
  String notes() {
    return child("notes").map(notes -> Dialect.plain(notes.text)).orElse("");
  }

  /** Its name, unless that only repeats its id, and its notes. */
  String description() {
    Optional<String> title =
        attribute("name").filter(own -> !own.equals(attributes.get("id"))).map(Dialect::plain);
    return Stream.concat(title.stream(), Stream.of(notes()).filter(notes -> !notes.isEmpty()))
        .distinct()
        .collect(Collectors.joining(": "));
  }

  ModelException error(String message) {
    return place.error(message);
  }
}
