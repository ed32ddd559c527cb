package org.trophic.format.xpp;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Spelling;

/** A place among the tokens of a line. Words match in any letter case. */
final class Cursor {
  private final List<Token> tokens;
  private int position;

  Cursor(Line line) {
    tokens = line.tokens();
  }

  /** The one spelling by which XPPAUT knows a name. */
  static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  Token peek() {
    return tokens.get(position);
  }

  boolean atEnd() {
    return position == tokens.size() - 1;
  }

  /** Whether the token so many places ahead is this word. */
  boolean sees(int ahead, String word) {
    return position + ahead < tokens.size() - 1
        && tokens.get(position + ahead).text().equalsIgnoreCase(word);
  }

  Token take() {
    return atEnd() ? peek() : tokens.get(position++);
  }

  /** Takes these words if they all come next. */
  boolean accept(String... words) {
    boolean found = IntStream.range(0, words.length).allMatch(i -> sees(i, words[i]));
    position += found ? words.length : 0;
    return found;
  }

  void expect(String word) {
    if (!accept(word)) {
      throw unexpected("'" + word + "'");
    }
  }

  Token name() {
    if (peek().kind() != Token.Kind.NAME) {
      throw unexpected("a name");
    }
    return take();
  }

  /** A number, with or without a sign. */
  double number() {
    boolean negative = !accept("+") && accept("-");
    if (peek().kind() != Token.Kind.NUMBER) {
      throw unexpected("a number");
    }
    double value = FormulaReader.number(take());
    return negative ? -value : value;
  }

  void expectEnd() {
    if (!atEnd()) {
      throw unexpected("an operator or the end of the line");
    }
  }

  /** Whether the next token follows the last one without a space. */
  boolean touches() {
    return !atEnd() && peek().span().offset() == tokens.get(position - 1).span().end();
  }

  String comment() {
    return tokens.getLast().text();
  }

  ModelException unexpected(String wanted) {
    if (sees(0, "[")) {
      return peek()
          .error(
              "an index is [3] or, with a range such as [1..9], one of [j], [j+1], [j-1] and [j*2]");
    }
    String found = atEnd() ? "the end of the line" : Spelling.quoted(peek().text());
    return peek().error("expected " + wanted + " but found " + found);
  }
}
