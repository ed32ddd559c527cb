package org.trophic.data;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a cell holds. */
final class Cells {
  /** No number or date is longer. */
  private static final int LONGEST = 64;

  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "#n/a", "<na>", "n.a.", "nan", "null", "none", "nd", "n.d.", "missing",
          "-", "--", "–", "—", ".", "?");

  /** The two ways to write a number. Thousands may be marked by the other sign, a space or '. */
  enum Notation {
    POINT('.', ','),
    COMMA(',', '.');

    private final char decimal;
    private final Pattern form;

    Notation(char decimal, char thousands) {
      this.decimal = decimal;
      form =
          Pattern.compile(
              "[-+−]?(?=[%1$c]?\\d)(\\d*|[1-9]\\d{0,2}([%2$c'’\\h]\\d{3})+)([%1$c]\\d*)?([eE][-+−]?\\d+)?"
                  .formatted(decimal, thousands));
    }

    boolean fits(String cell) {
      return cell.length() <= LONGEST && form.matcher(cell).matches();
    }

    /** The number in a cell that {@link #fits}. */
    double read(String cell) {
      var plain = new StringBuilder();
      for (char sign : cell.replace('−', '-').toCharArray()) {
        if (sign == decimal) {
          plain.append('.');
        } else if (Character.isLetterOrDigit(sign) || sign == '-') {
          plain.append(sign);
        }
      }
      return Double.parseDouble(plain.toString());
    }

    /** The notations that some cell leaves no doubt of. */
    static List<Notation> shownBy(Stream<String> cells) {
      return cells
          .filter(cell -> POINT.fits(cell) != COMMA.fits(cell))
          .map(cell -> POINT.fits(cell) ? POINT : COMMA)
          .distinct()
          .toList();
    }
  }

  private Cells() {}

  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isNumber(String cell) {
    return Notation.POINT.fits(cell) || Notation.COMMA.fits(cell);
  }

  static boolean isValue(String cell) {
    return isNumber(cell) || cell.length() <= LONGEST && Dates.looksLikeOne(cell);
  }

  static boolean isText(String cell) {
    return !isMissing(cell) && !isValue(cell);
  }

  /** A heading without its unit: "algae (cells/ml)" is "algae". */
  static String bare(String heading) {
    return Normalizer.normalize(heading, Normalizer.Form.NFC)
        .split("[(\\[{/,]", 2)[0]
        .replace('\u00a0', ' ')
        .strip();
  }
}
