package org.trophic.analysis;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.trophic.data.write.AtomicFile;

/** Where a command's result goes: standard output, or a file that appears only when it is whole. */
public final class Destination implements AutoCloseable {
  private final Optional<AtomicFile> file;
  private final Writer writer;

  public Destination(Optional<Path> path, Output output) {
    file = path.map(AtomicFile::new);
    writer =
        file.<Writer>map(
                out ->
                    new BufferedWriter(
                        new OutputStreamWriter(out.stream(), StandardCharsets.UTF_8)))
            .orElse(output.out());
  }

  public static void write(Optional<Path> path, Output output, Object result) throws IOException {
    try (var destination = new Destination(path, output)) {
      destination.writer.write(result.toString());
      destination.commit();
    }
  }

  public Writer writer() {
    return writer;
  }

  public void commit() throws IOException {
    writer.flush();
    file.ifPresent(AtomicFile::commit);
  }

  @Override
  public void close() {
    file.ifPresent(AtomicFile::close);
  }
}
