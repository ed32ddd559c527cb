package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options of fit for several experiments, on data whose answers are known in closed form. */
class FitCommandTest {
  @TempDir Path folder;

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('~', '\n'));
  }

  private static JsonObject fit(Object... arguments) {
    return Invocation.run(
            Stream.concat(Stream.of("fit --json --starts 2"), Stream.of(arguments)).toArray())
        .json();
  }

  private static JsonObject item(JsonObject json, String list, int place) {
    return json.getAsJsonArray(list).get(place).getAsJsonObject();
  }

  private static double estimate(JsonObject json, String name) {
    return json.getAsJsonObject("estimates").getAsJsonObject(name).get("value").getAsDouble();
  }

  /** N = N0 exp(r dose times the integral of T), with r = 0.1 and T rising in the second tank. */
  @Test
  void columnsGiveEachExperimentItsParameterAndInput() throws IOException {
    var rows = new StringBuilder("Tank,dose,T,t,N");
    for (int t = 0; t < 5; t++) {
      rows.append("~a,1,%s,%s,%s".formatted(1 + t % 2, t, 3 * Math.exp(0.1 * 1.5 * t)));
      rows.append("~b,2,%s,%s,%s".formatted(t, t + 10, 5 * Math.exp(0.1 * t * t)));
    }
    Path model =
        file(
            "m.trophic",
            "parameter r = 0.3, dose = 7, q = 5~input T = points(0, 0, 1, 0) # warmth~N(-1) = 1~N' = q*r*dose*T*N"
                .replace("N(-1)", "population N"));
    Path saved = folder.resolve("saved.trophic");
    JsonObject fit =
        fit(model, file("d.csv", rows.toString()), "--by Tank --set q=1 --free r,N --save", saved);
    assertEquals(0.1, estimate(fit, "r"), 1e-7);
    assertEquals("b", item(fit, "experiments", 1).get("label").getAsString());
    assertEquals(5, estimate(item(fit, "experiments", 1), "N"), 1e-6);
    assertEquals(10, item(fit, "experiments", 1).get("from").getAsDouble());
    String last = Invocation.run("simulate", saved).done().lines().toList().getLast();
    assertEquals(3 * Math.exp(0.6), Double.parseDouble(last.split(",")[1]), 1e-5);
    assertTrue(
        Files.readString(saved).contains("'b', from 10 until 14, with its own T: --set dose=2,N="));
  }

  /** Alone, N grows at the rate 0.5; a constant P of 2 takes 0.2 from that. */
  @Test
  void aMonocultureLacksItsOtherPopulationOnlyIfThatIsSaid() throws IOException {
    var rows = new StringBuilder("Jar,t,N,P");
    for (int t = 0; t < 5; t++) {
      rows.append(
          "~alone,%s,%s,~both,%1$s,%s,2".formatted(t, Math.exp(0.5 * t), Math.exp(0.3 * t)));
    }
    Path model =
        file(
            "m.trophic",
            "parameter r = 1, a = 0.3~population N = 1, P = 1~N' = N*(r - a*P)~P' = 0");
    Path data = file("d.csv", rows.toString());
    assertTrue(
        fit(model, data, "--by Jar")
            .get("warnings")
            .toString()
            .contains("no values of P in 'alone'"));
    JsonObject fit = fit(model, data, "--by Jar --absent");
    assertEquals(0.5, estimate(fit, "r"), 1e-7);
    assertEquals(0.1, estimate(fit, "a"), 1e-7);
    assertEquals(15 - 5, fit.get("degreesOfFreedom").getAsInt());
    assertEquals(Set.of("N"), item(fit, "experiments", 0).getAsJsonObject("estimates").keySet());
    assertEquals("[]", fit.get("warnings").toString());
  }

  @Test
  void sheetsAreExperimentsAndKnownDeviationsWeigh() throws IOException {
    Path model = file("m.trophic", "population N = 1~N' = 0");
    Path book =
        Books.write(
            folder.resolve("b.xlsx"),
            Books.parts("Warm", "t|N|s~0|1|1~1|4|2~2|1|1", "Very cold", "t|N|s~0|7|1~1|9|1"));
    Invocation.run("fit", model, book).assertRefused("Try this: --sheet Warm --sheet 'Very cold'");
    JsonObject fit = fit(model, book, "--sheet warm --sheet 2 --sd s");
    assertEquals(3 / 2.25, estimate(item(fit, "experiments", 0), "N"), 1e-7);
    assertEquals("Very cold", item(fit, "experiments", 1).get("label").getAsString());
    assertEquals(8, estimate(item(fit, "experiments", 1), "N"), 1e-7);
    Invocation.run("fit", model, model, "--sheet Warm").assertRefused("no workbook");
    Invocation.run("fit", model, book + "#Warm", "--out", book).assertRefused("this is an input");
  }

  /** A constant and a line through 1, 3, 2, 6 leave the sums of squares 14 and 4.2. */
  @Test
  void modelsAreRankedByAicOnTheSameValues() throws IOException {
    Path flat = file("flat.trophic", "population N = 1~N' = 0");
    Path line = file("line.trophic", "parameter b = 1~variable x = 1~x' = b");
    Path data = file("d.csv", "t,y,z~0,1,0~1,3,1~2,2,1~3,6,4");
    JsonObject fit = fit(flat, data, "--map N=y --map x=y --free N,x --compare", line);
    double difference = 4 * Math.log(14 / 4.2) - 2;
    assertEquals(3, estimate(fit, "N"), 1e-7);
    assertEquals(1.4, estimate(item(fit, "ranking", 0), "b"), 1e-6);
    assertEquals(difference, item(fit, "ranking", 1).get("difference").getAsDouble(), 1e-6);
    assertEquals(
        1 / (1 + Math.exp(difference / 2)),
        item(fit, "ranking", 1).get("weight").getAsDouble(),
        1e-6);
    Invocation.run("fit", flat, data, "--map N=y --map x=z --compare", line)
        .assertRefused("same data");
    JsonObject zeros = fit(flat, data, "--map N=z --errors lognormal,poisson");
    assertEquals("poisson", item(zeros, "ranking", 0).get("errors").getAsString());
    assertTrue(item(zeros, "ranking", 1).get("weight").isJsonNull());
  }

  /** The mean of 1, 3, 2 and 6 has the standard error sqrt(14/12), and t = 3.182446. */
  @Test
  void bandsReachBeyondTheDataInTheReportTheFilesAndTheFigure() throws IOException {
    Path model = file("m.trophic", "variable x = 1~x' = 0");
    Path data = file("d.csv", "t,x~0,1~1,3~2,2~3,6");
    Path bands = folder.resolve("bands.csv");
    Path residuals = folder.resolve("residuals.csv");
    Path figure = folder.resolve("f.svg");
    JsonObject fit =
        fit(
            model,
            data,
            "--profile --predict=9,-1 --show curves,residuals,profiles --bands",
            bands,
            "--residuals",
            residuals,
            "--plot",
            figure);
    double high = 3 + 3.182446 * Math.sqrt(14.0 / 12);
    assertEquals(
        high,
        item(item(fit, "experiments", 0), "predictions", 0)
            .getAsJsonArray("confidence")
            .get(1)
            .getAsDouble(),
        1e-4);
    String[] last = Files.readAllLines(bands).getLast().split(",");
    assertEquals(9, Double.parseDouble(last[1]), 1e-9);
    assertEquals(high, Double.parseDouble(last[4]), 1e-4);
    assertEquals(
        3 + Math.sqrt(14.0 / 4 * Math.expm1(3.841459 / 4)),
        fit.getAsJsonObject("estimates")
            .getAsJsonObject("x")
            .getAsJsonArray("profileInterval")
            .get(1)
            .getAsDouble(),
        1e-3);
    assertTrue(fit.get("warnings").toString().contains("no prediction at t = -1"));
    assertTrue(Files.readAllLines(residuals).getLast().startsWith("5,x,3,6,"));
    String svg = Files.readString(figure);
    assertTrue(
        Stream.of("x (prediction)", "Residuals in time", "Profile of x", "95% limit")
            .allMatch(svg::contains));
    Invocation.run("fit", model, data, "--show profiles --plot", figure).assertRefused("--profile");
    Invocation.run("fit", model, data, "--log --errors poisson").assertRefused("only one");
  }
}
