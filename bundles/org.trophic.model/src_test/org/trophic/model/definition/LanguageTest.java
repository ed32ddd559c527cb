package org.trophic.model.definition;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trophic.model.ModelException;
import org.trophic.model.text.TextFile;

class LanguageTest {
  private static final String SAMPLE =
      """
      # Predators grow on the prey they met tau ago, café.
      parameter beta = 0.1, gamma = 1e-2, K = 1
      parameter tau = 2.2 in [0, 30]  # the lag
      population N = K/2, P = 3
      history N = 0.5 + t/100
      let uptake(n) = beta*n/(beta + n)
      N' = N*(1 - N/K) - uptake(N)*P
      P' = P*(uptake(N(t - tau)) - if(N < 1 and P > 0, gamma, memory(N, 2, 3)))
      output total = N + P
      require K > 0
      until 2000
      """;

  /** Between them, these have every other kind of statement. */
  private static final List<String> OTHERS =
      List.of(
          """
      n = 3; h = 0.2
      index i, j = 1..n
      parameter a[i,j] = [[1, 0, h], [0, 1, 0],
        [2, 0, 1]], r[i] = 1 + i/10 in [0, 2]
      N[i](0) = 0.1
      dN[i]/dt = r[i]*N[i]*(1 - sum(j, a[i,j]*N[j](t - 1))) +
        if(i > 1, N[i-1], 0)
      N[n]' = sum(k = 1..2, N[k]) - mod(t, 2)*N3
      every 1 from 0.5: N[i] = (1 - h)*N[i]
      when N[i] > 5 or t > 9: N[i] = 2, stop
      at 1, 2*h: N1 = N2
      """,
          """
      input g = points(0, 0, 1, 1, 3, -1) smooth repeat 4
      population N = 5, P = 2
      noise w
      process eaten = 0.1*N*P: N - 1, P + 1
      N'(t) = g*N(t) + 0.1*N*w
      """,
          """
      N(0) = 0.5, P(0) = 1
      f(x) = exp(2*(1 - x))
      N(t + 1) = N*f(N(t - 1))
      P(t + 1) = P*N(t + 1)
      """);

  private static DefinedModel read(String text) {
    return new ModelReader(Map.of()).read("m", text.replace('|', '\n'));
  }

  private static String refusal(String text) {
    return assertTimeoutPreemptively(
        Duration.ofSeconds(60),
        () -> assertThrows(ModelException.class, () -> read(text)).getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-2^2; -4",
        "2^3^2; 512",
        "2^-1; 0.5",
        "8/4/2; 1",
        "1 - 2 - 3; -4",
        "--1; 1",
        "log(exp(2)); 2",
        "3 − 2×2; -1",
        "1e−1; 0.1",
        "2**3; 8",
        "max(1, 5, 2); 5",
        "if(1 > 2 or (1 <= 1 and 2 != 3), 7, 8); 7",
        "if((1 + 1)*2 == 4, 1, 0); 1"
      })
  void arithmetic(String formula, double value) {
    assertEquals(value, read("variable x = " + formula + "|x' = 0").value("x"));
  }

  @Test
  void onlyFewNamesAreReserved() {
    assertEquals(
        12,
        read("parameter e = 1, gamma = 2, α = 3, max = 2, from = 1|variable x = e*gamma*α*max(max, from)|x' = 0")
            .value("x"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "x' = -gama*x|parameter gamma = 1; m:2:7: unknown name 'gama'",
        "x' = 2x; m:2:7: expected the end",
        "x' = (x; m:2:8: expected ')'",
        "x' = x(1 - x + sin(t)); x*(...)",
        "x' = x(t + 1); the future",
        "x' = x(1 - x); x*(...)",
        "x' = 1|x' = 2; m:3:1: 'x'' is already given on line 2",
        "x' = a|let a = b|let b = a; recursion",
        "x' = 1|y' = 1; 'y' is not a state",
        "; m:1:10: x has no equation",
        "x' = 1|parameter a = 0,5; with a point",
        "x' = 1|paramter a = 1; did you mean 'parameter'",
        "x' = memory(x, x); rate",
        "x' = memory(x, 1, 1.5); whole number",
        "x' = exp(1, 2); takes 1 argument",
        "x' = 1|let f(a) = b; unknown name 'b'",
        "x' = 1|parameter t = 1; reserved",
        "x' = 1|family nope; 'nope' is not installed",
        "x' = 1|variable y = y|y' = 0; depends on itself"
      })
  void errorsAreLocatedAndExplained(String lines, String expected) {
    String message = refusal("variable x = 1|" + Objects.requireNonNullElse(lines, ""));
    assertTrue(message.contains(expected), message);
  }

  @Test
  void filesAsPeopleSaveThem() {
    String clean = read(SAMPLE).text();
    for (String charset :
        List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "windows-1252")) {
      for (String text :
          List.of(
              SAMPLE,
              SAMPLE.replace("\n", "\r\n"),
              SAMPLE.replace('\n', '\r'),
              charset.startsWith("U") ? '\uFEFF' + SAMPLE : SAMPLE)) {
        assertEquals(
            clean,
            read(TextFile.decode("m", text.getBytes(Charset.forName(charset)))).text(),
            charset);
      }
    }
    assertEquals(
        read(SAMPLE).parameters(),
        read(SAMPLE
                .replace(' ', '\u00a0')
                .replaceAll("#.the.lag", "# the lag")
                .replace('-', '−')
                .replace('\'', '′'))
            .parameters());
  }

