package org.trophic.ui.manual;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;

/**
 * A heading and the blocks under it, as far as the next heading.
 *
 * @param file the page's path in the project, such as docs/space.md
 * @param anchor the heading's name in links, as GitHub makes it
 * @param blocks the heading, and then the rest
 */
public record Section(String file, String anchor, List<Node> blocks) {
  /** Cuts a page at its headings. */
  static List<Section> of(String file, Node document) {
    var sections = new ArrayList<Section>();
    var uses = new HashMap<String, Integer>();
    for (Node block : Span.children(document)) {
      if (block instanceof Heading || sections.isEmpty()) {
        String anchor =
            Span.text(Span.of(block))
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
        int earlier = uses.merge(anchor, 1, Integer::sum) - 1;
        sections.add(
            new Section(file, earlier == 0 ? anchor : anchor + "-" + earlier, new ArrayList<>()));
      }
      sections.getLast().blocks.add(block);
    }
    return sections;
  }

  /** The file's name, less its folder and ending. */
  public String page() {
    return file.replaceAll(".*/|\\.md$", "");
  }

  public String topic() {
    return page() + "#" + anchor;
  }

  String title() {
    return Span.text(Span.of(blocks.getFirst()));
  }

  int level() {
    return blocks.getFirst() instanceof Heading heading ? heading.getLevel() : 1;
  }

  Stream<Span> spans() {
    return blocks.stream().flatMap(block -> Span.of(block).stream());
  }

  /** Where the links and pictures lead, as they are written. */
  public List<String> targets() {
    return spans().map(Span::target).filter(target -> !target.isEmpty()).distinct().toList();
  }

  /** The path in the project, with any anchor, of a target that is written here. */
  String resolve(String target) {
    return URI.create(file).resolve(target).toString();
  }
}
