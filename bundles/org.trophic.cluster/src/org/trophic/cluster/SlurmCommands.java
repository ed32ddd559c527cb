package org.trophic.cluster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.trophic.model.ModelException;

/** Runs Slurm's commands. */
public interface SlurmCommands {
  /** Those on this machine's path. */
  SlurmCommands INSTALLED = SlurmCommands::start;

  /**
   * Gives all that a command says.
   *
   * @throws ModelException with that, if it fails
   */
  String run(List<String> command) throws IOException;

  private static String start(List<String> command) throws IOException {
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