  @Test
  void theFullTextReadsBackAsTheSameModel() {
    DefinedModel model = read(SAMPLE).with(Map.of("K", 0.1 + 0.2, "P", 1e-300));
    assertEquals(model.parameters(), read(model.text()).parameters());
    assertEquals(model.states(), read(model.text()).states());
    assertEquals(model.value("K") / 2, model.value("N"));
  }

  @Test
  void limitsAreNamed() {
    String start = "variable x = 1|x' = ";
    read(start + "(1 + 2*".repeat(200) + "x" + ")".repeat(200));
    read(start + "x" + " + x".repeat(100_000));
    assertTrue(refusal(start + "(".repeat(201) + "x" + ")".repeat(201)).contains("200 deep"));
    assertTrue(refusal(start + "x^".repeat(1_000_000) + "x").contains("200 deep"));
    assertTrue(
        refusal(start + "a0" + lines(5000, "let a@ = a# + 1") + "|let a5000 = x")
            .contains("200 deep"));
    assertTrue(
        refusal(start + "f0(x)" + lines(40, "let f@(a) = f#(f#(a))") + "|let f40(a) = sin(a)")
            .contains("200 deep"));
    assertTrue(
        refusal(
                start
                    + "f0(x)"
                    + lines(60, "let f@(a) = f#(a + 1) + f#(a*3)")
                    + "|let f60(a) = sin(a)")
            .contains("2 million"));
    assertTrue(refusal(lines(2001, "variable x@ = 1|x@' = 0")).contains("2,000 states"));
    assertTrue(refusal(start + "memory(x, 1, 1e9)").contains("2,000 states"));
    assertTrue(refusal("#".repeat(5 << 20)).contains("4 MB"));
  }

  private static String lines(int count, String pattern) {
    return IntStream.range(0, count)
        .mapToObj(i -> "|" + pattern.replace("@", "" + i).replace("#", "" + (i + 1)))
        .collect(Collectors.joining());
  }

  @Test
  void mangledTextGivesOnlyLocatedErrors() {
    var random = new Random(7);
    String[] pieces =
        "( ) , ' = - ^ / [ ] < # \n t N tau if( memory( family let in 1e999 0 . \uD800 \u0001 history until and uptake i j .. ; : \" sum( [i] index every when stop noise process (0) (t+1) % <- { e^ dN/dt"
            .split(" ");
    int accepted = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      var text = new StringBuilder(trial % 4 == 3 ? SAMPLE : OTHERS.get(trial % 4));
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            Math.min(text.length(), at + random.nextInt(5)),
            random.nextBoolean() ? "" : pieces[random.nextInt(pieces.length)]);
      }
      String written;
      try {
        written = read(text.toString()).text();
      } catch (ModelException e) {
        e.problems()
            .forEach(
                problem ->
                    assertTrue(
                        problem.line() > 0 && problem.column() > 0, problem + " in\n" + text));
        continue;
      }
      assertEquals(written, assertDoesNotThrow(() -> read(written), text.toString()).text());
      accepted++;
    }
    assertTrue(accepted > 100 && accepted < 19_000, "accepted " + accepted);
  }
}
