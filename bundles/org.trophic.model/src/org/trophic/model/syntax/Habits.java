package org.trophic.model.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Rewrites a line that has the habits of paper, R, MATLAB, Python or Mathematica. */
final class Habits {

  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*";
  private static final String START = "(?<![\\p{L}\\p{N}_.])";

  /** Patterns and their replacements, for what needs no knowledge of the model. */
  private static final List<Map.Entry<Pattern, String>> SPELLINGS =
      Stream.of(
              Map.entry("^\\s*(?:%+|//+)\\s*", "# "),
              Map.entry("^(\\s*[^\\s=<>]+\\s*)(?:<-|:=|==)", "$1="),
              Map.entry(
                  "(?i)^\\s*(?:par|pars|parms|params?|parameters|const|constants?)(?:\\s*=\\s*(?:c|list)\\((.*)\\)|\\s+(?=\\p{L}))",
                  "parameter $1"),
              Map.entry(
                  "(?i)^\\s*(?:states?|inits?|initial|y0|yini|pop|populations)(?:\\s*=\\s*(?:c|list)\\((.*)\\)|\\s+(?=\\p{L}))",
                  "population $1"),
              Map.entry("^(\\s*(?:from|until|resolution))\\s*=\\s*", "$1 "),
              Map.entry("^(\\s*)if +(?=.*(?::|\\bthen\\b))", "$1when "),
              Map.entry("^(\\s*when .*?) +then +", "$1: "),
              Map.entry("^(\\s*at +)t *==? *", "$1"),
              Map.entry(
                  "([:,] *)(" + NAME + ") *([-+*/])= *([\\p{L}\\d.]+)(?= *(?:,|$))",
                  "$1$2 = $2 $3 $4"),
              Map.entry("(?<=[:,] ?)(" + NAME + ") *(?:->|→) *(?=\\1 *[-+])", ""),
              Map.entry(START + "(?:np|numpy|[mM]ath)\\.(?=\\p{L})", ""),
              Map.entry("\\.(?=[*/^])", ""),
              Map.entry("²", "^2"),
              Map.entry("³", "^3"),
              Map.entry(START + "(?:ifelse|where)\\(", "if("),
              Map.entry(START + "pow\\(([\\w.]+), *([\\w.]+)\\)", "$1^$2"),
              Map.entry(" *&&? *", " and "),
              Map.entry(" *\\|\\| *", " or "),
              Map.entry("(= *-?\\d+),(\\d{1,2}|\\d{4,}|(?<=\\b0,)\\d+)\\b", "$1.$2"),
              Map.entry("(?<=[\\p{L}\\p{N}'′])(?:\\[t]|_\\{t}|_\\(t\\))", ""),
              Map.entry(
                  "(?<=[\\p{L}\\p{N}])(?:\\[|_\\{|_\\()t *([-+]) *([\\p{L}\\d.]+)[\\]})]",
                  "(t $1 $2)"))
          .map(rule -> Map.entry(Pattern.compile(rule.getKey()), rule.getValue()))
          .toList();

  private static final Pattern DECLARED =
      Pattern.compile(START + "(" + NAME + ")(\\[[^]=]*])?(\\([^()=]*\\))? *=(?!=)");
  private static final Pattern EQUATION =
      Pattern.compile(START + "(?:d(" + NAME + ") */ *dt|(" + NAME + ") *['′’])");
  private static final Pattern RATE =
      Pattern.compile("^(\\s*)(?:d(" + NAME + "?)(?:_?dt)?|(" + NAME + "?)_?(?:dot|prime))\\s*=");
  private static final Pattern REMAINDER =
      Pattern.compile(START + "(" + NAME + ") *%%? *([\\d.]+|" + NAME + ")(?! *\\p{L})");
  private static final Pattern RECURRENCE =
      Pattern.compile("^(\\s*" + NAME + ")\\(t\\)(\\s*=.*\\(t *- *1\\).*)");

  private final Set<String> values = new HashSet<>(Set.of("t", "pi"));
  private final Set<String> arrays = new HashSet<>();
  private final Set<String> withEquations = new HashSet<>();

  /** Learns the names that some lines seem to declare. */
  Habits(List<String> lines) {
    for (String line : lines) {
      String code = respelled(line.split("#", 2)[0]);
      DECLARED
          .matcher(code)
          .results()
          .filter(found -> found.group(3) == null || found.group(3).matches("\\([t0].*"))
          .forEach(found -> (found.group(2) == null ? values : arrays).add(found.group(1)));
      EQUATION
          .matcher(code)
          .results()
          .forEach(found -> withEquations.add(found.group(found.group(1) == null ? 2 : 1)));
    }
  }

  /** Whether a line such as {@code dN = ...} gives the rate of something that has no equation. */
  boolean isUnmarkedRate(String line) {
    return !marked(line).equals(line);
  }

  String mended(String line) {
    String[] parts = line.split("(?=#)", 2);
    String code =
        REMAINDER
            .matcher(respelled(parts[0]))
            .replaceAll(
                found ->
                    values.contains(found.group(1))
                            && (values.contains(found.group(2))
                                || found.group(2).matches("[\\d.]+"))
                        ? "mod($1, $2)"
                        : "$0");
    return new Products(values, arrays)
            .mended(shifted(marked(code.replaceFirst("(?:%+|//+) *", "# "))))
        + (parts.length > 1 ? parts[1] : "");
  }

  private static String respelled(String code) {
    String result = code;
    for (Map.Entry<Pattern, String> rule : SPELLINGS) {
      result =
          result.startsWith("#")
              ? result
              : rule.getKey().matcher(result).replaceAll(rule.getValue());
    }
    return result;
  }

  private String marked(String code) {
    return RATE.matcher(code)
        .replaceFirst(
            found -> {
              String state = found.group(found.group(2) == null ? 3 : 2);
              return values.contains(state)
                      && !withEquations.contains(state)
                      && !state.equals("t")
                      && !code.matches(".*\\bd[tWB]\\b.*")
                  ? "$1" + state + "' ="
                  : "$0";
            });
  }

  /** N(t) = f(N(t - 1)) is one step earlier than the language has it. */
  private static String shifted(String code) {
    Matcher recurrence = RECURRENCE.matcher(code);
    if (!recurrence.matches()
        || Pattern.compile("\\bt\\b(?! *- *\\d{1,6}\\))").matcher(recurrence.group(2)).find()) {
      return code;
    }
    return recurrence.group(1)
        + "(t + 1)"
        + Pattern.compile("\\(t *- *(\\d+)\\)")
            .matcher(recurrence.group(2))
            .replaceAll(
                lag ->
                    lag.group(1).equals("1")
                        ? ""
                        : "(t - " + (Integer.parseInt(lag.group(1)) - 1) + ")");
  }
}
