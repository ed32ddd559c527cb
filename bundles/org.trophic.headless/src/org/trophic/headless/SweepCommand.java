package org.trophic.headless;

import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.trophic.io.AtomicFile;
import org.trophic.io.CsvWriter;
import org.trophic.io.Failures;
import org.trophic.io.draw.Figure;
import org.trophic.io.figures.SweepMap;
import org.trophic.io.sweep.PartialFile;
import org.trophic.io.sweep.Shard;
import org.trophic.io.sweep.Slurm;
import org.trophic.io.sweep.SlurmCommands;
import org.trophic.io.sweep.SweepDoubts;
import org.trophic.io.sweep.SweepTable;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Monitor;
import org.trophic.solver.Solver;
import org.trophic.solver.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Run a model at every cell of a grid. Gives CSV: the axes, a status and the measures. With --out, it resumes if it was interrupted.")
final class SweepCommand extends AnalysisCommand {
  private static final int MOST_THREADS = 1_024;
  private static final long NANOSECONDS_BETWEEN_STORES = 250_000_000;

  @Mixin GridOptions grid = new GridOptions();

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 20,
      description = "By default, one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--colour",
      paramLabel = "COLUMN",
      order = 21,
      description = "The result to draw. By default the first.")
  Optional<String> colour = Optional.empty();

  @Option(
      names = "--progress",
      order = 22,
      description = "Show the progress bar even without a terminal.")
  boolean progress;

  @Option(
      names = "--restart",
      order = 23,
      description = "Discard an unfinished sweep in place of resuming it.")
  boolean restart;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      order = 30,
      description = "Do only the I-th of N parts, for `trophic merge`.")
  Optional<String> part = Optional.empty();

  @Option(
      names = "--slurm",
      paramLabel = "SHARDS",
      arity = "0..1",
      fallbackValue = "16",
      order = 31,
      description = "Submit it to Slurm in this many shards, by default 16. It needs --out.")
  Optional<Integer> slurm = Optional.empty();

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      order = 32,
      description = "An option for sbatch, as in --sbatch=--time=1:00:00. Repeatable.")
  List<String> sbatch = new ArrayList<>();

  @Override
  int run(Model model, Services services, Console console) throws IOException {
    Sweep sweep = grid.sweep();
    if (threads < 1 || threads > MOST_THREADS) {
      throw new ModelException("--threads", "give a number from 1 to " + MOST_THREADS);
    }
    if ((part.isPresent() || slurm.isPresent()) && (plot.isPresent() || json)
        || slurm.isPresent() && (part.isPresent() || out.isEmpty())) {
      throw new ModelException(
          slurm.isPresent() ? "--slurm" : "--shard",
          "shards give CSV and no figure; --slurm needs --out, and makes its own shards");
    }
    if (!sbatch.isEmpty() && slurm.isEmpty()) {
      throw new ModelException(
          "--sbatch", "this is for a sweep on Slurm; add --slurm, or leave it out");
    }
    // With no cells, this only checks the request.
    services
        .solver()
        .sweep(model, sweep, LongStream.empty().iterator(), 1, cell -> {}, Monitor.NONE);
    Shard shard = shard(model, sweep);
    if (slurm.isPresent()) {
      console
          .out()
          .write(
              new Slurm(out.orElseThrow(), shard, sbatch, SlurmCommands.INSTALLED)
                  .submit(model, System.getProperty("trophic.program", "trophic"), grid.words()));
      return Exit.DONE;
    }
    Optional<SweepMap> map =
        plot.map(
            file -> new SweepMap(model, sweep, colour.orElse(sweep.columns(model).getFirst())));
    compute(model, sweep, shard, map, services.solver(), console);
    draw(
        console,
        () ->
            new Figure(
                map.orElseThrow().plot(map.orElseThrow().curves(services.solver(), Monitor.NONE))));
    return Exit.DONE;
  }

  private Shard shard(Model model, Sweep sweep) {
    String[] numbers = part.orElse("1/" + Math.min(sweep.cells(), slurm.orElse(1))).split("/");
    if (numbers.length != 2
        || !Arrays.stream(numbers).allMatch(number -> number.matches("[1-9]\\d{0,7}"))
        || Integer.parseInt(numbers[0]) > Integer.parseInt(numbers[1])) {
      throw new ModelException(
          part.isPresent() ? "--shard" : "--slurm",
          "shards count from 1, as in --shard 1/4 or --slurm 4");
    }
    return new Shard(
        SweepTable.fingerprint(model, sweep),
        sweep.cells(),
        Integer.parseInt(numbers[0]),
        Integer.parseInt(numbers[1]),
        SweepTable.rules(model, sweep));
  }

  /** Rows for a file wait in its partial file; others are passed on at once. */
  private void compute(
      Model model, Sweep sweep, Shard shard, Optional<SweepMap> map, Solver solver, Console console)
      throws IOException {
    List<String> columns = SweepTable.header(model, sweep);
    String header = String.join(",", columns) + "\n";

    Delivery deliver =
        lines -> {
          try (var destination = new Destination(out, console)) {
            var sink =
                new SweepOutput(
                    destination.writer(),
                    columns,
                    sweep.axes().size() + 1,
                    json,
                    part.isPresent(),
                    map,
                    new SweepDoubts(model, sweep));
            lines.accept(sink);
            List<String> notes = sink.finish();
            destination.commit();
            notes.forEach(note -> console.note("warning: " + note));
          }
        };
    if (out.isEmpty() || AtomicFile.isSpecial(out.get())) {
      deliver.run(
          sink ->
              rows(
                  model,
                  sweep,
                  shard,
                  0,
                  solver,
                  console,
                  sink.append(shard.label() + "\n").append(header),
                  sink));
      return;
    }
    try (var partial = new PartialFile(out.get(), shard, header, restart)) {
      if (partial.wasOutdated()) {
        console.note(
            "Resuming from the first cell, since Trophic 1.0 did not confirm its results.");
      } else if (partial.rows() > 0) {
        console.note("Resuming after " + partial.rows() + " cells.");
      }
      rows(
          model, sweep, shard, partial.rows(), solver, console, partial.writer(), partial.writer());
      Stream<String> lines = partial.lines();
      deliver.run(sink -> lines.forEach(line -> sink.append(line + "\n")));
      partial.discard();
    }
  }

  /** Writes the result, whose lines the given action supplies. */
  private interface Delivery {
    void run(Consumer<SweepOutput> lines) throws IOException;
  }

  private void rows(
      Model model,
      Sweep sweep,
      Shard shard,
      long done,
      Solver solver,
      Console console,
      Appendable lines,
      Flushable store) {
    var csv = new CsvWriter(lines);
    Runnable count = console.stage("Sweeping").cells(done, shard.end() - shard.first());
    if (progress) {
      console.progressLine().start(true);
    }
    var stored = new AtomicLong(System.nanoTime());
    try {
      solver.sweep(
          model,
          sweep,
          LongStream.range(shard.first() + done, shard.end()).iterator(),
          threads,
          cell -> {
            csv.cells(SweepTable.row(cell));
            count.run();
            if (System.nanoTime() - stored.get() > NANOSECONDS_BETWEEN_STORES) {
              flush(store);
              stored.set(System.nanoTime());
            }
          },
          Monitor.NONE);
    } catch (RuntimeException | OutOfMemoryError e) {
      flush(store);
      if (Failures.isOutOfMemory(e)) {
        console.note(
            "The finished rows are kept; with --out, the same command goes on from them. Fewer --threads need less memory.");
      }
      throw e;
    }
  }

  private static void flush(Flushable store) {
    try {
      store.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
