package org.trophic.data.write;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.trophic.model.ModelException;
import org.trophic.model.text.TextFile;

/** Writes a file whole or not at all: to a temporary neighbour first, which then takes its name. */
public final class AtomicFile implements AutoCloseable {
  private static final int MOST_LINKS = 40;
  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> UNFINISHED.forEach(path -> path.toFile().delete())));
  }

  private final Path named;
  private final Path target;
  private final Path temporary;
  private final OutputStream stream;

  /**
   * Starts a file. Unless it is committed before it is closed, any earlier file stays as it was.
   *
   * @throws ModelException if it cannot be written
   */
  public AtomicFile(Path file) {
    named = file;
    if (Files.isDirectory(file)) {
      throw new ModelException(file.toString(), "this is a folder; name a file");
    }
    try {
      boolean special = isSpecial(file);
      target = special ? file.toAbsolutePath() : destination(file);
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(file.toString());
      }
      temporary =
          special
              ? target
              : target.resolveSibling(
                  ".trophic-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
      if (!special) {
        UNFINISHED.add(temporary);
      }
      stream = new BufferedOutputStream(Channels.newOutputStream(open()), 1 << 16);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** The new content of a file that others may not read is hidden from them from the start. */
  private SeekableByteChannel open() throws IOException {
    Set<StandardOpenOption> options = Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    return !temporary.equals(target) && hasPermissions(target)
        ? Files.newByteChannel(
            temporary,
            options,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
        : Files.newByteChannel(temporary, options);
  }

  private static boolean hasPermissions(Path file) {
    return Files.exists(file)
        && file.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  /** Where a path leads through symbolic links, even if nothing is there yet. */
  public static Path destination(Path file) throws IOException {
    Path path = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(path); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(file.toString(), null, "its symbolic links form a loop");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path;
  }

  /** Whether it is a device or a pipe, which cannot be replaced. */
  public static boolean isSpecial(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file)
        || file.toString().matches("/dev/(stdout|stderr|fd/\\d+)");
  }

  public static void write(Path file, byte[] content) {
    try (var out = new AtomicFile(file)) {
      out.stream.write(content);
      out.commit();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  public OutputStream stream() {
    return stream;
  }

  public void commit() {
    try {
      stream.close();
      if (!temporary.equals(target)) {
        if (hasPermissions(target)) {
          inherit();
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw failure(named, e);
    }
  }

  private void inherit() throws IOException {
    for (String attribute : List.of("unix:gid", "unix:mode", "unix:uid")) {
      try {
        Files.setAttribute(temporary, attribute, Files.getAttribute(target, attribute));
      } catch (FileSystemException refused) {
        // Only root can give a file away, and FAT and some shares have no permissions to set.
      }
    }
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException e) {
      // The content is being thrown away, or commit has reported this.
    }
    if (UNFINISHED.remove(temporary)) {
      temporary.toFile().delete();
    }
  }

  public static ModelException failure(Path file, IOException cause) {
    return new ModelException(file.toString(), "cannot be written: " + TextFile.reason(cause));
  }
}
