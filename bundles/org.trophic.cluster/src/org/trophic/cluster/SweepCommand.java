package org.trophic.cluster;

import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Destination;
import org.trophic.analysis.Failures;
import org.trophic.analysis.Option;
import org.trophic.analysis.Output;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.Request;
import org.trophic.analysis.sweep.SweepAnalysis;
import org.trophic.analysis.sweep.SweepMap;
import org.trophic.analysis.sweep.SweepTable;
import org.trophic.data.write.AtomicFile;
import org.trophic.data.write.CsvWriter;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.solver.Monitor;
import org.trophic.solver.Sweep;

/** The {@code sweep} command: it streams its rows, resumes, and can be cut into shards. */
public final class SweepCommand {
  private static final long NANOSECONDS_BETWEEN_STORES = 250_000_000;

  public static final Analysis SWEEP = SweepAnalysis.SWEEP.extended(SweepCommand::write);
  private static final Option<String> PROGRESS =
      SWEEP.add(Option.toggle("--progress", "Show the progress bar even without a terminal."));
  private static final Option<String> RESTART =
      SWEEP.add(Option.toggle("--restart", "Discard an unfinished sweep in place of resuming it."));
  private static final Option<String> SHARD =
      SWEEP.add(
          Option.of(
              "--shard I/N", text -> text, "Do only the I-th of N parts, for `trophic merge`."));
  private static final Option<Integer> SLURM =
      SWEEP.add(
          Option.of(
                  "--slurm SHARDS",
                  Parsers::count,
                  "Submit it to Slurm in this many shards, by default 16. It needs --out.")
              .orBare("16"));
  private static final Option<String> SBATCH =
      SWEEP.add(
          Option.of(
              "--sbatch OPTION",
              text -> text,
              "An option for sbatch, as in --sbatch=--time=1:00:00.",
              Option.Mark.REPEATED));

  private SweepCommand() {}

  private static boolean write(Request request, Output output) throws IOException {
    Choices choices = request.choices();
    Model model = request.model();
    Sweep sweep = SweepAnalysis.sweep(choices);
    Option<?> cut = choices.has(SLURM) ? SLURM : SHARD;
    if (choices.has(cut) && (choices.has(Analysis.PLOT) || choices.has(Analysis.JSON))
        || choices.has(SLURM) && (choices.has(SHARD) || !choices.has(Analysis.OUT))) {
      throw cut.refusal(
          "shards give CSV and no figure; --slurm needs --out, and makes its own shards");
    }
    if (choices.has(SBATCH) && !choices.has(SLURM)) {
      throw SBATCH.refusal("this is for a sweep on Slurm; add --slurm, or leave it out");
    }
    SweepAnalysis.check(request);
    Shard shard = shard(model, sweep, choices, cut);
    if (choices.has(SLURM)) {
      // The tasks get the model with its values set, and each has its own cores and file.
      List<String> words =
          choices
              .with(Analysis.SET)
              .with(Analysis.THREADS)
              .with(Analysis.OUT)
              .arguments(SweepAnalysis.SWEEP.options());
      var slurm =
          new Slurm(
              choices.one(Analysis.OUT).orElseThrow(),
              shard,
              choices.all(SBATCH),
              SlurmCommands.INSTALLED);
      output
          .out()
          .write(slurm.submit(model, System.getProperty("trophic.program", "trophic"), words));
      return true;
    }
    Optional<SweepMap> map = choices.one(Analysis.PLOT).map(file -> SweepAnalysis.map(request));
    compute(request, sweep, shard, map, output);
    map.ifPresent(
        full ->
            request.draw(() -> new Figure(full.plot(full.curves(request.solver(), Monitor.NONE)))));
    return true;
  }

  private static Shard shard(Model model, Sweep sweep, Choices choices, Option<?> cut) {
    String[] numbers =
        choices
            .one(SHARD)
            .orElse("1/" + Math.min(sweep.cells(), choices.one(SLURM).orElse(1)))
            .split("/");
    if (numbers.length != 2
        || !Arrays.stream(numbers).allMatch(number -> number.matches("[1-9]\\d{0,7}"))
        || Integer.parseInt(numbers[0]) > Integer.parseInt(numbers[1])) {
      throw cut.refusal("shards count from 1, as in --shard 1/4 or --slurm 4");
    }
    return new Shard(
        SweepTable.fingerprint(model, sweep),
        sweep.cells(),
        Integer.parseInt(numbers[0]),
        Integer.parseInt(numbers[1]),
        SweepTable.rules(model, sweep));
  }

  /** Rows for a file wait in its partial file; others are passed on at once. */
  private static void compute(
      Request request, Sweep sweep, Shard shard, Optional<SweepMap> map, Output output)
      throws IOException {
    Model model = request.model();
    Choices choices = request.choices();
    Optional<Path> out = choices.one(Analysis.OUT);
    String header = String.join(",", SweepTable.header(model, sweep)) + "\n";

    Delivery deliver =
        lines -> {
          try (var destination = new Destination(out, output)) {
            var sink =
                new SweepOutput(destination.writer(), request, sweep, choices.has(SHARD), map);
            lines.accept(sink);
            List<String> notes = sink.finish();
            destination.commit();
            notes.forEach(note -> output.note("warning: " + note));
          }
        };
    if (out.isEmpty() || AtomicFile.isSpecial(out.get())) {
      String top = shard.label() + "\n";
      deliver.run(sink -> rows(request, sweep, shard, 0, output, sink.append(top).append(header)));
      return;
    }
    try (var partial = new PartialFile(out.get(), shard, header, choices.has(RESTART))) {
      if (partial.wasOutdated()) {
        output.note("Resuming from the first cell, since Trophic 1.0 did not confirm its results.");
      } else if (partial.rows() > 0) {
        output.note("Resuming after " + partial.rows() + " cells.");
      }
      rows(request, sweep, shard, partial.rows(), output, partial.writer());
      Stream<String> lines = partial.lines();
      deliver.run(sink -> lines.forEach(line -> sink.append(line + "\n")));
      partial.discard();
    }
  }

  /** Writes the result, whose lines the given action supplies. */
  private interface Delivery {
    void run(Consumer<SweepOutput> lines) throws IOException;
  }

  private static <S extends Appendable & Flushable> void rows(
      Request request, Sweep sweep, Shard shard, long done, Output output, S store) {
    var csv = new CsvWriter(store);
    Runnable count =
        output.countCells(done, shard.end() - shard.first(), request.choices().has(PROGRESS));
    var stored = new AtomicLong(System.nanoTime());
    Consumer<Sweep.Cell> taker =
        cell -> {
          csv.cells(SweepTable.row(cell));
          count.run();
          if (System.nanoTime() - stored.get() > NANOSECONDS_BETWEEN_STORES) {
            flush(store);
            stored.set(System.nanoTime());
          }
        };
    var cells = LongStream.range(shard.first() + done, shard.end()).iterator();
    try {
      request.solver().sweep(request.model(), sweep, cells, request.threads(), taker, Monitor.NONE);
    } catch (RuntimeException | OutOfMemoryError e) {
      flush(store);
      if (Failures.isOutOfMemory(e)) {
        output.note(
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
