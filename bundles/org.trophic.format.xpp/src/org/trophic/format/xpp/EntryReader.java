package org.trophic.format.xpp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.format.xpp.Entry.Kind;
import org.trophic.format.xpp.Entry.Remark;
import org.trophic.format.xpp.Entry.Setting;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Token;

/** Reads one line of an .ode file. */
final class EntryReader {
  private static final Pattern SETTING =
      Pattern.compile("([^\\s,;=]++)(?:\\s*+=\\s*+([^\\s,;]*+))?");
  private static final Pattern INTEGRAL = Pattern.compile("(?i)\\bint[\\[{]");
  private static final Pattern INCLUDE = Pattern.compile("(?i)#include\\s++\\S++");

  /** A word that a space sets apart from the rest is a keyword. */
  private static final Pattern COMMAND = Pattern.compile("[^\\s='(/]++\\s++[^='(/]");

  private static final Pattern USUAL =
      Pattern.compile("p|pa|par\\w*|n|num\\w*|i|ic|in|init\\w*|b|bd\\w*|bndry|bound\\w*|set|only");
  private static final Set<String> CHEMISTRY = Set.of("mksol", "addtosol", "tracksol", "phsol");

  private static final List<String> KEYWORDS =
      List.of(
          "global",
          "wiener",
          "table",
          "volterra",
          "export",
          "markov",
          "special",
          "solve",
          "options");
  private static final int MOST_CHAIN_STATES = 100;

  private static final Map<Character, Kind> LISTS =
      Map.of('p', Kind.PARAMETER, 'n', Kind.NUMBER, 'i', Kind.START);

  private final Line line;
  private final Cursor cursor;

  EntryReader(Line line) {
    this.line = line;
    cursor = new Cursor(line);
  }

  List<Entry> read() {
    String text = line.text().strip();
    if (INCLUDE.matcher(text).matches()) {
      throw Unsupported.INCLUDE.at(line.span(), "#include");
    }
    if (cursor.atEnd()) {
      return remark(text.contains("#") ? text.substring(text.indexOf('#')) : "");
    }
    if (text.equalsIgnoreCase("end")) {
      // Many files close with it, and XPPAUT reads on.
      return remark("# " + text);
    }
    if (Prose.is(line)) {
      return Prose.skipped(line);
    }
    if (cursor.accept("\"")) {
      return remark("# " + text.substring(text.indexOf('"') + 1).strip());
    }
    if (cursor.accept("@")) {
      return settings();
    }
    if (cursor.accept("0", "=")) {
      return List.of(new Entry.Constraint(line.span(), formula()));
    }
    if (cursor.accept("!")) {
      return declaration(Kind.DERIVED, cursor.name(), List.of());
    }
    if (cursor.peek().kind() != Token.Kind.NAME) {
      throw cursor.unexpected("a keyword or a name");
    }
    return statement(cursor.take());
  }

  private List<Entry> statement(Token first) {
    if (COMMAND.matcher(line.code()).lookingAt()) {
      while (cursor.touches()) {
        cursor.take();
      }
      return command(first);
    }
    if (cursor.accept("'", "(", "t", ")") || cursor.accept("'")) {
      return declaration(Kind.EQUATION, first, List.of());
    }
    if (first.text().matches("[dD]\\D.*") && cursor.accept("/", "dt")) {
      return declaration(
          Kind.EQUATION,
          new Token(first.kind(), first.text().substring(1), first.span()),
          List.of());
    }
    if (cursor.accept("(", "0", ")")) {
      return declaration(line.isArray() ? Kind.ARRAY_START : Kind.HISTORY, first, List.of());
    }
    if (cursor.accept("(", "t", "+", "1", ")")) {
      return List.of(
          new Entry.Setting(line.span(), TimeSpan.MAP, ""),
          declaration(Kind.EQUATION, first, List.of()).getFirst());
    }
    if (INTEGRAL.matcher(line.code()).find() && cursor.accept("(", "t", ")")) {
      return declaration(Kind.VOLTERRA, first, List.of());
    }
    if (line.code().contains("=") && cursor.accept("(")) {
      return declaration(Kind.FUNCTION, first, arguments());
    }
    return declaration(Kind.FIXED, first, List.of());
  }

