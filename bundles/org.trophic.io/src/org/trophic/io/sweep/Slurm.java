package org.trophic.io.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.io.AtomicFile;
import org.trophic.io.ShellWords;
import org.trophic.model.Model;
import org.trophic.model.ModelException;

/**
 * Submits the missing shards of a sweep as Slurm job arrays, with a merge that waits for them. Its
 * files are in RESULT.shards.
 */
public final class Slurm {
  private static final int USUAL_ARRAY_LIMIT = 1_001;

  private final Path result;
  private final Path folder;
  private final Shard whole;
  private final List<String> options;

  /** The options go to sbatch as they are. */
  public Slurm(Path result, Shard whole, List<String> options) {
    this.result = result.toAbsolutePath();
    this.whole = whole;
    this.options = options;
    folder = Path.of(this.result + ".shards");
    options.stream()
        .filter(option -> option.matches("(-a|--array|--wrap|-d|--dependency|-D|--chdir)(=.*)?"))
        .findFirst()
        .ifPresent(
            option -> {
              throw new ModelException(option, "Trophic sets this option of sbatch itself");
            });
  }

  /**
   * Submits what is missing, and says what it did.
   *
   * @param trophic the program to run on the nodes
   * @param arguments the sweep's options, without its model, shard or output
   */
  public String submit(Model model, String trophic, List<String> arguments) throws IOException {
    int limit = arrayLimit();
    prepare(model, trophic, arguments);
    List<String> missing =
        IntStream.rangeClosed(1, whole.count())
            .filter(number -> !Files.exists(folder.resolve("shard-" + number + ".csv")))
            .mapToObj(Integer::toString)
            .toList();
    var jobs = new ArrayList<String>();
    for (int first = 0; first < missing.size(); first += limit) {
      List<String> numbers = missing.subList(first, Math.min(missing.size(), first + limit));
      // A task finds its shard among the script's arguments, so no index comes near the limit.
      sbatch(jobs, List.of("--array=0-" + (numbers.size() - 1)), "shard.sh", numbers);
    }
    String arrays = String.join(", ", jobs);
    sbatch(
        jobs,
        jobs.isEmpty() ? List.of() : List.of("--dependency=afterany:" + String.join(":", jobs)),
        "merge.sh",
        List.of());
    return (missing.isEmpty()
            ? "All shards are done.\n"
            : "Submitted "
                + missing.size()
                + " of "
                + whole.count()
                + " shards as job "
                + arrays
                + ".\n")
        + "Job "
        + jobs.getLast()
        + " merges them into "
        + result
        + ". If a task fails, run this command again.\n";
  }

  private void prepare(Model model, String trophic, List<String> arguments) throws IOException {
    Path label = folder.resolve("sweep.txt");
    if (Files.exists(label) && Shard.of(label).filter(whole::continues).isEmpty()) {
      throw new ModelException(
          folder.toString(),
          "this holds the shards of another model, grid, measure or number of shards; remove it, or choose another --out");
    }
    Path jobs = folder.resolve("jobs.txt");
    List<String> earlier = Files.exists(jobs) ? Files.readAllLines(jobs) : List.of();
    if (!earlier.isEmpty()
        && run(List.of("squeue", "--noheader", "--me", "--format=%F"))
            .lines()
            .map(String::strip)
            .anyMatch(earlier::contains)) {
      throw new ModelException(
          folder.toString(),
          "jobs of this sweep are still queued or running: " + String.join(", ", earlier));
    }
    Files.createDirectories(folder);
    AtomicFile.write(label, whole.label() + "\n");
    AtomicFile.write(folder.resolve("model.trophic"), model.text());
    AtomicFile.write(
        folder.resolve("shard.sh"),
        "#!/bin/sh\nshift \"$SLURM_ARRAY_TASK_ID\"\nexec "
            + ShellWords.quoted(trophic)
            + " sweep model.trophic "
            + ShellWords.line(arguments)
            + " --threads \"${SLURM_CPUS_PER_TASK:-1}\" --shard \"$1/"
            + whole.count()
            + "\" --out \"shard-$1.csv\"\n");
    AtomicFile.write(
        folder.resolve("merge.sh"),
        "#!/bin/sh\nexec "
            + ShellWords.line(List.of(trophic, "merge", ".", "--out", result.toString()))
            + "\n");
  }

  private int arrayLimit() throws IOException {
    return Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)([1-9]\\d{0,8})")
        .matcher(run(List.of("scontrol", "show", "config")))
        .results()
        .mapToInt(found -> Integer.parseInt(found.group(1)))
        .min()
        .orElse(USUAL_ARRAY_LIMIT);
  }

  private void sbatch(List<String> jobs, List<String> own, String script, List<String> arguments)
      throws IOException {
    String answer =
        run(
            Stream.of(
                    List.of("sbatch", "--job-name=trophic"),
                    options,
                    List.of("--parsable", "--chdir=" + folder),
                    own,
                    List.of(folder.resolve(script).toString()),
                    arguments)
                .flatMap(List::stream)
                .toList());
    jobs.add(
        answer
            .lines()
            .filter(line -> line.matches("\\d+(;.*)?"))
            .findFirst()
            .orElseThrow(
                () -> new ModelException("sbatch", "it gave no job number: " + answer.strip()))
            .split(";")[0]);
    AtomicFile.write(folder.resolve("jobs.txt"), String.join("\n", jobs) + "\n");
  }

  private static String run(List<String> command) throws IOException {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new ModelException(
          "--slurm", command.getFirst() + " was not found; run this where Slurm's commands are");
    }
    String answer = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new ModelException(command.getFirst(), answer.strip());
    }
    return answer;
  }
}
