package org.trophic.editor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Parser;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Statement.Keyword;
import org.trophic.model.syntax.Token;

/** Where the names of a model's text are declared and used. */
final class Names {
  /** A use of a name. The arguments of a {@code let} are its own, and hide the model's names. */
  record Use(String name, Span span, Statement statement) {
    boolean isArgument() {
      return statement.arguments().stream().anyMatch(argument -> argument.is(name))
          && !span.equals(statement.name().span());
    }

    boolean isOfSame(Use other) {
      return name.equals(other.name)
          && isArgument() == other.isArgument()
          && (!isArgument() || statement == other.statement);
    }

    boolean isDeclaration() {
      return isArgument()
          ? statement.arguments().stream().anyMatch(argument -> argument.span().equals(span))
          : (statement.keyword().declaresName() || statement.keyword() == Keyword.INDEX)
              && span.equals(statement.name().span());
    }
  }

  private final List<Use> uses;

  Names(List<Statement> statements) {
    uses = statements.stream().flatMap(Names::uses).toList();
  }

  static Names in(String text) {
    return new Names(Parser.parse("", text).statements());
  }

  /** The use that touches an offset in the text. */
  Optional<Use> at(int offset) {
    return uses.stream()
        .filter(use -> use.span.offset() <= offset && offset <= use.span.end())
        .findFirst();
  }

  Stream<Use> all() {
    return uses.stream();
  }

  Optional<Span> declaration(Use of) {
    return all().filter(of::isOfSame).filter(Use::isDeclaration).map(Use::span).findFirst();
  }

  /** The declaration of one of the model's own names. */
  Optional<Span> declaration(String name) {
    return all()
        .filter(use -> use.name.equals(name) && use.isDeclaration() && !use.isArgument())
        .map(Use::span)
        .findFirst();
  }

  private static Stream<Use> uses(Statement statement) {
    Keyword keyword = statement.keyword();
    if (keyword == Keyword.FAMILY) {
      return Stream.empty();
    }
    boolean isNamed = keyword.isNamed();
    List<Formula> formulas =
        keyword == Keyword.HABITAT && statement.value() instanceof Formula.Call shape
            ? shape.arguments()
            : statement.allFormulas().toList();
    return Stream.of(
            Stream.of(statement.name()).filter(name -> isNamed),
            statement.arguments().stream().filter(argument -> keyword == Keyword.LET),
            formulas.stream().flatMap(Names::tokens))
        .flatMap(tokens -> tokens)
        .map(token -> new Use(token.text(), token.span(), statement));
  }

  private static Stream<Token> tokens(Formula formula) {
    return Stream.concat(
        formula.names(),
        formula
            .all()
            .flatMap(
                part ->
                    switch (part) {
                      case Formula.Element element -> Stream.of(element.name());
                      case Formula.Interval interval -> Stream.of(interval.variable());
                      default -> Stream.<Token>empty();
                    }));
  }
}
