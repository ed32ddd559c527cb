package org.trophic.format.xpp;

import java.util.ArrayList;
import java.util.List;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.Lexer;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Token;

/**
 * One statement's text, which may run over several lines of the file.
 *
 * @param number the line on which it starts
 * @param pieces its part of each line, without the backslashes that join them
 * @param isArray whether it came from a range in the line itself, as in {@code x[1..3](0)=a}
 */
record Line(String source, int number, List<String> pieces, boolean isArray) {
  String text() {
    return String.join("", pieces);
  }

  /** The text up to its comment. */
  String code() {
    return text().split("#", 2)[0].strip();
  }

  Span span() {
    return new Span(source, number, 1, 0, pieces.getFirst().length());
  }

  ModelException error(String message) {
    return span().error(message);
  }

  /** The tokens, each placed on its own line of the file. The last is the end or a comment. */
  List<Token> tokens() {
    var tokens = new ArrayList<Token>();
    int piece = 0;
    int start = 0;
    for (Token token : new Lexer(source, text()).nextLine()) {
      int offset = token.span().offset();
      while (piece < pieces.size() - 1 && offset >= start + pieces.get(piece).length()) {
        start += pieces.get(piece++).length();
      }
      var place =
          new Span(source, number + piece, offset - start + 1, offset, token.span().length());
      var placed = new Token(token.kind(), token.text(), place);
      tokens.add(
          !tokens.isEmpty() && continues(tokens.getLast(), placed)
              ? joined(tokens.removeLast(), placed)
              : placed);
    }
    return tokens;
  }

  /** A name may hold points, as in {@code r.max}. */
  private static boolean continues(Token name, Token next) {
    return name.kind() == Token.Kind.NAME
        && name.span().end() == next.span().offset()
        && (next.kind() == Token.Kind.NAME
            || next.kind() != Token.Kind.COMMENT && next.text().matches("\\.\\d*"));
  }

  private static Token joined(Token name, Token next) {
    return new Token(name.kind(), name.text() + next.text(), name.span().through(next.span()));
  }
}
