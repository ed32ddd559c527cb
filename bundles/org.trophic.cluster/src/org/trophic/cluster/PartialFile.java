package org.trophic.cluster;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.stream.Stream;
import org.trophic.data.write.ProcessLock;
import org.trophic.model.ModelException;

/**
 * The rows of an unfinished sweep, in FILE.partial. They outlive the process, and the same command
 * goes on from them.
 */
public final class PartialFile implements AutoCloseable {
  private final Path path;
  private final FileChannel channel;
  private final Optional<ProcessLock> lock;
  private final Writer writer;
  private final boolean outdated;
  private long rows;

  /**
   * Opens the partial file of a result, keeping its whole rows.
   *
   * @throws ModelException if it belongs to another sweep, or one that is running
   */
  public PartialFile(Path result, Shard shard, String header, boolean restart) throws IOException {
    path = Path.of(result + ".partial");
    boolean resumes = !restart && Files.exists(path) && Files.size(path) > 0;
    Optional<Shard> stored = resumes ? Shard.of(path).filter(shard::continues) : Optional.empty();
    outdated = stored.filter(found -> !found.equals(shard)).isPresent();
    if (resumes && stored.isEmpty()) {
      throw new ModelException(
          path.toString(),
          "this unfinished sweep has another model, grid or measure; run the same command to resume it, or add --restart to discard it");
    }
    channel =
        FileChannel.open(
            path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    lock = ProcessLock.take(path, channel);
    if (lock.isEmpty()) {
      channel.close();
      throw new ModelException(path.toString(), "another run is writing this sweep");
    }
    long whole = restart || outdated ? 0 : countRows();
    channel.truncate(whole).position(whole);
    writer = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8), 1 << 16);
    if (whole == 0) {
      writer.append(shard.label() + "\n" + header).flush();
    }
  }

  /** Counts the whole rows, and gives where they end; a kill may have cut the last one short. */
  private long countRows() throws IOException {
    var in = new BufferedInputStream(Channels.newInputStream(channel));
    long lines = 0;
    long end = 0;
    for (long position = 1, next = in.read(); next > 0; position++, next = in.read()) {
      lines += next == '\n' ? 1 : 0;
      end = next == '\n' ? position : end;
    }
    rows = Math.max(0, lines - 2);
    return lines < 2 ? 0 : end;
  }

  /** How many rows it had when it was opened. */
  public long rows() {
    return rows;
  }

  /** Whether it held rows by the rules of format 1, which are computed again. */
  public boolean wasOutdated() {
    return outdated;
  }

  public Writer writer() {
    return writer;
  }

  /** Its lines, from the label on. */
  public Stream<String> lines() throws IOException {
    writer.flush();
    return new BufferedReader(Channels.newReader(channel.position(0), StandardCharsets.UTF_8))
        .lines();
  }

  /** Removes it, once the result is safe. */
  public void discard() throws IOException {
    channel.close();
    Files.delete(path);
  }

  @Override
  public void close() throws IOException {
    if (channel.isOpen()) {
      writer.close();
    }
    lock.ifPresent(ProcessLock::close);
  }
}
