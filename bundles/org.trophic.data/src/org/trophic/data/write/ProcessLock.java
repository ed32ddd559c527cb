package org.trophic.data.write;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps other processes from a file until this one lets go or dies. Where the file system has no
 * locks, each process leaves a claim beside the file, FILE.PID@HOST, and yields to any other that
 * is alive. A claim from another host counts as alive while its holder keeps writing to it.
 */
public final class ProcessLock implements AutoCloseable {
  private static final Duration BEAT = Duration.ofSeconds(10);
  private static final Duration SILENCE = Duration.ofMinutes(1);
  private static final int ATTEMPTS = 4;

  private final Runnable release;

  private ProcessLock(Runnable release) {
    this.release = release;
  }

  /**
   * Nothing if another process has the file.
   *
   * @param channel open on the file for writing; it must stay open as long as the lock is wanted
   */
  public static Optional<ProcessLock> take(Path file, FileChannel channel) throws IOException {
    try {
      return channel.tryLock() == null ? Optional.empty() : Optional.of(new ProcessLock(() -> {}));
    } catch (IOException noLocksOnThisFileSystem) {
      return claim(file.toRealPath());
    }
  }

  private static Optional<ProcessLock> claim(Path file) throws IOException {
    String host = host();
    Path own = Path.of(file + "." + ProcessHandle.current().pid() + "@" + host);
    own.toFile().deleteOnExit();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Files.write(own, new byte[] {'\n'});
      if (!hasRival(file, own, host)) {
        Thread heart = Thread.ofPlatform().daemon().name("Lock").start(() -> beat(own));
        return Optional.of(
            new ProcessLock(
                () -> {
                  heart.interrupt();
                  own.toFile().delete();
                }));
      }
      // Two that claim at once both yield, so each tries again after a pause of its own.
      Files.deleteIfExists(own);
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(50_000_000));
    }
    return Optional.empty();
  }

  private static boolean hasRival(Path file, Path own, String host) throws IOException {
    Pattern claim = Pattern.compile(Pattern.quote(file.getFileName() + ".") + "(\\d{1,18})@(.+)");
    // By the file server's clock, like the other claims' times.
    Instant now = Files.getLastModifiedTime(own).toInstant();
    List<Path> neighbours;
    try (Stream<Path> listed = Files.list(file.getParent())) {
      neighbours = listed.filter(other -> !other.equals(own)).toList();
    }
    for (Path other : neighbours) {
      Matcher name = claim.matcher(other.getFileName().toString());
      if (name.matches()) {
        Instant limit = lastBeat(other).plus(SILENCE);
        if (name.group(2).equals(host)
            ? startedBefore(Long.parseLong(name.group(1)), limit)
            : now.isBefore(limit)) {
          return true;
        }
        other.toFile().delete();
      }
    }
    return false;
  }

  /** A process that started later has only inherited the number. */
  private static boolean startedBefore(long process, Instant limit) {
    return ProcessHandle.of(process)
        .filter(found -> found.info().startInstant().orElse(Instant.MIN).isBefore(limit))
        .isPresent();
  }

  private static Instant lastBeat(Path claim) throws IOException {
    try {
      // Opening it makes NFS ask the server rather than its cache.
      Files.newInputStream(claim).close();
      return Files.getLastModifiedTime(claim).toInstant();
    } catch (NoSuchFileException withdrawn) {
      return Instant.EPOCH;
    }
  }

  private static void beat(Path claim) {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(BEAT.toNanos());
      try {
        Files.write(claim, new byte[] {'\n'}, StandardOpenOption.WRITE);
      } catch (IOException e) {
        // It is released, or the server is away and the next beat may reach it.
      }
    }
  }

  private static String host() throws IOException {
    // Asking Java would ask the name service too, which can be slow or fail.
    Path linux = Path.of("/proc/sys/kernel/hostname");
    return Files.exists(linux)
        ? Files.readAllLines(linux).getFirst()
        : InetAddress.getLocalHost().getHostName();
  }

  @Override
  public void close() {
    release.run();
  }
}
