package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.syntax.Correction;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep;

/** What newcomers type is read as they meant it, or answered with the line that they meant. */
class AsOnPaperTest {

  private static final String VALUES = "parameter r = 0.5, K = 100, a = 0.01";
  private static final String START = "population N = 5";
  private static final String RATE = "N' = r*N*(1 - N/K)";

  private static double end(String text) {
    return Models.at(model(text), Settings.DEFAULT, 6)[1];
  }

  private static String replacing(String part, String line) {
    return String.join(
        "|",
        part.equals("values") ? line : VALUES,
        part.equals("start") ? line : START,
        part.equals("rate") ? line : RATE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      value = {
        "start @ N(0) = 5",
        "start @ N = 5",
        "start @ population N(0) = 5",
        "start @ N0 = 5; N(0) = N0;",
        "values @ r = 0.5; K = 100",
        "values @ r = 0.5, K = 200*r",
        "values @ parameter r = 0.5,  # growth|  K = 100",
        "rate @ dN/dt = r*N*(1 - N/K)",
        "rate @ dN(t)/dt = r*N(t)*(1 - N(t)/K)",
        "rate @ N'(t) = r*N(t)*(1 - N(t)/K)",
        "rate @ N' = r*N -||  # crowding|r*N^2/K",
        "rate @ N' = r*N|  - r*N^2/K",
        "rate @ N' = r*N*(|1 - N/K|)",
        "rate @ g = r*(1 - N/K)|N' = g*N",
        "rate @ f(x) = r*x*(1 - x/K)|N' = f(N)",
        "rate @ g(t) = r*(1 - N/K)|N' = g(t)*N"
      })
  void readAsMeant(String part, String line) {
    Models.assertRelative(100 / (1 + 19 * Math.exp(-3)), end(replacing(part, line)), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      value = {
        "values @ r <- 0.5|K = 100 @ r = 0.5",
        "values @ params r = 0.5, K = 100 @ parameter r = 0.5, K = 100",
        "values @ parameters <- c(r = 0.5, K = 100) @ parameter r = 0.5, K = 100",
        "values @ parameter r = 0,5, K = 100 @ parameter r = 0.5, K = 100",
        "values @ % logistic growth|r = 0.5; K = 100 @ # logistic growth",
        "values @ parameter r = 0.5, K = 100 % per day @ parameter r = 0.5, K = 100 # per day",
        "values @ from = 3|r = 0.5; K = 100 @ from 3",
        "start @ N(0) = 5|if N > 9 then N -= 2 @ when N > 9: N = N - 2",
        "start @ N(0) = 5|at t = 2: N = N/2 @ at 2: N = N/2",
        "rate @ process death = a*N: N -> N - 1 @ process death = a*N: N - 1",
        "start @ state <- c(N = 5) @ population N = 5",
        "rate @ dN <- r*N*(1 - N/K) @ N' = r*N*(1 - N/K)",
        "rate @ dNdt = r*N*(1 - N/K) @ N' = r*N*(1 - N/K)",
        "rate @ N'[t] == r N[t] (1 - N[t]/K) @ N' = r*N*(1 - N/K)",
        "rate @ N' = rN(1-N/K) @ N' = r*N*(1-N/K)",
        "rate @ N' = r*N(1 - N/K)  # growth @ N' = r*N*(1 - N/K)  # growth",
        "rate @ N' = 2N - (1 + N)(a N) @ N' = 2*N - (1 + N)*(a*N)",
        "rate @ N' = r*N*[1 - N/K] @ N' = r*N*(1 - N/K)",
        "rate @ N' = r.*N.*(1 - N./K) @ N' = r*N*(1 - N/K)",
        "rate @ N' = r*N*(1 - N[t-1]/K) @ N' = r*N*(1 - N(t - 1)/K)",
        "rate @ N' = r*N*Exp[-N/K] - 0.1*N @ N' = r*N*exp(-N/K) - 0.1*N",
        "rate @ N' = r*N*np.exp(-N/K) - 0.1*N @ N' = r*N*exp(-N/K) - 0.1*N",
        "rate @ N' = r*N*e^(-N/K) - e^-a*N @ N' = r*N*exp(-N/K) - exp(-a)*N",
        "rate @ N' = r*N - a*N² @ N' = r*N - a*N^2",
        "rate @ N' = ifelse(N < K && t % 12 < 6, r*N, 0) @ N' = if(N < K and mod(t, 12) < 6, r*N, 0)",
        "rate @ N[t+1] = N[t]*exp(r*(1 - N[t]/K)) @ N(t + 1) = N*exp(r*(1 - N/K))",
        "rate @ N(t) = N(t - 1)*exp(r - N(t - 2)) @ N(t + 1) = N*exp(r - N(t - 1))"
      })
  void theCorrectedLineIsShownAndWorks(String part, String line, String meant) {
    String text = replacing(part, line).replace('|', '\n');
    List<Problem> problems = assertThrows(ModelException.class, () -> model(text)).problems();
    assertEquals(
        List.of(meant),
        problems.stream().flatMap(problem -> Correction.in(problem).stream()).distinct().toList(),
        problems.toString());
    assertTrue(end(Correction.applied(text, problems)) >= 0);
  }

  @Test
  void noLineIsOfferedThatWouldNotWork() {
    List<Problem> problems =
        assertThrows(ModelException.class, () -> model(replacing("rate", "N' = 2N*zeta")))
            .problems();
    assertEquals(Optional.empty(), Correction.in(problems.getFirst()));
  }

  @Test
  void aPowerOfAnEfficiencyWarns() {
    String text = "parameter e = 0.3|population P = 1|P' = e*P*(1 - e^(-2*P)) - e^2*P";
    assertEquals(List.of(3), model(text).warnings().stream().map(Problem::line).toList());
    assertEquals(List.of(), model(text.replace("0.3", "2.718")).warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      value = {
        "x' = 2 - x*y; y' = y*(x - 1) @ POPULATION POPULATION",
            "x' = y; y' = -x @ VARIABLE VARIABLE",
        "x' = -x*y; y' = x - y @ POPULATION POPULATION",
            "x' = y - x; y' = -0.1 @ VARIABLE VARIABLE",
        "x' = -x(t - 1); y' = y*(1 - y(t - 1)) @ VARIABLE POPULATION",
            "x' = memory(y, 2) - x; y' = (1 - exp(-x))*y @ POPULATION POPULATION",
        "noise w; x' = w - x; y' = y*w @ VARIABLE POPULATION",
            "x' = y; y' = y(t - 2); history y = t + 1 @ VARIABLE VARIABLE",
        "x(t + 1) = x*exp(2 - x); y(t + 1) = 3*y*(1 - y) @ POPULATION VARIABLE"
      })
  void aStartDeclaresAPopulationOnlyIfItCannotTurnNegative(String equations, String kinds) {
    Model model = model("x(0) = 1; y(0) = 0.5|" + equations);
    assertEquals(
        kinds,
        model.states().stream().map(state -> state.kind().name()).collect(Collectors.joining(" ")));
    assertEquals(model.states(), model(model.text()).states());
  }

  @Test
  void noNewWordIsReserved() {
    for (String word :
        "at every when index input noise process stop sum mod integral infinity table points step hold repeat edge and or"
            .split(" ")) {
      assertEquals(
          Math.E,
          Models.firstAt("population @ = 1|@' = @(t - 0)".replace("@", word), 1),
          1e-9,
          word);
      assertEquals(
          3,
          Models.firstAt("variable x = 1|let @(a, b) = a*b|x' = @(1, 2)".replace("@", word), 1),
          1e-9,
          word);
      assertEquals(
          3, Models.firstAt("@ = 2|x(0) = 1|x' = 1*@|until 5".replace("@", word), 1), 1e-9, word);
    }
  }

  @Test
  void aGuessedPopulationIsGivenUpWhereOtherValuesTakeItBelowZero() {
    Model model = model("mu = 1; x(0) = 0.5; dx/dt = mu - x^2");
    assertArrayEquals(
        new double[] {0},
        Analyses.values(
            Analyses.points(
                Analyses.diagram(model, false, Analyses.scan("mu", -1, 1)), Bifurcation.Type.FOLD)),
        1e-9);
    Model relaxing = model("goal = 2; z(0) = 1; dz/dt = goal - z");
    assertEquals(-2, Models.at(relaxing.with("goal", -2), Settings.DEFAULT, 40)[1], 1e-9);
    assertEquals(
        -2,
        (Double)
            Analyses.cell(relaxing, "goal", -2, Settings.DEFAULT, Sweep.Measure.FINAL)
                .results()
                .getFirst(),
        1e-5);
  }

  @Test
  void aFitStartsAtZeroIfTheTextSaysSoAndWarnsIfItShiftsEvents(@TempDir Path folder)
      throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("d.csv"),
            DoubleStream.of(0.5, 1.5, 2.25, 3.5, 4.75)
                .mapToObj(t -> t + "," + 4 * Math.exp(0.6 * t) * Math.pow(0.5, Math.floor(t)))
                .collect(Collectors.joining("\n", "t,N\n", "\n")));
    String text = "r = 0.4\nN(0) = 4\nN' = r*N\nevery 1: N = N/2\n";
    Path model = Files.writeString(folder.resolve("m.trophic"), text);
    assertEquals(
        0.6,
        Invocation.run("fit", model, data, "--free r --json")
            .json()
            .getAsJsonObject("estimates")
            .getAsJsonObject("r")
            .get("value")
            .getAsDouble(),
        1e-6);
    Files.writeString(model, text.replace("N(0)", "population N"));
    Invocation shifted = Invocation.run("fit", model, data, "--free r");
    assertTrue(
        (shifted.out() + shifted.err()).contains("line 4 counts its periods"), shifted.toString());
  }
}
