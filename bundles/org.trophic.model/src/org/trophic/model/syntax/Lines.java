package org.trophic.model.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;

/** Joins the lines that one statement runs over. */
final class Lines {

  private static final Set<String> LINKS =
      Set.of("+", "-", "*", "/", "^", ",", "=", ":", "<", "<=", ">", ">=", "==", "!=");

  private final String text;
  private final Lexer lexer;

  /** The next line that has more than a comment; empty at the end of the text. */
  private List<Token> coming = List.of();

  Lines(String source, String text) {
    this.text = text;
    lexer = new Lexer(source, text);
    advance();
  }

  boolean hasNext() {
    return !coming.isEmpty();
  }

  Tokens next() {
    var tokens = new ArrayList<Token>();
    var comments = new HashMap<Integer, String>();
    Token end;
    int open = 0;
    do {
      end = coming.getLast();
      comments.put(end.span().line(), end.text());
      for (Token token : coming.subList(0, coming.size() - 1)) {
        tokens.add(token);
        open += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
      }
      advance();
    } while (hasNext() && goesOn(tokens, open > 0));
    tokens.add(end);
    return new Tokens(text, tokens, comments);
  }

  private void advance() {
    do {
      coming = lexer.hasNextLine() ? lexer.nextLine() : List.of();
    } while (coming.size() == 1);
  }

  /** A line that can only be a statement of its own is never swallowed by a fault before it. */
  private boolean goesOn(List<Token> tokens, boolean inBrackets) {
    Token last = tokens.getLast();
    Token first = coming.getFirst();
    if (isFigure(tokens)
        || isFigure(coming)
        || coming.get(1).is("'")
        || Parser.KEYWORDS.containsKey(first.text())
            && (Parser.RESERVED.contains(first.text())
                || coming.get(1).kind() == Token.Kind.NAME)) {
      return false;
    }
    Token before = tokens.get(Math.max(0, tokens.size() - 2));
    boolean joinsConditions =
        (last.is("and") || last.is("or"))
            && tokens.size() > 3
            && (before.is(")")
                || before.is("]")
                || before.kind() != Token.Kind.SYMBOL && !before.is("and") && !before.is("or"));
    return isLink(last)
        || last.is("(")
        || last.is("[")
        || joinsConditions
        || inBrackets && (isLink(first) || first.is(")") || first.is("]"))
        || (first.is("+") || first.is("-"))
            && !last.is(";")
            && coming.get(1).kind() != Token.Kind.END
            && !coming.get(1).is("-");
  }

  private static boolean isLink(Token token) {
    return token.kind() == Token.Kind.SYMBOL && LINKS.contains(token.text());
  }

  private static boolean isFigure(List<Token> tokens) {
    return tokens.size() > 1
        && tokens.getFirst().text().equalsIgnoreCase(FigureLine.KEYWORD)
        && tokens.get(1).kind() == Token.Kind.TEXT;
  }
}
