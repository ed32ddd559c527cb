package org.trophic.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/** What Eclipse asks of a folder, and temporary folders that meet it. */
public final class Folders {
  private Folders() {}

  /** Whether Eclipse can use a path. It makes URLs of paths without escaping these characters. */
  public static boolean isPlain(Path path) {
    Path whole = real(path);
    String names = whole.toString().substring(String.valueOf(whole.getRoot()).length());
    for (char odd : "#%!?:\\".toCharArray()) {
      if (odd != File.separatorChar && names.indexOf(odd) >= 0) {
        return false;
      }
    }
    return true;
  }

  /** The path without links, as Eclipse takes it. It need not exist. */
  static Path real(Path path) {
    try {
      return path.toFile().getCanonicalFile().toPath();
    } catch (IOException e) {
      return path.toAbsolutePath();
    }
  }

  /** Whether a folder can be written, or made. */
  public static boolean canWrite(Path folder) {
    Path parent = folder.getParent();
    return Files.exists(folder) || parent == null
        ? Files.isDirectory(folder) && Files.isWritable(folder)
        : canWrite(parent);
  }

  /** Makes a folder, and tells whether files in it can be locked. */
  public static boolean canLock(Path folder) {
    try (FileChannel probe =
        FileChannel.open(
            (Files.isDirectory(folder) ? folder : Files.createDirectories(folder))
                .resolve(".probe"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      probe.tryLock();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** A new folder with a plain path, which is removed when the process ends. */
  public static Path temporary() throws IOException {
    Path usual = Path.of(System.getProperty("java.io.tmpdir"));
    for (Path parent : List.of(usual, Path.of("/tmp"))) {
      if (Files.isDirectory(parent) && Files.isWritable(parent) && isPlain(parent)) {
        Path folder = real(Files.createTempDirectory(parent, "trophic"));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
        return folder;
      }
    }
    throw new IOException(
        "the temporary folder "
            + usual
            + " cannot be written, or has one of # % ! ? : in its path;"
            + " name another with TROPHIC_JAVA_OPTIONS=-Djava.io.tmpdir=FOLDER");
  }

  /** Removes as much as it can, and follows no link. */
  public static void delete(Path path) {
    if (!Files.isSymbolicLink(path)) {
      list(path).forEach(Folders::delete);
    }
    path.toFile().delete();
  }

  /** What a folder holds, in order; nothing if it is missing. */
  static List<Path> list(Path folder) {
    File[] files = Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]);
    Arrays.sort(files);
    return Arrays.stream(files).map(File::toPath).toList();
  }

  interface Maker {
    void make(Path draft) throws IOException;
  }

  /** Makes a file under another name first, so that no other run sees half of it. */
  static void replace(Path file, Maker maker) throws IOException {
    Path draft = Files.createDirectories(file.getParent()).resolve("." + UUID.randomUUID());
    try {
      maker.make(draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
