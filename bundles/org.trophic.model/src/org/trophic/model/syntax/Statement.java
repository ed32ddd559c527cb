package org.trophic.model.syntax;

import java.util.List;
import java.util.Locale;

/**
 * A statement of a model file. A line that declares several names gives one for each.
 *
 * @param name what it declares or concerns; for a statement about the whole model, the keyword
 * @param arguments the arguments of a {@code let}, or the options of a family
 * @param formulas the value first, then the ends of a range; for a family, its options' values
 * @param text the statement without its keyword, as it was written
 * @param comment the comment that ends its line
 */
public record Statement(
    Keyword keyword,
    Token name,
    List<Token> arguments,
    List<Formula> formulas,
    String text,
    String comment) {
  /** The kinds of statement. An equation, {@code N' = ...}, starts with no keyword. */
  public enum Keyword {
    FAMILY,
    PARAMETER,
    POPULATION,
    VARIABLE,
    LET,
    EQUATION,
    HISTORY,
    OUTPUT,
    DIFFUSION,
    HABITAT,
    RESOLUTION,
    REQUIRE,
    ASSUME,
    FROM,
    UNTIL;

    public String word() {
      return this == EQUATION ? "" : name().toLowerCase(Locale.ROOT);
    }

    public boolean declaresState() {
      return this == POPULATION || this == VARIABLE;
    }

    public boolean declaresQuantity() {
      return this == PARAMETER || declaresState();
    }

    public boolean declaresName() {
      return declaresQuantity() || this == LET || this == OUTPUT;
    }
  }

  public Formula value() {
    return formulas.getFirst();
  }

  /** Two statements with one key say the same thing, so one replaces or repeats the other. */
  public String key() {
    return switch (keyword) {
      case EQUATION -> name.text() + "'";
      case HISTORY, DIFFUSION -> keyword.word() + " " + name.text();
      case FAMILY, HABITAT, RESOLUTION, FROM, UNTIL -> keyword.word() + " statement";
      case REQUIRE, ASSUME -> keyword.word() + " " + text;
      default -> name.text();
    };
  }

  /** The value of a declaration, as it was written. */
  public String valueText() {
    int start = value().span().offset() - name.span().offset();
    return text.substring(start, start + value().span().length());
  }
}
