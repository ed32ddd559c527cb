package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Root;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep;

class IndicesTest {

  private static final String COMPETITION =
      "parameter r[i] = [1, 0.72, 1.53, 1.27]|index i, j = 1..4|population N[i] = 0.1 + i/20|N[i]' = r[i]*N[i]*(1 - sum(j, a[i,j]*N[j]))|";
  private static final String MATRIX =
      "parameter a[i,j] = [[1, 1.09, 1.52, 0], [0, 1, 0.44, 1.36],|[2.33, 0, 1, 0.47], [1.21, 0.51, 0.35, 1]]";
  private static final String RING =
      "parameter n = 5, m = 0.1|index i = 1..n|population N[i] = 1|let left(k) = if(k == 1, n, k - 1)|N[i]' = N[i]*(1 - N[i]) + m*(N[left(i)] - 2*N[i] + N[mod(i, n) + 1])";

  @TempDir Path folder;

  private static Equilibrium coexistence(Model model) {
    return Analyses.equilibria(model).stream()
        .filter(each -> model.isInterior(each.state()))
        .findFirst()
        .orElseThrow();
  }

  private static String refusal(String text) {
    return assertThrows(ModelException.class, () -> model(text)).getMessage();
  }

  /** Vano and others (2006), whose four decimals are cut off and not rounded. */
  @Test
  void fourCompetitorsAreChaotic() {
    Model model = model(COMPETITION + MATRIX);
    assertArrayEquals(
        new double[] {0.3013, 0.4586, 0.1307, 0.3557},
        Analyses.flat(coexistence(model).state().values()),
        1e-4);
    assertEquals(
        0.0203,
        (Double)
            Analyses.cell(model, "r1", 1, Settings.DEFAULT, Sweep.Measure.LYAPUNOV)
                .results()
                .getFirst(),
        0.002);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 8})
  void aRingLowersTheLocalRoot(int patches) {
    Model model = model(RING).with("n", patches);
    double[] expected =
        IntStream.range(0, patches)
            .mapToDouble(k -> -1 - 0.4 * Math.pow(Math.sin(k * Math.PI / patches), 2))
            .sorted()
            .toArray();
    assertArrayEquals(
        expected,
        coexistence(model).roots().stream().mapToDouble(Root::real).sorted().toArray(),
        1e-9);
  }

  @Test
  void aSizeIsSetButNotVariedAndKeepsOtherValues() throws IOException {
    Model model = model(RING).with(Map.of("m", 0.3, "N2", 4.0)).with(Map.of("n", 7.0, "N7", 2.0));
    assertEquals(List.of(0.3, 4.0, 2.0), Stream.of("m", "N2", "N7").map(model::value).toList());
    assertEquals(model.states(), model(model.text()).states());
    Path file = Files.writeString(folder.resolve("ring.trophic"), RING.replace('|', '\n'));
    Path data = Files.writeString(folder.resolve("d.csv"), "t,N1\n0,1\n1,1\n2,1\n");
    Invocation.run("sweep", file, "--vary n=3:5:3").assertRefused("set but not varied");
    Invocation.run("continue", file, "--vary n=3:5").assertRefused("set but not varied");
    Invocation.run("fit", file, data, "--free n").assertRefused("set but not varied");
    Invocation.run("simulate", file, "--set n=2.5").assertRefused("whole number");
  }

  @Test
  void theMostParticularStatementHoldsInAnyOrder() {
    Model model =
        model(
            "index i, j = 1..3|a1_2 = 7|parameter a[2,2] = 5, a[i,i] = 1|parameter a[i,j] = i + j/10 in [0, 9]  # of j on i|variable x[i] = 0|x[3]' = 0|x[i]' = sum(j, a[i,j]) + if(i > 1, 0*x[i - 1], 0)");
    assertArrayEquals(new double[] {1, 9.3, 9.4, 0}, Models.at(model, Settings.DEFAULT, 1), 1e-12);
    assertEquals(
        new Quantity("a1_2", Quantity.Kind.PARAMETER, 7, Optional.of(new Range(0, 9)), "of 2 on 1"),
        model.parameters().get(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      value = {
        "parameter N0 = 1|N[i]' = N[i - 1] @ test:4:9: there is no N[0]",
        "N[i]' = N[j] @ the index j has no value",
        "N[i]' = N @ N is an array",
        "N[k]' = 1 @ 'k' is not an index",
        "N[i]' = N[i/2] @ whole number",
        "N[i + 1]' = 1 @ stands alone",
        "N[i]' = r[i]|parameter r[i] = [1, 2] @ 2 items, but its index has 3",
        "N[i]' = 1|N[j]' = 2 @ already given on line 3",
        "N[i]' = 1|parameter r = [1, 2] @ the value of an array",
        "N[1]' = 1 @ N2 has no equation",
        "N[i]' = 1|N[4]' = 1 @ 'N4' is not a state",
        "N[i]' = 1|index k = 1..1e9 @ 10,000 values",
        "N[i]' = 1|index u, v = 1..9000|parameter w[u,v] = 1 @ 30 million",
        "N[i]' = 1|index u, v = 1..600|parameter w[u,v] = 1 @ 250,000",
        "N[i]' = sum(u = 1..9999, sum(v = 1..9999, 0)) @ 30 million"
      })
  void faultsAreNamed(String lines, String expected) {
    String message = refusal("index i, j = 1..3|population N[i] = 1|" + lines);
    assertTrue(message.contains(expected), message);
  }

  @Test
  void aMatrixIsTheSameFromAListOrATable() throws IOException {
    String rows = "1,1.09,1.52,0\n0,1,0.44,1.36\n2.33,0,1,0.47\n1.21,0.51,0.35,1\n";
    Path file =
        Files.writeString(
            folder.resolve("m.trophic"),
            (COMPETITION + "parameter a[i,j] = table(\"web.csv\")").replace('|', '\n'));
    for (String table : List.of(rows, "\"\",a,b,c,d\n" + rows.replaceAll("(?m)^(?=.)", "name,"))) {
      Files.writeString(folder.resolve("web.csv"), table);
      assertEquals(
          model(COMPETITION + MATRIX).parameters(), Models.example(file.toString()).parameters());
    }
  }

  @Test
  void aLargeWebCostsOnlyItsLinks() {
    String text =
        "index i, j = 1..300|parameter a[i,j] = if(j == i + 1, 0.5, 0)|let flow[i,j] = a[i,j]*N[j]|population N[i] = 1|N[i]' = sum(j, flow[i,j] - flow[j,i])";
    Model model = model(text);
    assertEquals(299, model.parameters().size());
    assertEquals(300, Arrays.stream(Models.at(model, Settings.DEFAULT, 1)).skip(1).sum(), 1e-8);
    assertEquals(0, model.value("a7_1"));
    Model linked = model.with("a300_1", 0.5);
    assertEquals(1, Models.at(linked, Settings.DEFAULT, 1)[1], 1e-12);
    assertEquals(linked.parameters().size(), model(linked.text()).parameters().size());
    assertEquals(300, model(text + "|parameter a[3,1] = 0").parameters().size());
  }

  @Test
  void aNetworkOfTwoPatchesIsTheFullForm() {
    assertArrayEquals(
        Models.at(model("family patch(form = full)"), Settings.DEFAULT, 5),
        Models.at(model("family patch-network(patches = 2)"), Settings.DEFAULT, 5),
        1e-7);
  }

  /** Such files were valid before the family had arrays and an index. */
  @Test
  void aFilesOwnNamesLeaveTheFamilysArraysAlone() {
    String family = "family ratio-dependent(predators = 3)|";
    assertArrayEquals(
        Models.at(model(family), Settings.DEFAULT, 5),
        Models.at(
            model(
                family + "parameter i = 9, m = 1, a = 2|let y = 3|let sum(u, v) = u*v|let m2 = 18"),
            Settings.DEFAULT,
            5),
        1e-12);
  }

  @Test
  void aHundredSpeciesShareALegendsEntryUnlessOneIsAskedFor() throws IOException {
    Path file = Files.writeString(folder.resolve("ring.trophic"), RING.replace('|', '\n'));
    Path figure = folder.resolve("ring.svg");
    Invocation.run("simulate", file, "--set n=100 --until 1 --plot", figure).done();
    assertTrue(Files.readString(figure).contains(">N1 to N100<"));
    Invocation.run("simulate", file, "--set n=100 --until 1 --series N3,N40 --plot", figure).done();
    assertTrue(
        Files.readString(figure).contains(">N40<") && !Files.readString(figure).contains("N100"));
  }

  @Test
  void inputsAndEventsMayHaveIndices() {
    Model model =
        model(
            "index i = 1..3|input g[i] = points(0, i, 9, i)|variable x[i] = 0|x[i]' = g[i]|at i: x[i] = 0");
    assertArrayEquals(new double[] {4, 3, 4, 3}, Models.at(model, Settings.DEFAULT, 4), 1e-9);
  }
}
