package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Invocation.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trophic.cluster.Shard;
import org.trophic.cluster.Slurm;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.definition.Tables;
import org.trophic.model.syntax.Span;
import org.trophic.solver.service.ModelSource;
import org.trophic.solver.service.TableFiles;

/** The files that a model names: how they are read, and how they go wherever it goes. */
class TableFileTest {
  private static final Span PLACE = new Span("model", 7, 1, 0, 0);
  private static final String GROWTH =
      "parameter r = 1|variable x = 0|x' = r*T|until 2|input T = table(\"data/lake.csv\"";
  private static final String LAKE = "day,Temperature,pH|0,1,7|1,3,7|2,5,7";

  @TempDir Path folder;

  private Path write(String name, String lines) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), lines.replace('|', '\n') + "\n");
  }

  private Path growth(String table, String words) throws IOException {
    write("data/lake.csv", table);
    return write("lake.trophic", GROWTH + words + ")");
  }

  private static double last(Invocation run) {
    return Double.parseDouble(run.done().strip().replaceFirst("(?s).*,", ""));
  }

  private Tables tables(String lines) throws IOException {
    write("web.csv", lines);
    return new TableFiles(folder.resolve("model").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          0,1|2,5                                                    ~ ``
          t,pH,T|0,7,1|2,7,5                                         ~ ``
          "","day","temp"|"1",0,1|"2",2,5                            ~ ``
          Lake 7|Tag;Temp (°C);pH|2;5,0;7|1;NA;7|0,5;2,0;7|0;1,0;7   ~ , "temp"
          pH Date temp|7 2024-02-28 1|7 2024-03-01 5                 ~ , "TEMP"
          a,b,c|5,0,1|3,2,5|4,2,5                                    ~ , 3, "b"
          date,temp|2024-01-01,1|2024-01-15,5                        ~ , "temp", "date", "weeks"
          """)
  void seriesAreReadAsPeopleKeepThem(String table, String words) throws IOException {
    assertEquals(6, last(run("simulate", growth(table, words))), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          day,T|0,1|1,l.5|2,5                            ~ lake.csv:3:2: 'l.5' in the column 'T' is not a number
          day,T|0,1|2,5|2,6                              ~ lake.csv:4:1: '2' in the column 'day' is also on line 3
          day,T|0,1|,3|2,5                               ~ lake.csv:3:1: this row has a value but no time
          day,T|0,1|2,NA                                 ~ needs values at two times
          day,a,b|0,1,1|2,5,5                            ~ name the column of values
          year,month,T|1990,1,1|1990,2,5|1991,1,2|1991,2,3 ~ each hold a part of the time
          day,T|0,1|1.5,5                                ~ T is given from 0 to 1.5, but is needed at t = 2
          """)
  void faultsNameTheirFileAndLine(String table, String cause) throws IOException {
    Invocation run = run("simulate", growth(table, ""));
    run.assertRefused(cause);
    run.assertRefused("lake.trophic:5:");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,0.5|-3,4",
        "a,b|1,0.5|-3,4",
        "a,1,0.5|b,-3,4",
        "\"\",\"V1\",\"V2\"|\"1\",1,0.5|\"2\",-3,4",
        ",1,2|1,1,0.5|2,-3,4",
        "species,1,2|1,1,0.5|2,-3,4",
        "\"a\" \"b\"|\"a\" 1 0.5|\"b\" -3 4",
        "Who eats whom;;|;a;b|a;1;0,5|b;-3;4,0"
      })
  void aMatrixMayHaveHeadingsAndNames(String lines) throws IOException {
    assertArrayEquals(
        new double[][] {{1, 0.5}, {-3, 4}}, tables(lines).matrix("web.csv", 2, 2, PLACE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1|0.5|4",
        "1,0.5,4",
        "r|1|0.5|4",
        "a,b,c|1,0.5,4",
        "a,1|b,0.5|c,4",
        "r,1,0.5,4",
        "1|0,5|4",
        "r|1,0|0,5|4,0",
        "\"\",\"x\"|\"1\",1|\"2\",0.5|\"3\",4",
        "\"x\"|\"1\" 1|\"2\" 0.5|\"3\" 4"
      })
  void aVectorIsARowOrAColumn(String lines) throws IOException {
    assertArrayEquals(
        new double[] {1, 0.5, 4}, tables(lines).vector("web.csv", Optional.empty(), 3, PLACE));
  }

  @Test
  void aColumnMayBeNamed() throws IOException {
    Tables tables = tables("name,r (1/day),K,k|hare,1,2,3|lynx,4,5,6");
    assertArrayEquals(new double[] {1, 4}, tables.vector("web.csv", Optional.of("R"), 2, PLACE));
    assertArrayEquals(new double[] {3, 6}, tables.vector("web.csv", Optional.of("k"), 2, PLACE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          1,2|3,4|5,6        ~ 3 rows of 2 numbers, but 2 rows of 2
          1,2,3|4,5,6        ~ 2 rows of 3 numbers
          ,1|1,7             ~ 1 rows of 1 numbers
          1,2|3,             ~ web.csv:2:2: a number is missing
          1,2|3,4x           ~ web.csv:2:2: '4x' is not a number
          ,b,a|a,1,2|b,3,4   ~ in another order
          """)
  void aMatrixThatDoesNotFitIsRefused(String lines, String cause) throws IOException {
    Tables tables = tables(lines);
    String said =
        String.valueOf(
            assertThrows(ModelException.class, () -> tables.matrix("web.csv", 2, 2, PLACE))
                .getMessage());
    assertTrue(said.startsWith("model:7:") && said.contains(cause), said);
  }

  @Test
  void allDatesAreCountedFromOneDayInAFitToo() throws IOException {
    write("a.csv", "date,T|2024-01-01,0|2024-01-21,20");
    write("b.csv", "date,U|2024-01-05,4|2024-01-21,20");
    Path model =
        write(
            "m.trophic",
            "input T = table(\"a.csv\")|input U = table(\"b.csv\")|parameter r = 1|variable x = 1|x' = r*(T + U)");
    Path counts =
        write("x.csv", "date,x|2024-01-06,75|2024-01-08,147|2024-01-11,300|2024-01-13,432");
    Path saved = Files.createDirectories(folder.resolve("fits")).resolve("m.trophic");
    run("fit", model, counts, "--save", saved).done();
    Model fitted = ModelSource.find(Installed.CATALOG, saved.toString()).read(Installed.CATALOG);
    assertEquals(3, fitted.value("r"), 1e-6);
    assertEquals(5, fitted.from());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "step"})
  void aShiftOfAnInputCanBeFitted(String word) throws IOException {
    Path model =
        write(
            "m.trophic",
            "input g = points(0, 0, 2, 1) hold "
                + word
                + "|parameter lag = 1|variable x = 0|x' = g(t - lag)");
    double rise = word.isEmpty() ? 1 : 2;
    Path counts =
        write("x.csv", "t,x|0,0|5," + (3.5 - rise) + "|6," + (4.5 - rise) + "|7," + (5.5 - rise));
    Path saved = folder.resolve("fitted.trophic");
    run("fit", model, counts, "--free lag --save", saved).done();
    assertEquals(
        1.5,
        ModelSource.find(Installed.CATALOG, saved.toString()).read(Installed.CATALOG).value("lag"),
        1e-5);
  }

  @Test
  void showAndReportKeepTheTableWithinReach() throws IOException {
    Path model = growth(LAKE, ", \"Temperature\"");
    Path copy = Files.createDirectories(folder.resolve("other")).resolve("copy.trophic");
    run("show", model, "--out", copy).done();
    assertTrue(Files.readString(copy).contains("table(\"../data/lake.csv\", \"Temperature\")"));
    Files.writeString(copy, "figure \"Growth\": simulate\n", StandardOpenOption.APPEND);
    assertEquals(6, last(run("simulate", copy)), 1e-9);
    run("report", copy, "--out", folder.resolve("report.html")).done();
    run("simulate", model, "--out", folder.resolve("data/lake.csv"))
        .assertRefused("this is an input");
  }

  @Test
  void theContentIsPartOfASweepAndTravelsWithIt() throws IOException {
    Path model = growth(LAKE, ", \"Temperature\"");
    Function<Path, List<String>> shard =
        file ->
            run("sweep", file, "--vary r=1:2:2 --measure final --shard 1/2")
                .done()
                .lines()
                .toList();
    List<String> first = shard.apply(model);
    new Slurm(
            folder.resolve("map.csv"), new Shard("print", 2, 1, 2, ""), List.of(), command -> "1\n")
        .submit(
            ModelSource.find(Installed.CATALOG, model.toString()).read(Installed.CATALOG),
            "trophic",
            List.of());
    write("data/lake.csv", LAKE.replace("2,5", "2,6"));
    assertNotEquals(first.getFirst(), shard.apply(model).getFirst());
    assertEquals(first, shard.apply(folder.resolve("map.csv.shards/model.trophic")));
  }
}
