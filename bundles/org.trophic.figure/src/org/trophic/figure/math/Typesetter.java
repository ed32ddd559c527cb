package org.trophic.figure.math;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;

/**
 * Has JLaTeXMath lay out a formula. The library can read files and define macros, so it is given
 * only known commands, and never the words of a {@code \text}.
 */
final class Typesetter {
  private static final Set<String> COMMANDS =
      Set.of(
          ("alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho"
                  + " sigma varsigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma"
                  + " Upsilon Phi Psi Omega frac sqrt surd int sum ldots infty partial nabla cdot times le ge ne to"
                  + " left right biggl biggr lfloor rfloor mathrm quad exp ln log min max sin cos tan"
                  + " sinh cosh tanh arcsin arccos arctan begin{cases} end{cases} \\ , _")
              .split(" "));
  private static final Pattern COMMAND =
      Pattern.compile("\\\\((?:begin|end)\\{cases}|[a-zA-Z]+|[^ ])");
  private static final Pattern TEXT =
      Pattern.compile("\\\\text\\{((?:[^\\\\{}]++|\\\\[a-z]+\\{}|\\\\.)*+)}");
  private static final Pattern PLAIN = Pattern.compile("[ -~&&[^%#$@\"`~]]*");

  /** Boxes are measured in letters, but a few spaces in points. */
  private static final int POINTS = 10;

  private static final int REMEMBERED = 2_000;
  private static final Map<String, Typeset> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  static {
    Outlines.withoutInstalledFonts();
    WordBox.register();
  }

  private Typesetter() {}

  /** A formula with letters of size 1. The library keeps its state in static fields. */
  static synchronized Typeset set(String latex) {
    if (RECENT.size() > REMEMBERED) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return RECENT.computeIfAbsent(latex, Typesetter::formulaOrText);
  }

  private static Typeset formulaOrText(String latex) {
    String bare = TEXT.matcher(latex).replaceAll(" ");
    if (PLAIN.matcher(bare).matches()
        && COMMAND.matcher(bare).results().allMatch(found -> COMMANDS.contains(found.group(1)))) {
      try {
        return laidOut(
            TEXT.matcher(latex)
                .replaceAll(
                    text -> Matcher.quoteReplacement(WordBox.command(unescaped(text.group(1))))));
      } catch (RuntimeException | StackOverflowError faulty) {
        return laidOut(WordBox.command(latex));
      }
    }
    return laidOut(WordBox.command(latex));
  }

  private static Typeset laidOut(String latex) {
    // The library forgets an empty group, which spaces the sign after it, and the gap in cases.
    String spaced = latex.replace("{}", WordBox.command("")).replace("&", "&\\quad ");
    return Outlines.of(
        new TeXFormula(spaced).createTeXIcon(TeXConstants.STYLE_DISPLAY, POINTS).getBox());
  }

  private static String unescaped(String text) {
    return Pattern.compile("\\\\(?:text(backslash|asciicircum|asciitilde)\\{}|(.))")
        .matcher(text)
        .replaceAll(
            found ->
                switch (String.valueOf(found.group(1))) {
                  case "backslash" -> "\\\\";
                  case "asciicircum" -> "^";
                  case "asciitilde" -> "~";
                  default -> "$2";
                });
  }
}
