package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.cluster.Shard;
import org.trophic.cluster.Slurm;
import org.trophic.model.ModelException;

/** Submits to a mock of Slurm's commands. The acceptance script "sweeps" tries the real ones. */
class SlurmTest {
  @TempDir Path folder;

  /** Each accepted call of sbatch. The jobs are queued on the last cluster named. */
  private final List<List<String>> accepted = new ArrayList<>();

  private String queuedOn = "";
  private int room = 1_000;
  private int arrayLimit = 1_001;

  private static String option(List<String> command, String start) {
    return command.stream()
        .filter(word -> word.startsWith(start))
        .reduce(start, (first, later) -> later)
        .substring(start.length());
  }

  private String answer(List<String> command) {
    String cluster = option(command, "--clusters=").replaceFirst(".*,", "");
    if (command.getFirst().equals("scontrol")) {
      return "MaxArraySize = " + (cluster.equals("far") ? 3 : arrayLimit);
    }
    if (command.getFirst().equals("squeue")) {
      return cluster.equals(queuedOn) ? "CLUSTER: far\n1\n" : "";
    }
    int tasks = 1 + Integer.parseInt("0" + option(command, "--array=0-"));
    if (tasks > room) {
      throw new ModelException("sbatch", "sbatch: error: QOSMaxSubmitJobPerUserLimit");
    }
    room -= tasks;
    queuedOn = cluster;
    accepted.add(command);
    return accepted.size() + (cluster.isEmpty() ? "" : ";" + cluster) + "\n";
  }

  private String submit(String... options) throws IOException {
    return new Slurm(
            folder.resolve("map.csv"),
            new Shard("print", 8, 1, 8, ""),
            List.of(options),
            this::answer)
        .submit(
            Models.model("variable x = 1|x' = -x"),
            folder.resolve("trophic").toString(),
            List.of());
  }

  private void assertRefused(String cause, String... options) {
    String said =
        String.valueOf(assertThrows(ModelException.class, () -> submit(options)).getMessage());
    assertTrue(said.contains(cause), said);
  }

  @Test
  void jobsOnAnotherClusterStayTogetherAndAreNotSubmittedAgain() throws IOException {
    assertTrue(submit("--clusters=near,far").contains("as job 1, 2, 3."));
    assertEquals("far", option(accepted.getLast(), "--clusters="));
    assertEquals("afterany:1:2:3", option(accepted.getLast(), "--dependency="));
    assertRefused("still queued or running on far", "--clusters=near,far");
    assertRefused("still queued or running on far");
    Files.writeString(folder.resolve("map.csv.shards/jobs.txt"), "1\n");
    assertRefused("still queued or running on far", "-M", "far");
  }

  @Test
  void aShortQueueGetsFewerTasksAndTheLastOneMerges() throws Exception {
    room = 2;
    String said = submit();
    assertTrue(said.contains("8 of 8 shards") && said.contains("up to 4 shards"), said);
    Files.writeString(
            folder.resolve("trophic"), "#!/bin/sh\nfor out; do :; done\necho \"$1\" >\"$out\"\n")
        .toFile()
        .setExecutable(true);
    List<String> call = accepted.getFirst();
    for (String task : List.of("0", "1")) {
      assertFalse(Files.exists(folder.resolve("map.csv")));
      var script = new ArrayList<>(call.subList(call.size() - 3, call.size()));
      script.addFirst("sh");
      var process = new ProcessBuilder(script).directory(folder.resolve("map.csv.shards").toFile());
      process.environment().put("SLURM_ARRAY_TASK_ID", task);
      assertEquals(0, process.start().waitFor());
    }
    assertEquals("merge\n", Files.readString(folder.resolve("map.csv")));
  }

  @Test
  void whatFindsNoRoomIsLeftForTheNextCall() throws IOException {
    room = 0;
    assertRefused("MaxSubmitJobs");
    room = 3;
    arrayLimit = 3;
    String said = submit();
    assertTrue(said.contains("3 of 8 shards") && said.contains("again for the other 5"), said);
  }

  @Test
  void everySpellingOfTrophicsOwnOptionsIsRefused() throws IOException {
    for (String option :
        "-a -a0-3 -Ha0-3 -dafterok:1 -D/tmp --arr=0-3 --dep --chd=/tmp --wra=ls".split(" ")) {
      assertRefused("Trophic sets this option", option);
    }
    assertTrue(
        submit("-Aadd", "-Jdata", "-H", "--account=a", "--deadline=noon").contains("8 of 8"));
  }

  @Test
  void optionsForSbatchNeedSlurm() {
    Invocation.run("sweep rosenzweig --vary K=1:2:2 --sbatch=--hold").assertRefused("add --slurm");
  }
}
