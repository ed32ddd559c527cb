package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as people write them. The values are closed forms, and XPPAUT 6.11 gives them too. */
class XppautHabitsTest {
  private static final String LOGISTIC = "par r=0.5,k=100~n'=r*n*(1-n/k)~init n=5~@ total=10~done";

  @TempDir Path folder;

  /** A file whose lines are separated by tildes. */
  private Path file(String lines) throws IOException {
    return Files.writeString(folder.resolve("m.ode"), lines.replace('~', '\n'));
  }

  private void assertRuns(String lines, double atTen, double tolerance, String note)
      throws IOException {
    Invocation run = Invocation.run("simulate", file(lines), "--at 10");
    String row = run.done().lines().toList().getLast();
    assertEquals(atTen, Double.parseDouble(row.split(",")[1]), tolerance);
    assertTrue(note.isEmpty() ? run.err().isEmpty() : run.err().contains(note), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      par | % logistic growth~par | m.ode:1:1: a line that starts with % is skipped
      par | %% r=2~% [3] Verhulst~par | (also on line 2)
      par | Logistic growth of a culture~par | m.ode:1:1: 'Logistic growth of a culture' is no statement
      par | Logistic growth, r=0.7~par | is skipped
      par | Predator n model~par | is skipped
      par | Density dependence~par | is skipped
      par | `# growth at the rate \\rho~par` | ``
      init | ; n=7~-------~Lotka-Volterra (1926)~init | m.ode:5:1:
      init | start n=7~init | 'start n=7' is no statement
      init | Ignore | 'Ignore' is read as 'init'
      0.5,k | 0.5; k | ``
      0.5,k | 0.5 ; par k | ``
      0.5,k | 0.5 (per day), k | '(per day)' is skipped
      100 | 100 % the capacity | '% the capacity' is skipped
      100 | 100; // cells | '// cells' is skipped
      par | par: | ``
      n'= | n'(t)= | ``
      r=0.5,k=100 | r.max=0.5,r_max=9,k.1=100~r=r.max~k=k.1 | ``
      total=10 | total=10; dt=0.05 | ``
      done | done.~init n=7 | ``
      done | Display settings~init n=7 | m.ode:5:1: XPPAUT takes 'Display settings' for 'done'
      done | # \\rho~init n=7~done | m.ode:5:1: the backslash in this comment
      done | %[1..2]~y[j]'=1~% end of the block~done | m.ode:7:1:
      """)
  void theModelIsThatOfXppautAndWhatIsSkippedIsNoted(String clean, String written, String note)
      throws IOException {
    assertRuns(LOGISTIC.replace(clean, written), 100 / (1 + 19 * Math.exp(-5)), 1e-6, note);
  }

  @Test
  void aStartThatDoesNotCountIsNoted() throws IOException {
    String model = "param r=0.5,k=100,inflow=1~%s~n'=inflow+r*n*(1-n/k)~@ total=10~done";
    assertRuns(
        model.formatted("param n(0)=5"),
        78.7328,
        1e-4,
        "m.ode:2:7: XPPAUT takes n(0) for an unused");
    assertRuns(model.formatted("n(0)=k/20"), 78.7328, 1e-4, "m.ode:2:1: XPPAUT starts from");
    assertRuns(model.formatted("init n(0)=5"), 94.5197, 1e-4, "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      *(1-n/k) | ~ - r*n^2/k | m.ode:3:1: this looks like the rest of the formula
      init | m'=1~init m=3;n=5~init | m.ode:4:10: XPPAUT would lose this start
      init | m' m*n~init | m.ode:3:4: expected '='
      init | /* old~init n=7~*/~init | m.ode:3:1: a comment cannot run over several lines
      n=5 | n 5 | m.ode:3:8:
      0.5 | 0.5/day | must be a plain number
      /k) | /c)~Derived values~c=k | m.ode:3:1: XPPAUT takes 'Derived values' for 'done'
      """)
  void whatWouldChangeTheModelIsNeverSkipped(String clean, String written, String cause)
      throws IOException {
    Invocation.run("simulate", file(LOGISTIC.replace(clean, written))).assertRefused(cause);
  }

  @Test
  void theTranslationKeepsSkippedLinesAndAWrittenStartingTime() throws IOException {
    assertEquals(
        """
        # Skipped: Decay of a tracer
        # per day
        variable x = 0
        x' = -x
        from 0
        until 20
        """,
        Invocation.run("show", file("Decay of a tracer~% per day~x'=-x~@ t0=0")).done());
  }
}