  private List<Entry> command(Token keyword) {
    String word = Cursor.key(keyword.text());
    if (CHEMISTRY.contains(word)) {
      throw Unsupported.CHEMISTRY.at(keyword);
    }
    if (word.equals("include")) {
      throw Unsupported.INCLUDE.at(keyword);
    }
    // XPPAUT knows a keyword by its first one or two letters.
    String stem = word.substring(0, Math.min(2, word.length()));
    List<String> meant = KEYWORDS.stream().filter(each -> each.startsWith(stem)).toList();
    if (meant.size() == 1 && (isShortFor(word, meant.getFirst()) || line.code().contains("{"))) {
      return switch (meant.getFirst()) {
        case "global" -> global();
        case "wiener" -> new ListReader(cursor, keyword, Kind.NOISE).read(true);
        case "table" -> new TableReader(line, cursor).read();
        case "volterra" -> declaration(Kind.VOLTERRA, cursor.name(), List.of());
        case "markov" -> chain();
        case "special" -> declaration(Kind.NETWORK, cursor.name(), List.of());
        case "solve" -> solved();
        case "export" -> throw Unsupported.LIBRARY.at(keyword);
        default -> throw Unsupported.INCLUDE.at(keyword);
      };
    }
    if (word.startsWith("au")) {
      return declaration(Kind.AUXILIARY, heading(), List.of());
    }
    boolean usual = USUAL.matcher(word).matches();
    if (Stream.of("b", "se", "on").anyMatch(word::startsWith) && usual) {
      return remark("# No bearing on the solution: " + line.text().strip());
    }
    Kind kind = LISTS.get(word.charAt(0));
    if (kind == null) {
      return Prose.skipped(line);
    }
    return new ListReader(cursor, keyword, kind).read(usual);
  }

  private List<Entry> global() {
    int sign = (int) Math.signum(cursor.number());
    var reader = new FormulaReader(cursor);
    Formula condition = cursor.sees(0, "{") ? reader.braced() : reader.sum();
    var actions = new ArrayList<Declaration>();
    cursor.expect("{");
    do {
      Token name = cursor.name();
      cursor.expect("=");
      actions.add(new Declaration(Kind.FIXED, name, List.of(), reader.sum(), ""));
    } while (cursor.accept(";") && !cursor.sees(0, "}"));
    cursor.expect("}");
    cursor.expectEnd();
    return List.of(new Entry.Global(line.span(), sign, condition, actions, cursor.comment()));
  }

  private List<Entry> chain() {
    Token name = cursor.name();
    double count = cursor.number();
    if (count < 2 || count > MOST_CHAIN_STATES || count != (int) count) {
      throw name.error("a Markov chain has from 2 to 100 states, which is the limit");
    }
    List<Formula> rates =
        Stream.generate(new FormulaReader(cursor)::braced).limit((long) (count * count)).toList();
    cursor.expectEnd();
    return List.of(
        new Declaration(
            Kind.CHAIN, name, List.of(), new Formula.Call(name, rates, name.span()), ""));
  }

  private List<Entry> solved() {
    Token name = cursor.name();
    return cursor.atEnd()
        ? List.of(
            new Declaration(
                Kind.SOLVED,
                name,
                List.of(),
                new Formula.Literal(0, name.span()),
                cursor.comment()))
        : declaration(Kind.SOLVED, name, List.of());
  }

  private static boolean isShortFor(String word, String keyword) {
    return keyword.startsWith(word) || word.startsWith(keyword.substring(0, 3));
  }

  private List<Token> arguments() {
    var arguments = new ArrayList<Token>();
    do {
      arguments.add(cursor.name());
    } while (cursor.accept(","));
    cursor.expect(")");
    return arguments;
  }

  /** An auxiliary's name is only a column's heading, so it may be P.E. or Glucose(mM). */
  private Token heading() {
    Token first = cursor.name();
    var name = new StringBuilder(first.text());
    while (cursor.touches() && !cursor.sees(0, "=")) {
      String part = cursor.take().text();
      name.append(part.replaceAll("[^\\p{L}\\d_]", "_"));
    }
    String heading = name.toString();
    return new Token(
        first.kind(),
        heading.endsWith("_") && !heading.equals(first.text())
            ? heading.substring(0, heading.length() - 1)
            : heading,
        first.span());
  }

  private List<Entry> declaration(Kind kind, Token name, List<Token> arguments) {
    cursor.expect("=");
    return List.of(new Declaration(kind, name, arguments, formula(), cursor.comment()));
  }

  private Formula formula() {
    Formula value = new FormulaReader(cursor).sum();
    cursor.expectEnd();
    return value;
  }

  private List<Entry> settings() {
    var entries = new ArrayList<Entry>();
    Matcher setting = SETTING.matcher(line.code().substring(line.code().indexOf('@') + 1));
    var others =
        new StringJoiner(", ", "# XPPAUT's own settings, which do not change the equations: ", "")
            .setEmptyValue("");
    while (setting.find()) {
      var entry =
          new Setting(
              line.span(), Cursor.key(setting.group(1)), Objects.toString(setting.group(2), ""));
      entries.add(entry);
      if (!TimeSpan.isSetBy(entry)) {
        others.add(setting.group());
      }
    }
    if (others.length() > 0) {
      entries.addAll(remark(others.toString()));
    }
    if (!cursor.comment().isEmpty()) {
      entries.addAll(remark("# " + cursor.comment()));
    }
    return entries;
  }

  private List<Entry> remark(String text) {
    return List.of(new Remark(line.span(), text));
  }
}
