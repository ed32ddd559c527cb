package org.trophic.ui.manual;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;

/** A run of text in one look. The target of a link or a picture is otherwise empty. */
record Span(String text, Set<Look> looks, String target) {
  enum Look {
    BOLD,
    ITALIC,
    CODE,
    TITLE,
    HEADING,
    LINK,
    PICTURE
  }

  static Span plain(String text, Look... looks) {
    return new Span(text, Set.of(looks), "");
  }

  /** All the text in a node, on top of some looks. */
  static List<Span> of(Node node, Look... looks) {
    return plain("", looks).flatten(node).toList();
  }

  static String text(List<Span> spans) {
    return spans.stream().map(Span::text).collect(Collectors.joining());
  }

  static List<Node> children(Node node) {
    return Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext).toList();
  }

  /** The nodes of a type in a tree, in the order of reading. */
  static <T extends Node> Stream<T> within(Node node, Class<T> type) {
    return type.isInstance(node)
        ? Stream.of(node).map(type::cast)
        : children(node).stream().flatMap(child -> within(child, type));
  }

  boolean is(Look look) {
    return looks.contains(look);
  }

  Span saying(String other) {
    return new Span(other, looks, target);
  }

  private Span with(Look look, String newTarget) {
    var more = EnumSet.of(look);
    more.addAll(looks);
    return new Span(text, more, newTarget);
  }

  private Stream<Span> flatten(Node node) {
    return switch (node) {
      case Text words -> Stream.of(saying(words.getLiteral()));
      case HtmlInline words -> Stream.of(saying(words.getLiteral()));
      case SoftLineBreak end -> Stream.of(saying(" "));
      case HardLineBreak end -> Stream.of(saying(" "));
      case Code code -> code(code.getLiteral());
      case FencedCodeBlock code -> code(code.getLiteral());
      case IndentedCodeBlock code -> code(code.getLiteral());
      case Image image -> Stream.of(with(Look.PICTURE, image.getDestination()).saying("\ufffc"));
      case Emphasis emphasis -> with(Look.ITALIC, target).inside(node);
      case StrongEmphasis emphasis -> with(Look.BOLD, target).inside(node);
      case Link link -> with(Look.LINK, link.getDestination()).inside(node);
      default -> inside(node);
    };
  }

  private Stream<Span> code(String code) {
    return Stream.of(with(Look.CODE, target).saying(code));
  }

  private Stream<Span> inside(Node node) {
    return children(node).stream().flatMap(this::flatten);
  }
}
