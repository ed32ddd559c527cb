package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shards and unfinished sweeps in format1 were written by Trophic 1.0.0. */
class StoredSweepTest {
  private static final String SWEEP = "sweep rosenzweig --vary K=1.5:6:4 --measure ";

  @TempDir Path folder;

  private Path stored(String name) throws IOException {
    return Files.writeString(folder.resolve(name), Models.resource("format1/" + name));
  }

  private Path fresh(String measure) {
    Path file = folder.resolve("fresh.csv");
    Invocation.run(SWEEP + measure + " --shard 2/2 --out", file).done();
    return file;
  }

  @Test
  void shardsMergeWithEachOtherAndWithNewOnes() throws IOException {
    assertEquals(
        "K,status,regime,survivors\n1.5,ok,steady,x y\n3,ok,steady,x y\n4.5,ok,cycle,x y\n6,ok,cycle,x y\n",
        Invocation.run("merge", stored("regime-1.csv"), stored("regime-2.csv")).done());
    assertEquals(
        Invocation.run("merge", stored("final-1.csv"), stored("final-2.csv")),
        Invocation.run("merge", stored("final-1.csv"), fresh("final")));
    Invocation mixed = Invocation.run("merge", stored("regime-1.csv"), fresh("regime"));
    assertEquals(5, mixed.done().lines().count());
    assertTrue(mixed.err().contains("regime-1.csv is from Trophic 1.0"), mixed.err());
  }

  @Test
  void unfinishedSweepsResumeAndGuessedRegimesAreComputedAgain() throws IOException {
    for (String measure : List.of("final", "regime")) {
      stored(measure + ".csv.partial");
      Path result = folder.resolve(measure + ".csv");
      String said = Invocation.run(SWEEP + measure + " --out", result).err();
      assertTrue(
          said.startsWith(measure.equals("final") ? "Resuming after 2" : "Resuming from the first"),
          said);
      assertEquals(Invocation.run(SWEEP + measure).done(), Files.readString(result));
    }
  }

  @Test
  void anEndThatWasSetMakesAnotherSweep() {
    Path cut = folder.resolve("cut.csv");
    Invocation.run(
            SWEEP + "regime --shard 1/2 --until " + example("rosenzweig").until() + " --out", cut)
        .done();
    Invocation.run("merge", cut, fresh("regime")).assertRefused("another sweep");
  }

  /** The family's text has had indices since. */
  @Test
  void aSweepOfTheRatioDependentFamilyIsStillTheSame() throws IOException {
    Path model = stored("ratio.trophic");
    Path second = folder.resolve("second.csv");
    Invocation.run("sweep", model, "--vary r=12:14:4 --measure final --shard 2/2 --out", second)
        .done();
    assertEquals(5, Invocation.run("merge", stored("ratio-1.csv"), second).done().lines().count());
  }
}
