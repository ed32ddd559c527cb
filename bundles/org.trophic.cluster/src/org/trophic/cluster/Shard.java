package org.trophic.cluster;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.model.text.TextFile;

/**
 * One of some equal runs of a sweep's cells, counted from 1. Its file starts with a line that names
 * it.
 *
 * @param rules how its results were reached, if that is not as in format 1
 */
public record Shard(String fingerprint, long cells, int number, int count, String rules) {
  private static final Pattern LABEL =
      Pattern.compile(
          "# Trophic sweep (\\S+) of (\\d{1,11}) cells, shard (\\d{1,9})/([1-9]\\d{0,8})(?:; ([a-z ]+))?");

  public long first() {
    return cells * (number - 1) / count;
  }

  public long end() {
    return cells * number / count;
  }

  public String label() {
    return "# Trophic sweep %s of %s cells, shard %s/%s%s"
        .formatted(fingerprint, cells, number, count, rules.isEmpty() ? "" : "; " + rules);
  }

  /** Whether a stored shard is this one, as this release writes it or as format 1 did. */
  boolean continues(Shard stored) {
    return stored.equals(this) || stored.equals(new Shard(fingerprint, cells, number, count, ""));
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
                  Integer.parseInt(label.group(4)),
                  Objects.requireNonNullElse(label.group(5), "")))
          : Optional.empty();
    } catch (IOException e) {
      throw new ModelException(file.toString(), "cannot be read: " + TextFile.reason(e));
    }
  }

  /**
   * Joins the files of all shards of one sweep into its table.
   *
   * @return warnings
   * @throws ModelException if one is missing, repeated, cut short or from another sweep
   */
  public static List<String> merge(List<Path> files, Writer out) throws IOException {
    var byNumber = new TreeMap<Integer, Path>();
    var warnings = new ArrayList<String>();
    Path newest =
        files.stream()
            .filter(file -> !required(file).rules.isEmpty())
            .findFirst()
            .orElse(files.getFirst());
    Shard model = required(newest);
    List<String> columns = header(newest);
    for (Path file : files) {
      Shard shard = required(file);
      boolean belongs = model.withNumber(shard.number).continues(shard);
      if (!belongs || byNumber.containsKey(shard.number)) {
        throw new ModelException(
            file.toString(),
            belongs
                ? "shard " + shard.number + " is given twice"
                : "this shard is from another sweep than " + newest);
      }
      List<String> own = header(file);
      if (own.size() != columns.size()) {
        throw new ModelException(
            file.toString(),
            "this shard has other columns than "
                + newest
                + ", as one from Trophic 1.0 may; remove it and run it again");
      }
      // Trophic 1.0 could give two columns one name.
      columns = Set.copyOf(own).size() > Set.copyOf(columns).size() ? own : columns;
      if (!shard.rules.equals(model.rules)) {
        warnings.add(
            file
                + " is from Trophic 1.0, which did not confirm its results; run it again to be sure of them");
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
      Stream<String> missing =
          IntStream.rangeClosed(1, model.count)
              .filter(number -> !byNumber.containsKey(number))
              .mapToObj(Integer::toString);
      String listed = missing.limit(30).collect(Collectors.joining(", "));
      throw new ModelException(
          "merge", "of " + model.count + " shards, these are missing: " + listed);
    }
    out.write(String.join(",", columns) + "\n");
    for (Path file : byNumber.values()) {
      copyRows(file, out);
    }
    return warnings;
  }

  private static List<String> header(Path file) throws IOException {
    try (Stream<String> lines = Files.lines(file)) {
      return lines.skip(1).limit(1).flatMap(line -> Stream.of(line.split(","))).toList();
    }
  }

  Shard withNumber(int other) {
    return new Shard(fingerprint, cells, other, count, rules);
  }

  private static Shard required(Path file) {
    return of(file)
        .orElseThrow(
            () ->
                new ModelException(
                    file.toString(), "this is not a shard; `trophic sweep --shard` writes those"));
  }

  /** Copies a file but for its label and its header. */
  private static void copyRows(Path file, Writer out) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      in.readLine();
      in.readLine();
      in.transferTo(out);
    }
  }
}
