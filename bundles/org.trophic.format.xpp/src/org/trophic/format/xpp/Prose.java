package org.trophic.format.xpp;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trophic.format.xpp.Entry.Note;
import org.trophic.format.xpp.Entry.Remark;
import org.trophic.model.text.Spelling;

/**
 * Lines that are no statements. XPPAUT passes over what it does not know, so files that work hold
 * titles, rules and the comments of other languages.
 */
final class Prose {
  private static final Pattern COMMENT = Pattern.compile("(%|//|;|/\\*)[%/;*]*+");

  /** The statements that need no equals sign, under the keywords that people use for them. */
  private static final Pattern WITHOUT_VALUES =
      Pattern.compile(
          "((?i:p|pa|pars?|parms?|params?|n|num|i|init|b|bdry|bndry|only|include|mksol|\\w+sol)"
              + "|parameters?|PARAMETERS?|numbers?|NUMBERS?|boundary"
              + "|(?i:w|wien\\w*|solve?|tab|table|tabular|m(a|ar)?(?=.*\\{)|mark|markov|export|opt|options?))\\s.*");

  /** An equation or a start that has lost its equals sign. */
  private static final Pattern BROKEN =
      Pattern.compile("(?i)\\w++('(?!s\\b)|\\s*+/\\s*+dt\\b|\\(0\\)).*");

  private static final Pattern REST_OF_A_FORMULA =
      Pattern.compile("[-+*/^(][-+(\\s]*+[\\w.]++(\\s*+[-+*/^(),][-+*(),\\s]*+[\\w.]*+)*+");

  private Prose() {}

  static boolean is(Line line) {
    String code = line.code();
    if (code.isEmpty() || code.startsWith("\"") || code.startsWith("@")) {
      return false;
    }
    if (code.contains("=")) {
      return COMMENT.matcher(code).lookingAt()
          || code.matches("(\\P{L}*|(?i:https?:|[*$]|--).*)") && !code.matches("0\\s*=.*");
    }
    return !WITHOUT_VALUES.matcher(code).matches() && !BROKEN.matcher(code).matches();
  }

  /** Refuses a line that XPPAUT would skip although it plainly belongs to the model. */
  static void checkBelow(Line above, Line line) {
    if (above.code().contains("=")
        && !is(above)
        && REST_OF_A_FORMULA.matcher(line.code()).matches()) {
      throw line.error(
          "this looks like the rest of the formula above, which XPPAUT would lose; end that line with a backslash");
    }
  }

  /** The line as a comment, and a note that says so. */
  static List<Entry> skipped(Line line) {
    String text = line.text().strip();
    if (text.startsWith("/*") && !text.contains("*/")) {
      throw line.error("a comment cannot run over several lines; start each with #");
    }
    Matcher sign = COMMENT.matcher(text);
    return sign.lookingAt()
        ? List.of(
            new Remark(line.span(), ("# " + text.substring(sign.end()).strip()).strip()),
            new Note(
                line.span(),
                "a line that starts with " + sign.group(1) + " is skipped as a comment"))
        : List.of(
            new Remark(line.span(), "# Skipped: " + text),
            new Note(line.span(), Spelling.quoted(text) + " is no statement, so it is skipped"));
  }
}
