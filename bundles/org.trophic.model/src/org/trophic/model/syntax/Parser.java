package org.trophic.model.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.syntax.Statement.Keyword;
import org.trophic.model.text.Spelling;
import org.trophic.model.text.TextFile;

/** Reads a model's text into statements. A bad line is reported, and the next one is still read. */
public final class Parser {
  /** The words that start statements. */
  public static final Map<String, Keyword> KEYWORDS =
      Arrays.stream(Keyword.values())
          .filter(keyword -> keyword != Keyword.EQUATION)
          .collect(Collectors.toUnmodifiableMap(Keyword::word, keyword -> keyword));

  /**
   * Names that nothing may be given. The remaining keywords are such only at the start of a line.
   */
  public static final Set<String> RESERVED =
      Set.of(
          "t",
          "pi",
          "if",
          "in",
          "family",
          "parameter",
          "population",
          "variable",
          "let",
          "history",
          "output",
          "until",
          "diffusion",
          "habitat");

  /** The statements of the lines that could be read, and what is wrong with the others. */
  public record Parsed(
      List<Statement> statements, List<FigureLine> figures, List<Problem> problems) {
    public List<Statement> orThrow() {
      if (!problems.isEmpty()) {
        throw new ModelException(problems);
      }
      return statements;
    }
  }

  private final String text;
  private final Tokens tokens;
  private final FormulaParser formulas;

  private Parser(String text, List<Token> line) {
    this.text = text;
    tokens = new Tokens(line);
    formulas = new FormulaParser(tokens);
  }

  public static Parsed parse(String source, String text) {
    if (text.length() > Limits.FILE_MEGABYTES << 20) {
      return new Parsed(
          List.of(), List.of(), List.of(TextFile.tooLarge(source, Limits.FILE_MEGABYTES)));
    }
    var statements = new ArrayList<Statement>();
    var figures = new ArrayList<FigureLine>();
    var problems = new ArrayList<Problem>();
    var lexer = new Lexer(source, text);
    while (lexer.hasNextLine() && problems.size() < Limits.PROBLEMS) {
      try {
        var line = new Parser(text, lexer.nextLine());
        if (line.isFigure()) {
          figures.add(line.figure());
        } else {
          statements.addAll(line.line());
        }
      } catch (ModelException e) {
        problems.addAll(e.problems());
      }
    }
    return new Parsed(statements, figures, problems);
  }

  private boolean isFigure() {
    return !tokens.atEnd()
        && tokens.peek().text().equalsIgnoreCase(FigureLine.KEYWORD)
        && !tokens.ahead(1).is("'")
        && !tokens.ahead(1).is("=");
  }

  private FigureLine figure() {
    Span start = tokens.take().span();
    if (tokens.peek().kind() != Token.Kind.TEXT) {
      throw tokens
          .peek()
          .error("put the title between double quotes, as in figure \"Title\": simulate");
    }
    String title = tokens.take().text();
    if (!tokens.accept(":")) {
      throw tokens.peek().error("expected ':' after the title; inside one, write a quote as \\\"");
    }
    var words = new ArrayList<Token>();
    while (!tokens.atEnd()) {
      words.add(tokens.take());
    }
    return new FigureLine(
        title,
        List.copyOf(words),
        start.through(tokens.previous().span()),
        text.substring(start.offset(), tokens.peek().span().end()).stripTrailing());
  }

  private List<Statement> line() {
    var statements = new ArrayList<Statement>();
    if (tokens.atEnd()) {
      return statements;
    }
    Keyword keyword = keyword();
    do {
      statements.add(statement(keyword));
    } while ((keyword.declaresQuantity()
            || keyword == Keyword.OUTPUT
            || keyword == Keyword.DIFFUSION)
        && tokens.accept(","));
    if (tokens.peek().is(";") && tokens.ahead(1).equals(tokens.ahead(2))) {
      tokens.take();
    }
    if (!tokens.atEnd()) {
      throw tokens.unexpected("the end of the line");
    }
    return statements;
  }

