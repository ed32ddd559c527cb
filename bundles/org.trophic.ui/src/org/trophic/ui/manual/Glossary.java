package org.trophic.ui.manual;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.Code;
import org.commonmark.node.Node;
import org.trophic.ui.manual.Span.Look;

/** Finds where a statement, function, command, flag or family is defined, by how it is set. */
public final class Glossary {
  /** The ways in which a word may stand in a section, with the likeliest definition first. */
  private enum Place {
    HEADING,
    FIRST_COLUMN,
    TABLE,
    OPENING,
    CALL,
    MENTION
  }

  private record Entry(Place place, Section section, Section definition) {}

  /** The pages whose code is all reference; between equals, the last of them wins. */
  private static final List<String> REFERENCE = List.of("commands", "space", "language");

  private static final Comparator<Entry> LIKELIER =
      Comparator.comparing(Entry::place)
          .thenComparing(entry -> -REFERENCE.indexOf(entry.section.page()));

  /** A row that says no more than this beside a link, such as "See", only points to the answer. */
  private static final int POINTER_LENGTH = 5;

  private final Book book;
  private final Map<String, Entry> entries = new HashMap<>();

  public Glossary(Book book) {
    this.book = book;
    for (Section section : book.sections()) {
      add(section.title(), new Entry(Place.HEADING, section, section));
      for (Node block : section.blocks()) {
        Span.within(block, TableRow.class).forEach(row -> addRow(section, row));
        Span.within(block, Code.class)
            .forEach(code -> add(code, new Entry(place(code), section, section)));
      }
    }
  }

  public Optional<Section> definition(String word) {
    return Optional.ofNullable(entries.get(word)).map(Entry::definition);
  }

  private static Place place(Code code) {
    if (code.getParent() instanceof TableCell) {
      return Place.TABLE;
    }
    if (code.getPrevious() == null) {
      return Place.OPENING;
    }
    return code.getLiteral().matches("\\w+\\(.*") ? Place.CALL : Place.MENTION;
  }

  private void addRow(Section section, TableRow row) {
    List<Span> meaning = Span.of(row.getLastChild());
    int unlinked =
        meaning.stream()
            .filter(span -> !span.is(Look.LINK))
            .mapToInt(span -> span.text().length())
            .sum();
    Section definition =
        meaning.stream()
            .filter(span -> span.is(Look.LINK) && unlinked <= POINTER_LENGTH)
            .flatMap(link -> book.follow(section, link.target()).stream())
            .findFirst()
            .orElse(section);
    Span.within(row.getFirstChild(), Code.class)
        .forEach(code -> add(code, new Entry(Place.FIRST_COLUMN, section, definition)));
  }

  /**
   * Code is about its first word, unless it is a mere list of words. Outside the reference pages,
   * most code is only an example.
   */
  private void add(Code code, Entry entry) {
    String text = code.getLiteral().replaceFirst("^trophic ", "");
    String[] words = text.split("[^\\p{L}\\p{N}_-]+");
    for (int i = 0; i < words.length; i++) {
      boolean subject = i == 0 || entry.place == Place.TABLE && text.matches("[a-z0-9 ]+");
      boolean flag = words[i].startsWith("--");
      if (subject && (flag || REFERENCE.contains(entry.section.page()))) {
        add(words[i], entry);
      } else if (flag || subject && entry.place == Place.FIRST_COLUMN) {
        add(words[i], new Entry(Place.MENTION, entry.section, entry.section));
      }
    }
  }

  private void add(String word, Entry entry) {
    entries.merge(word, entry, BinaryOperator.minBy(LIKELIER));
  }
}
