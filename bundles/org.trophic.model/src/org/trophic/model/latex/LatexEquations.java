package org.trophic.model.latex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.trophic.model.Model;
import org.trophic.model.definition.Definition;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Rank;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Statement.Keyword;

/**
 * A model's equations as LaTeX: the rates, then the formulas that they use. No value of a parameter
 * or a start appears, so they stay equal while those change.
 *
 * @param omitted how many more there are than {@link #MOST}
 */
public record LatexEquations(List<Line> lines, int omitted) {
  /**
   * One statement.
   *
   * @param latex has an {@code &} before the sign that lines up, and may have {@link Latex#BREAK}s
   * @param description the statement's comment, as plain text
   */
  public record Line(String latex, String description) {}

  public static final int MOST = 60;

  /** A formula of more characters is named but not written out. */
  private static final int LONGEST = 2_000;

  /** About as many letters and signs as fit across a page. */
  private static final int PAGE_WIDTH = 55;

  private static final List<Keyword> ORDER =
      List.of(
          Keyword.EQUATION,
          Keyword.LET,
          Keyword.PARAMETER,
          Keyword.OUTPUT,
          Keyword.HISTORY,
          Keyword.HABITAT);

  public static LatexEquations of(Model model) {
    Definition definition = model.defined().definition();
    List<Statement> statements = definition.statements();
    var writer =
        new FormulaWriter(
            statements.stream()
                .filter(statement -> statement.keyword().declaresName())
                .map(Statement::key)
                .collect(Collectors.toSet()),
            false);
    Map<String, Formula> diffusion =
        statements.stream()
            .filter(statement -> statement.keyword() == Keyword.DIFFUSION)
            .collect(Collectors.toMap(statement -> statement.name().text(), Statement::value));
    List<Statement> shown =
        statements.stream()
            .filter(statement -> ORDER.contains(statement.keyword()))
            .filter(
                statement ->
                    statement.keyword() != Keyword.PARAMETER
                        || definition.constants().containsKey(statement.key()))
            .sorted(Comparator.comparingInt(statement -> ORDER.indexOf(statement.keyword())))
            .toList();
    return new LatexEquations(
        shown.stream()
            .limit(MOST)
            .map(each -> new Line(line(each, writer, diffusion, model.isSpatial()), each.comment()))
            .toList(),
        Math.max(0, shown.size() - MOST));
  }

  /** Every line's LaTeX, and then one that says how many were left out, if any were. */
  public List<String> latex() {
    var all = new ArrayList<>(lines.stream().map(Line::latex).toList());
    if (omitted > 0) {
      all.add(
          "&" + Latex.text("and " + omitted + " more; only the first " + MOST + " are typeset"));
    }
    return all;
  }

  /** An {@code align*} environment to paste into a paper, with long sums broken. */
  public String environment() {
    return latex().stream()
        .map(LatexEquations::broken)
        .collect(Collectors.joining(" \\\\\n  ", "\\begin{align*}\n  ", "\n\\end{align*}\n"));
  }

  private static String broken(String line) {
    var text = new StringBuilder();
    int used = 0;
    for (String piece : line.split(Pattern.quote(Latex.BREAK))) {
      int width =
          piece
              .replaceAll("\\\\(math\\w+|text|frac|left|right|bigg.)|[{}_^ ]", "")
              .replaceAll("\\\\[a-zA-Z]+", "x")
              .length();
      if (used > 0 && used + width > PAGE_WIDTH) {
        text.append("\\\\\n    &\\quad ");
        used = 0;
      }
      text.append(piece);
      used += width + 1;
    }
    return text.toString();
  }

  private static String line(
      Statement statement, FormulaWriter writer, Map<String, Formula> diffusion, boolean spatial) {
    String name = Latex.name(statement.name().text());
    Term value =
        statement.value().span().length() > LONGEST
            ? Term.atom(Latex.text("a formula of more than " + LONGEST + " characters"))
            : writer.write(statement.value());
    return switch (statement.keyword()) {
      case EQUATION -> {
        Formula spread = diffusion.get(statement.name().text());
        yield "\\frac{%1$s %2$s}{%1$s t} &= %3$s"
            .formatted(
                spatial ? "\\partial" : "d",
                name.matches("\\\\(mathrm|text).*") ? "\\," + name : name,
                (spread == null ? value : diffusing(value, writer.write(spread), name)).latex());
      }
      case HISTORY ->
          name
              + "(t) &= "
              + value.latex()
              + " \\quad"
              + Latex.BREAK
              + Latex.text("before the start");
      case HABITAT ->
          "&"
              + Latex.text("on ")
              + value.latex()
              + Latex.text(", ")
              + Latex.BREAK
              + Latex.text("with no flux through the edge");
      default -> {
        List<Term> arguments =
            statement.arguments().stream().map(each -> Term.atom(Latex.name(each.text()))).toList();
        yield (arguments.isEmpty() ? name : FormulaWriter.applied(name, arguments).latex())
            + " &= "
            + value.latex();
      }
    };
  }

  private static Term diffusing(Term rate, Term coefficient, String name) {
    var laplacian = new Term("\\nabla^{2} " + name, Rank.PRODUCT, 0);
    Term spread =
        coefficient.latex().equals("1")
            ? laplacian
            : FormulaWriter.times(List.of(coefficient, laplacian));
    return rate.latex().equals("0")
        ? spread
        : FormulaWriter.sum(List.of(rate, spread), List.of("+"));
  }
}
