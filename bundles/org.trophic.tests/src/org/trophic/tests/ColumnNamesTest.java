package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model may use any name that Trophic gives to a column. */
class ColumnNamesTest {
  private static final String CLASHING =
      "parameter period = 1|variable status = 1, regime = 2, min_status = 3|status' = -period*status|regime' = -regime|min_status' = -min_status|until 1";
  private static final String GRID = "--vary period=1:2:2 --measure final,regime,period";
  private static final String HEADER =
      "varied_period,status,final_status,final_regime,min_status,regime,survivors,period";

  @TempDir Path folder;

  private Path file(String lines) throws IOException {
    return Files.writeString(folder.resolve("m.trophic"), lines.replace('|', '\n'));
  }

  private static String header(Object... arguments) {
    return Invocation.run(arguments).done().lines().findFirst().orElseThrow();
  }

  @Test
  void theModelsNamesGiveWayOnlyWhereTheyClash() throws IOException {
    Path model = file(CLASHING);
    assertEquals(HEADER, header("sweep", model, GRID));
    assertEquals(
        "period,status,final_status,regime,min_status",
        header("sweep", model, "--vary period=1:2:2"));
    assertEquals(
        "varied_status,status,final_status,regime,final_min_status,min_status,max_status,min_regime,max_regime,min_min_status,max_min_status",
        header("sweep", model, "--vary status=1:2:2 --measure final,extremes"));
  }

  @Test
  void aPrefixIsRepeatedUntilTheNameIsFree() throws IOException {
    Path model = file("variable N = 1, final_N = 1|N' = -N|final_N' = -final_N");
    assertEquals("N,status,final_final_N,final_N", header("sweep", model, "--vary N=1:2:2"));
  }

  @Test
  void fieldsAndPortraitsKeepTheirOwnColumns() throws IOException {
    Path model =
        file(
            "variable X = 1, spaceError = 1|X' = -X|spaceError' = -spaceError|habitat interval(1)|diffusion X = 1|until 1");
    assertEquals("t,X,field_X,spaceError", header("simulate", model, "--fields"));
    assertEquals(
        "varied_spaceError,status,X,final_spaceError,spaceError",
        header("sweep", model, "--vary spaceError=1:2:1"));
    model = file("variable part = 1, series = 1|part' = -part|series' = -series|until 1");
    assertEquals("series,part,state_part,state_series", header("portrait", model));
  }

  @Test
  void storedRowsUnderARepeatedNameAreResumedAndMerged() throws IOException {
    Path model = file(CLASHING);
    String whole = Invocation.run("sweep", model, GRID).done();
    UnaryOperator<String> old = text -> text.replace("varied_", "").replace("final_", "");
    Files.writeString(
        folder.resolve("shard-1.csv"),
        old.apply(Invocation.run("sweep", model, GRID, "--shard 1/2").done()));
    Invocation.run("sweep", model, GRID, "--shard 2/2 --out", folder.resolve("shard-2.csv")).done();
    assertEquals(whole, Invocation.run("merge", folder).done());

    Files.writeString(
        folder.resolve("map.csv.partial"),
        old.apply(Invocation.run("sweep", model, GRID, "--shard 1/1").done()));
    Invocation.run("sweep", model, GRID, "--out", folder.resolve("map.csv")).done();
    assertEquals(whole, Files.readString(folder.resolve("map.csv")));
  }
}
