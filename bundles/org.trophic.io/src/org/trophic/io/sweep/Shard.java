package org.trophic.io.sweep;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.TextFile;

/**
 * One of some equal runs of a sweep's cells, counted from 1. Its file starts with a line that names
 * it.
 */
public record Shard(String fingerprint, long cells, int number, int count) {
  private static final Pattern LABEL =
      Pattern.compile(
          "# Trophic sweep (\\S+) of (\\d{1,11}) cells, shard (\\d{1,9})/([1-9]\\d{0,8})");

  public long first() {
    return cells * (number - 1) / count;
  }

  public long end() {
    return cells * number / count;
  }

  public String label() {
    return "# Trophic sweep "
        + fingerprint
        + " of "
        + cells
        + " cells, shard "
        + number
        + "/"
        + count;
  }

  /** The shard that a file holds, if it holds one. */
  public static Optional<Shard> of(Path file) {
    try (var in =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      char[] start = new char[200];
      Matcher label = LABEL.matcher(new String(start, 0, Math.max(0, in.read(start))));
      return label.lookingAt()
          ? Optional.of(
              new Shard(
                  label.group(1),
                  Long.parseLong(label.group(2)),
                  Integer.parseInt(label.group(3)),
                  Integer.parseInt(label.group(4))))
          : Optional.empty();
    } catch (IOException e) {
      throw new ModelException(file.toString(), "cannot be read: " + TextFile.reason(e));
    }
  }

  /**
   * Joins the files of all shards of one sweep into its table.
   *
   * @throws ModelException if one is missing, repeated, cut short or from another sweep
   */
  public static void merge(List<Path> files, Writer out) throws IOException {
    var byNumber = new TreeMap<Integer, Path>();
    Shard model = required(files.getFirst());
    for (Path file : files) {
      Shard shard = required(file);
      if (!shard.fingerprint.equals(model.fingerprint)
          || shard.count != model.count
          || byNumber.containsKey(shard.number)) {
        throw new ModelException(
            file.toString(),
            shard.equals(model.withNumber(shard.number))
                ? "shard " + shard.number + " is given twice"
                : "this shard is from another sweep than " + files.getFirst());
      }
      try (Stream<String> lines = Files.lines(file)) {
        if (lines.count() != 2 + shard.end() - shard.first()) {
          throw new ModelException(
              file.toString(),
              "this shard should have "
                  + (shard.end() - shard.first())
                  + " rows; remove it and run it again");
        }
      }
      byNumber.put(shard.number, file);
    }
    if (byNumber.size() < model.count) {
      throw new ModelException(
          "merge",
          "of "
              + model.count
              + " shards, these are missing: "
              + IntStream.rangeClosed(1, model.count)
                  .filter(number -> !byNumber.containsKey(number))
                  .limit(30)
                  .mapToObj(Integer::toString)
                  .collect(Collectors.joining(", ")));
    }
    for (Map.Entry<Integer, Path> entry : byNumber.entrySet()) {
      copy(entry.getValue(), entry.getKey() == 1 ? 1 : 2, out);
    }
  }

  Shard withNumber(int other) {
    return new Shard(fingerprint, cells, other, count);
  }

  private static Shard required(Path file) {
    return of(file)
        .orElseThrow(
            () ->
                new ModelException(
                    file.toString(), "this is not a shard; `trophic sweep --shard` writes those"));
  }

  /** Copies a file but for its first lines. */
  static void copy(Path file, int skipped, Writer out) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      for (int line = 0; line < skipped; line++) {
        in.readLine();
      }
      in.transferTo(out);
    }
  }
}