  private Keyword keyword() {
    Token first = tokens.peek();
    if (first.kind() != Token.Kind.NAME) {
      throw first.error(
          "a statement starts with a keyword or with N' = ...; a comment starts with #");
    }
    if (tokens.ahead(1).is("'")) {
      return Keyword.EQUATION;
    }
    String word = first.text().toLowerCase(Locale.ROOT);
    if (KEYWORDS.containsKey(word)) {
      tokens.take();
      return KEYWORDS.get(word);
    }
    if (tokens.ahead(1).is("/") && tokens.ahead(2).is("dt") && first.text().length() > 1) {
      throw first.error(
          "write a rate of change with a prime: " + first.text().substring(1) + "' = ...");
    }
    if (tokens.ahead(1).is("=")) {
      throw first.error(
          "start this line with parameter, population, variable or let; or, for a rate of change, write "
              + first.text()
              + "' = ...");
    }
    var known = new ArrayList<>(KEYWORDS.keySet());
    known.add(FigureLine.KEYWORD);
    String suggestion = Spelling.suggestion(first.text(), known);
    throw first.error(
        "unknown statement "
            + Spelling.quoted(first.text())
            + (suggestion.isEmpty() ? "; a title or a comment starts with #" : suggestion));
  }

  private Statement statement(Keyword keyword) {
    Span start = tokens.peek().span();
    Token name = tokens.previous();
    var arguments = new ArrayList<Token>();
    var values = new ArrayList<Formula>();
    switch (keyword) {
      case FROM, UNTIL, HABITAT, RESOLUTION -> values.add(formulas.sum());
      case REQUIRE, ASSUME -> values.add(formulas.condition());
      case FAMILY -> {
        name = word();
        bracketedList(
            () -> {
              arguments.add(word());
              tokens.expect("=");
              Token value = word();
              values.add(new Formula.Name(value.text(), value.span()));
            });
      }
      default -> {
        name = newName();
        if (keyword == Keyword.LET) {
          bracketedList(() -> arguments.add(newName()));
        } else if (keyword == Keyword.EQUATION) {
          prime();
        }
        tokens.expect("=");
        values.add(formulas.sum());
        if (keyword.declaresQuantity() && tokens.accept("in")) {
          values.addAll(range());
        }
      }
    }
    String written = text.substring(start.offset(), tokens.previous().span().end());
    return new Statement(
        keyword, name, List.copyOf(arguments), List.copyOf(values), written, tokens.comment());
  }

  private void prime() {
    tokens.expect("'");
    if (tokens.peek().is("'")) {
      throw tokens.peek().error("write a second derivative as two equations: x' = v and v' = ...");
    }
  }

  private List<Formula> range() {
    tokens.expect("[");
    Formula low = formulas.sum();
    tokens.expect(",");
    Formula high = formulas.sum();
    tokens.expect("]");
    return List.of(low, high);
  }

  private void bracketedList(Runnable item) {
    if (tokens.accept("(") && !tokens.accept(")")) {
      do {
        item.run();
      } while (tokens.accept(","));
      tokens.expect(")");
    }
  }

  private Token newName() {
    Token name = tokens.name();
    if (RESERVED.contains(name.text())) {
      throw name.error("'" + name.text() + "' is reserved; choose another name");
    }
    return name;
  }

  /** Tokens that touch, read as one: the names of families and their options may hold hyphens. */
  private Token word() {
    Span start = tokens.peek().span();
    var word = new StringBuilder();
    while (!tokens.atEnd()
        && (word.isEmpty() || tokens.peek().span().offset() == tokens.previous().span().end())
        && (tokens.peek().kind() != Token.Kind.SYMBOL
            || tokens.peek().is("-")
            || tokens.peek().is("."))) {
      word.append(tokens.take().text());
    }
    if (word.isEmpty()) {
      throw tokens.unexpected("a name or a number");
    }
    return new Token(Token.Kind.NAME, word.toString(), start.through(tokens.previous().span()));
  }
}
