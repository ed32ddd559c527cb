package org.trophic.headless;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Failures;
import org.trophic.analysis.Product;
import org.trophic.analysis.Services;
import org.trophic.analysis.kept.AnalysisNames;
import org.trophic.cluster.SweepCommand;
import org.trophic.model.ModelException;
import org.trophic.model.text.TextFile;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * The {@code trophic} command: finds the subcommand, and turns every failure into a message and a
 * code.
 */
public final class Trophic {
  private final Services services;
  private final Console console;

  public Trophic(Services services, Console console) {
    this.services = services;
    this.console = console;
  }

  /** The analyses, by name. None is loaded until it is asked for. */
  public static Map<String, Supplier<Analysis>> analyses() {
    Map<String, Supplier<Analysis>> all = AnalysisNames.all();
    all.put("sweep", () -> SweepCommand.SWEEP);
    return all;
  }

  private static Map<String, Supplier<Subcommand>> subcommands() {
    var all = new LinkedHashMap<String, Supplier<Subcommand>>();
    all.put("open", OpenCommand::new);
    all.put("families", FamiliesCommand::new);
    all.put("examples", ExamplesCommand::new);
    all.put("new", NewCommand::new);
    all.put("show", ModelCommand::show);
    analyses().forEach((name, analysis) -> all.put(name, () -> new ModelCommand(analysis.get())));
    all.put("report", ModelCommand::report);
    all.put("export", ModelCommand::export);
    all.put("merge", MergeCommand::new);
    all.put("install", InstallCommand::new);
    all.put("uninstall", UninstallCommand::new);
    all.put("scaffold", ScaffoldCommand::new);
    return all;
  }

  /** Runs a command line, and gives its exit code. */
  public int run(List<String> arguments) {
    try {
      int code = dispatch(arguments);
      console.out().flush();
      return code;
    } catch (ParameterException e) {
      console.note("trophic: " + e.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err());
      console.note("See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
      return Exit.BAD_INPUT;
    } catch (ModelException e) {
      console.note(e.getMessage());
      return Exit.BAD_INPUT;
    } catch (IOException | UncheckedIOException e) {
      // A reader such as `head` that has seen enough needs no message.
      String reason =
          e instanceof IOException plain ? TextFile.reason(plain) : String.valueOf(e.getMessage());
      if (!reason.contains("Broken pipe")) {
        console.note("trophic: input or output failed: " + reason);
      }
      return Exit.OTHER;
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      console.note("trophic: " + Failures.describe(e));
      return Exit.OTHER;
    }
  }

  /** It has no annotations, since reading any takes a tenth of a small command's time. */
  private static CommandSpec specification() {
    CommandSpec specification = CommandSpec.create().name("trophic");
    specification.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .description("Show this help message and exit.")
            .build());
    specification.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print version information and exit.")
            .build());
    specification
        .usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .description("Predator-prey dynamics with delay, memory and space.")
        .footer(
            "",
            "MODEL is a model file, or the name of an example.",
            "Try: trophic simulate cf-example2 --plot figure.svg",
            "Exit codes: 0 done, 2 bad input, 3 the numerics failed, 1 anything else.");
    return specification;
  }

  private int dispatch(List<String> arguments) throws IOException {
    var line = new CommandLine(specification());
    Map<String, Supplier<Subcommand>> all = subcommands();
    // Reading a command's annotations takes time, so only the one that is named is read.
    if (!arguments.isEmpty() && all.containsKey(arguments.getFirst())) {
      all.keySet().retainAll(Set.of(arguments.getFirst()));
    }
    all.forEach((name, command) -> line.addSubcommand(name, command.get().specification()));
    line.setExpandAtFiles(false).setUsageHelpWidth(100);
    CommandLine chosen =
        line.parseArgs(arguments.toArray(String[]::new)).asCommandLineList().getLast();
    if (line.isVersionHelpRequested()) {
      console.out().write("Trophic " + Product.VERSION + "\n");
      return Exit.DONE;
    }
    if (chosen.isUsageHelpRequested() || line.isUsageHelpRequested()) {
      console.out().write(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return Exit.DONE;
    }
    if (chosen == line) {
      console.note(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return Exit.BAD_INPUT;
    }
    console.progressLine().start(false);
    try {
      return chosen.<Subcommand>getCommand().run(services, console);
    } finally {
      console.progressLine().stop();
    }
  }
}
