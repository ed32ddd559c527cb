package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.data.write.AtomicFile;
import org.trophic.model.ModelException;

@DisabledOnOs(OS.WINDOWS)
class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void goesThroughAChainOfLinksToAFileThatIsNotThereYet() throws IOException {
    Files.createDirectories(folder.resolve("deep/down"));
    Files.createSymbolicLink(folder.resolve("short"), Path.of("deep/down"));
    Files.createSymbolicLink(folder.resolve("short/second"), Path.of("../result"));
    Path first = Files.createSymbolicLink(folder.resolve("first"), Path.of("short/second"));
    for (String text : List.of("new", "again")) {
      AtomicFile.write(first, text);
      assertTrue(Files.isSymbolicLink(first));
      assertEquals(text, Files.readString(folder.resolve("deep/result")));
    }
  }

  @Test
  void refusesALinkThatLeadsNowhereAndKeepsIt() throws IOException {
    for (String target : List.of("link", "missing/file")) {
      Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of(target));
      assertThrows(ModelException.class, () -> AtomicFile.write(link, "text"));
      assertEquals(Path.of(target), Files.readSymbolicLink(link));
      Files.delete(link);
    }
  }

  @Test
  void aNewFileFollowsTheUmask() throws IOException {
    AtomicFile.write(folder.resolve("ours"), "text");
    assertEquals(
        permissions(Files.createFile(folder.resolve("any"))), permissions(folder.resolve("ours")));
  }

  @Test
  void aPrivateFileIsPrivateWhileItIsWrittenAndAfterwards() throws IOException {
    Path file = Files.createFile(folder.resolve("private"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxrw----"));
    try (var out = new AtomicFile(file);
        Stream<Path> both = Files.list(folder)) {
      Path draft = both.filter(path -> !path.equals(file)).findFirst().orElseThrow();
      assertEquals("rw-------", permissions(draft));
      out.commit();
    }
    assertEquals("rwxrw----", permissions(file));
  }

  @Test
  void aFileKeepsItsOwnerAndGroup() throws IOException {
    Path file = Files.createFile(folder.resolve("theirs"));
    assumeTrue(Files.getAttribute(file, "unix:uid").equals(0), "only root can give a file away");
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 5678);
    AtomicFile.write(file, "text");
    assertEquals(Map.of("uid", 1234, "gid", 5678), Files.readAttributes(file, "unix:uid,gid"));
  }

  private static String permissions(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }
}
