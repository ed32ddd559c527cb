package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.data.write.ProcessLock;

/** The claims that stand in for locks. The acceptance tests try them between real processes. */
class ProcessLockTest {
  @TempDir Path folder;

  /** Locking a closed channel fails, as every lock does on a file system without them. */
  private Optional<ProcessLock> take() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "");
    FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
    channel.close();
    return ProcessLock.take(file, channel);
  }

  private List<String> claims() {
    return Arrays.stream(folder.toFile().list()).filter(name -> name.contains("@")).toList();
  }

  @Test
  void aClaimFromAnotherHostHoldsUntilItFallsSilent() throws IOException {
    Path claim = Files.createFile(folder.resolve("file.1@elsewhere"));
    assertTrue(take().isEmpty());
    assertEquals(List.of("file.1@elsewhere"), claims());
    Files.setLastModifiedTime(claim, FileTime.from(Instant.now().minusSeconds(600)));
    take().orElseThrow().close();
    assertEquals(List.of(), claims());
  }

  @Test
  void aClaimFromThisHostHoldsWhileItsProcessLives() throws IOException {
    ProcessLock own = take().orElseThrow();
    String host = claims().getFirst().replaceFirst("^[^@]*", "");
    own.close();
    long living = ProcessHandle.current().parent().orElseThrow().pid();
    Path claim = Files.createFile(folder.resolve("file." + living + host));
    assertTrue(take().isEmpty());
    // The claim is now older than the process, which has only inherited the number.
    Files.setLastModifiedTime(claim, FileTime.fromMillis(0));
    Files.createFile(folder.resolve("file." + Integer.MAX_VALUE + host));
    take().orElseThrow().close();
    assertEquals(List.of(), claims());
  }
}
