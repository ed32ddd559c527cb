package org.trophic.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trophic.data.write.AtomicFile;
import org.trophic.model.ModelException;

/**
 * The jobs of one submission. Its file has a line for each, as sbatch names it: NUMBER or
 * NUMBER;CLUSTER.
 */
final class SlurmJobs {
  private static final int USUAL_ARRAY_LIMIT = 1_001;
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)([1-9]\\d{0,8})");

  /** Slurm says "job submit limit" for every breach of policy, so only the limit's name tells. */
  private static final Pattern QUEUE_FULL = Pattern.compile("(Max|Grp)SubmitJob");

  private final Path folder;
  private final SbatchOptions options;
  private final SlurmCommands commands;
  private final List<String> jobs = new ArrayList<>();

  SlurmJobs(Path folder, SbatchOptions options, SlurmCommands commands) {
    this.folder = folder;
    this.options = options;
    this.commands = commands;
  }

  /** The numbers of the jobs submitted so far. */
  List<String> numbers() {
    return jobs.stream().map(SlurmJobs::number).toList();
  }

  /** The most tasks in an array, on any cluster that may get it. */
  int arrayLimit() throws IOException {
    var settings = new StringBuilder();
    for (String cluster : options.clusters().isEmpty() ? List.of("") : options.clusters()) {
      settings.append(run(List.of("scontrol"), cluster, List.of("show", "config")));
    }
    return ARRAY_LIMIT
        .matcher(settings)
        .results()
        .mapToInt(found -> Integer.parseInt(found.group(1)))
        .min()
        .orElse(USUAL_ARRAY_LIMIT);
  }

  /** Refuses to go on while jobs of the last submission are in a queue. */
  void checkEarlierHaveEnded() throws IOException {
    List<String> earlier = Files.exists(file()) ? Files.readAllLines(file()) : List.of();
    if (earlier.isEmpty()) {
      return;
    }
    List<String> numbers = earlier.stream().map(SlurmJobs::number).toList();
    var clusters = new ArrayList<>(List.of(cluster(earlier.getFirst())));
    if (clusters.contains("")) {
      // Trophic 1.0 did not note the cluster.
      clusters.addAll(options.clusters());
    }
    for (String cluster : clusters) {
      if (run(List.of("squeue"), cluster, List.of("--noheader", "--me", "--all", "--format=%F"))
          .lines()
          .map(String::strip)
          .anyMatch(numbers::contains)) {
        throw new ModelException(
            folder.toString(),
            "jobs of this sweep are still queued or running"
                + (cluster.isEmpty() ? "" : " on " + cluster)
                + ": "
                + String.join(", ", numbers));
      }
    }
  }

  /**
   * Submits a script of the folder. All jobs follow the first to its cluster, since a dependency
   * holds only within one.
   *
   * @return false if the site allows no more jobs in the queue
   */
  boolean submit(List<String> own, String script, List<String> arguments) throws IOException {
    var before = new ArrayList<>(List.of("sbatch", "--job-name=trophic"));
    before.addAll(options.words());
    var after = new ArrayList<>(List.of("--parsable", "--chdir=" + folder));
    Stream.of(own, List.of(folder.resolve(script).toString()), arguments).forEach(after::addAll);
    String answer;
    try {
      answer = run(before, jobs.isEmpty() ? "" : cluster(jobs.getFirst()), after);
    } catch (ModelException e) {
      if (QUEUE_FULL.matcher(String.valueOf(e.getMessage())).find()) {
        return false;
      }
      throw e;
    }
    Optional<String> job = answer.lines().filter(line -> line.matches("\\d+(;.+)?")).findFirst();
    String fault = "it gave no job number: " + answer.strip();
    jobs.add(job.orElseThrow(() -> new ModelException("sbatch", fault)));
    AtomicFile.write(file(), String.join("\n", jobs) + "\n");
    return true;
  }

  private String run(List<String> before, String cluster, List<String> after) throws IOException {
    var command = new ArrayList<>(before);
    if (!cluster.isEmpty()) {
      command.add("--clusters=" + cluster);
    }
    command.addAll(after);
    return commands.run(command);
  }

  private Path file() {
    return folder.resolve("jobs.txt");
  }

  private static String number(String job) {
    return job.replaceFirst(";.*", "");
  }

  private static String cluster(String job) {
    return job.replaceFirst("[^;]*;?", "");
  }
}
