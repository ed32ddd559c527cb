package org.trophic.model.syntax;

import java.util.List;
import org.trophic.model.ModelException;
import org.trophic.model.text.Spelling;

/** The tokens of one line, read from left to right. */
final class Tokens {
  private final List<Token> tokens;
  private int position;

  Tokens(List<Token> tokens) {
    this.tokens = tokens;
  }

  Token peek() {
    return ahead(0);
  }

  Token ahead(int count) {
    return tokens.get(Math.min(position + count, tokens.size() - 1));
  }

  Token previous() {
    return tokens.get(Math.max(0, position - 1));
  }

  Token take() {
    Token token = peek();
    position++;
    return token;
  }

  boolean accept(String word) {
    boolean found = peek().is(word);
    position += found ? 1 : 0;
    return found;
  }

  Token expect(String word) {
    if (!peek().is(word)) {
      throw unexpected(word.equals("'") ? "a prime (')" : "'" + word + "'");
    }
    return take();
  }

  Token name() {
    if (peek().kind() != Token.Kind.NAME) {
      throw unexpected("a name");
    }
    return take();
  }

  boolean atEnd() {
    return position >= tokens.size() - 1;
  }

  String comment() {
    return tokens.getLast().text();
  }

  ModelException unexpected(String wanted) {
    return peek().error("expected " + wanted + " but found " + found() + hint());
  }

  private String found() {
    if (atEnd()) {
      return "the end of the line";
    }
    int first = peek().text().codePointAt(0);
    return Character.isISOControl(first)
        ? "the character U+%04X".formatted(first)
        : Spelling.quoted(peek().text());
  }

  private String hint() {
    Token before = previous();
    boolean operandBefore = position > 0 && (before.kind() != Token.Kind.SYMBOL || before.is(")"));
    if (peek().kind() == Token.Kind.NUMBER && before.is(",")) {
      return "; write decimals with a point, and large numbers without separators";
    }
    if (peek().is("²") || peek().is("³")) {
      return "; write a power with ^";
    }
    if (peek().is(";")) {
      return "; put each statement on its own line, and commas between names";
    }
    if (peek().is("<") || peek().is(">") || peek().is("<=") || peek().is(">=")) {
      return "; a comparison belongs in if(a < b, x, y)";
    }
    boolean operandHere = !atEnd() && (peek().kind() != Token.Kind.SYMBOL || peek().is("("));
    return operandBefore && operandHere ? "; is a * or a comma missing?" : "";
  }
}
