package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trophic.figure.math.Typeset;
import org.trophic.model.Model;
import org.trophic.model.latex.Latex;
import org.trophic.model.latex.LatexEquations;
import org.trophic.model.latex.Prose;

class LatexTest {
  private static Model model(String rate) {
    return Installed.CATALOG.read(
        "test", "parameter a = 1, b = 2, c = 3, tau = 1, rate = 1\nvariable x = 1\nx' = " + rate);
  }

  /** What the typesetter refuses, it shows as text. */
  private static void assertTypeset(String line) {
    for (String piece : line.replaceFirst("&", "").split("\\\\allowbreak")) {
      assertNotEquals(
          Typeset.of(Latex.text(piece), 10).width(), Typeset.of(piece, 10).width(), piece);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ((a*x))*(1 - (x/b)); a x \\left(1 - \\frac{x}{b}\\right)
          a - (b - c) + (a + x); a - (b - c) + a + x
          a + -b - -x; a + (-b) - (-x)
          -a/b/c*x; -\\frac{a}{b c} x
          -(a + b)*-x; -(a + b) (-x)
          a*2*(1/3)*rate; a \\cdot 2 \\cdot \\frac{1}{3}\\, \\mathrm{rate}
          (-x)^2 - x^b^c + (x^b)^c; (-x)^{2} - x^{b^{c}} + (x^{b})^{c}
          (a/b)^(1/c*x); \\left(\\frac{a}{b}\\right)^{(1/c) x}
          exp(-x/(a*b)); \\mathrm{e}^{-x/(a b)}
          2.5e-7^x; (2.5 \\times 10^{-7})^{x}
          x(t - tau)*sqrt(abs(x)); x(t - \\tau) \\sqrt{\\left|x\\right|}
          memory(x, a); \\int_{0}^{\\infty} a\\, \\mathrm{e}^{-a s}\\, x(t - s)\\, ds
          memory(x*x, a, 3); \\int_{0}^{\\infty} \\frac{a^{3} s^{2}}{2!}\\, \\mathrm{e}^{-a s}\\, \\left[x x\\right]_{t - s}\\, ds
          if(x <= 1, a, if(x > 2, b, c)); \\begin{cases} a & \\mathrm{if}\\ x \\le 1 \\\\ b & \\mathrm{if}\\ x > 2 \\\\ c & \\mathrm{otherwise} \\end{cases}
          """)
  void aFormulaKeepsItsMeaningWithTheFewestBrackets(String formula, String expected) {
    String line = LatexEquations.of(model(formula)).latex().getFirst();
    assertEquals("\\frac{d x}{d t} &= " + expected, line.replace(Latex.BREAK, ""));
    assertTypeset(line);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          N1; N_{1}
          a_12; a_{12}
          a1_2; a_{1,2}
          alpha2; \\alpha_{2}
          β₁; \\beta_{1}
          r_max; r_{\\mathrm{max}}
          half_saturation; \\mathrm{half\\_saturation}
          добыча; \\text{добыча}
          """)
  void namesGetGreekLettersAndSubscripts(String name, String expected) {
    assertEquals(expected, Latex.name(name));
    assertTypeset(expected);
  }

  @Test
  void everyExampleIsTypesetAndItsValuesDoNotShow() {
    for (String name : Installed.CATALOG.examples().stream().map(each -> each.name()).toList()) {
      Model model = Models.example(name);
      LatexEquations.of(model).latex().forEach(LatexTest::assertTypeset);
    }
    assertEquals(LatexEquations.of(model("a*x")), LatexEquations.of(model("a*x").with("a", 5)));
    assertTrue(
        LatexEquations.of(Models.example("cf-turing")).environment().contains("+ d \\nabla^{2} P"));
  }

  @Test
  void longSumsAreBrokenAndHugeModelsCut() {
    LatexEquations sum = LatexEquations.of(model("x*(1" + " - a*x/(b + x)".repeat(30) + ")"));
    Typeset broken = Typeset.lines(sum.latex(), 16, 400).getFirst();
    Rectangle2D ink = broken.outline().getBounds2D();
    assertTrue(ink.getMaxX() <= 400 && ink.getMaxX() > 300, ink.toString());
    assertEquals(broken.height(), ink.getHeight(), 8);
    assertTrue(sum.environment().lines().count() > 4);
    String lets =
        IntStream.range(0, 70).mapToObj("\nlet u%d = x"::formatted).collect(Collectors.joining());
    List<String> cut = LatexEquations.of(model("x" + lets)).latex();
    assertEquals(LatexEquations.MOST + 1, cut.size());
    assertTrue(cut.getLast().contains("and 11 more"));
  }

  @Test
  void onlyTheFormulasInAStatementAreTypeset() {
    String marked =
        Prose.runs(
                "A state (K, 0) at this a has a cycle if a d/e <= 2 x*, so tau0 > sqrt(b)^2: 5% do.")
            .stream()
            .map(run -> run.isFormula() ? "$" + run.text().replace(" ", "") + "$" : run.text())
            .collect(Collectors.joining());
    assertEquals(
        "A state $(K,0)$ at this $a$ has a cycle if $ad/e\\le2x^{*}$, so $\\tau_{0}>\\sqrt{b}^{2}$: 5% do.",
        marked);
  }

  @Test
  void textStaysTextAndNoUnknownCommandRuns() {
    for (String text :
        List.of(
            "\\newcommand{\\alpha}{x}", "\\includegraphics{a.png}", "\\input{a}", "50% $_^~}")) {
      assertEquals(Typeset.of(Latex.text(text), 10).width(), Typeset.of(text, 10).width(), text);
      assertFalse(Typeset.of(Prose.latex(text), 10).outline().getBounds2D().isEmpty());
    }
    assertTypeset("\\alpha");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "N[i]' = r_max[i]*sum(j, a[i,j]*N[j](t - 1))*2 @ \\frac{d N_{i}}{d t} &= r_{\\mathrm{max},i} \\left(\\sum_{j} a_{i,j} N_{j}(t - 1)\\right) \\cdot 2",
        "N[i](t + 1) = N[i] @ N_{i}(t + 1) &= N_{i}",
        "process death[i] = N[i]: N[i] - 1 @ \\mathrm{death}_{i} &: N_{i} \\to N_{i} -1 \\quad\\text{at the rate }N_{i}",
        "every 2: N[i] = 0 @ &N_{i} \\to 0 \\quad\\text{every }2"
      })
  void arraysEventsAndProcessesAreTypeset(String statement, String expected) {
    Model model =
        Models.model(
            "index i, j = 1..2|parameter r_max[i] = 1, a[i,j] = 1|population N[i] = 1|"
                + statement);
    String latex = LatexEquations.of(model).lines().getFirst().latex();
    assertEquals(expected, latex.replace(Latex.BREAK, ""));
    assertTypeset(latex);
  }
}
