package org.trophic.headless;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.trophic.io.AtomicFile;

/** Where a command's result goes: standard output, or a file that appears only when it is whole. */
final class Destination implements AutoCloseable {
  private final Optional<AtomicFile> file;
  private final Writer writer;

  Destination(Optional<Path> path, Console console) {
    file = path.map(AtomicFile::new);
    writer =
        file.<Writer>map(
                out ->
                    new BufferedWriter(
                        new OutputStreamWriter(out.stream(), StandardCharsets.UTF_8)))
            .orElse(console.out());
  }

  static void write(Optional<Path> path, Console console, Object result) throws IOException {
    try (var destination = new Destination(path, console)) {
      destination.writer.write(result.toString());
      destination.commit();
    }
  }

  Writer writer() {
    return writer;
  }

  void commit() throws IOException {
    writer.flush();
    file.ifPresent(AtomicFile::commit);
  }

  @Override
  public void close() {
    file.ifPresent(AtomicFile::close);
  }
}
