package org.trophic.ui.manual;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Link;
import org.commonmark.parser.Parser;
import org.eclipse.jdt.annotation.Nullable;

/** The README and all the pages that links lead to from it, in the order of its table. */
public final class Book {
  private static final String FIRST = "README.md";
  private static @Nullable Book bundled;

  private final Map<String, List<Section>> pages = new LinkedHashMap<>();

  private Book() {
    Parser parser = Parser.builder().extensions(List.of(TablesExtension.create())).build();
    var waiting = new ArrayDeque<>(List.of(FIRST));
    while (!waiting.isEmpty()) {
      String file = waiting.remove().replaceFirst("#.*", "");
      if (file.endsWith(".md") && !pages.containsKey(file)) {
        read(file)
            .map(bytes -> parser.parse(new String(bytes, StandardCharsets.UTF_8)))
            .ifPresent(
                document -> {
                  List<Section> page = Section.of(file, document);
                  pages.put(file, page);
                  Stream.concat(Span.within(document, TableCell.class), Stream.of(document))
                      .flatMap(node -> Span.within(node, Link.class))
                      .forEach(link -> waiting.add(page.getFirst().resolve(link.getDestination())));
                });
      }
    }
  }

  /** The first call reads the pages. */
  public static synchronized Book bundled() {
    Book book = bundled;
    if (book == null) {
      book = new Book();
      bundled = book;
    }
    return book;
  }

  private static Optional<byte[]> read(String file) {
    try (InputStream stream = Book.class.getResourceAsStream("/manual/" + file)) {
      return stream == null ? Optional.empty() : Optional.of(stream.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<Section> sections() {
    return pages.values().stream().flatMap(List::stream).toList();
  }

  /** All the sections of the page that one is on. */
  List<Section> page(Section section) {
    return pages.getOrDefault(section.file(), List.of());
  }

  /** The section called "page" or "page#anchor". */
  public Optional<Section> named(String topic) {
    return sections().stream()
        .filter(section -> topic.equals(section.page()) || topic.equals(section.topic()))
        .findFirst();
  }

  /** The section that a link leads to, unless it leaves the manual. */
  public Optional<Section> follow(Section from, String target) {
    String path = from.resolve(target);
    return sections().stream()
        .filter(
            section ->
                path.equals(section.file()) || path.equals(section.file() + "#" + section.anchor()))
        .findFirst();
  }

  public Optional<byte[]> picture(Section from, String target) {
    return read(from.resolve(target));
  }
}
