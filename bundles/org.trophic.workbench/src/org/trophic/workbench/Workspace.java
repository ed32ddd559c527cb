package org.trophic.workbench;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.osgi.framework.FrameworkUtil;
import org.trophic.data.write.AtomicFile;
import org.trophic.model.ModelException;

/** What the workbench keeps between runs: its layout, recent and open files, and unsaved text. */
public final class Workspace {
  private static final int MOST_RECENT = 10;
  private static final String BASE = "\tbase ";

  /** Drafts are written at each keystroke, so off the UI thread; only a draft's newest text is. */
  private static final Map<Path, Optional<String>> WAITING = new ConcurrentHashMap<>();

  private static final ExecutorService WRITER =
      Executors.newSingleThreadExecutor(
          Thread.ofPlatform().daemon().name("Trophic drafts").factory());

  /**
   * Text that was never saved.
   *
   * @param origin the file or example that it came from
   * @param base the stamp of the file's content that the user had seen; empty if that is the file's
   *     content now
   */
  record Draft(String id, String origin, Optional<String> base, String text) {}

  private final Path folder =
      Platform.getStateLocation(FrameworkUtil.getBundle(Workspace.class)).toPath();

  public Path folder() {
    return folder;
  }

  List<String> recent() {
    return lines("recent.txt");
  }

  void remember(Path file) {
    write(
        folder.resolve("recent.txt"),
        Stream.concat(Stream.of(file.toString()), recent().stream())
            .distinct()
            .limit(MOST_RECENT)
            .collect(Collectors.joining("\n")));
  }

  /** The files and examples that were open, in the order of their tabs. */
  List<String> open() {
    return lines("open.txt");
  }

  /** The one that the views followed. */
  String front() {
    return read(folder.resolve("front.txt"));
  }

  void setOpen(List<String> names, String front) {
    later("open.txt", Optional.of(String.join("\n", names)));
    later("front.txt", Optional.of(front));
  }

  /** The stored layout, or else the one that 1.0.0 left to Eclipse to store. */
  String layout() {
    Path own = folder.resolve("layout.xml");
    return read(
        Files.exists(own) ? own : folder.resolveSibling("org.eclipse.e4.workbench/workbench.xmi"));
  }

  /** The user's theme and size of text, a line each. */
  List<String> look() {
    return lines("look.txt");
  }

  void setLook(List<String> lines) {
    later("look.txt", Optional.of(String.join("\n", lines)));
  }

  void setLayout(String layout) {
    later("layout.xml", Optional.of(layout));
  }

  /** A draft's file has its origin and base on the first line, and then its text. */
  void keep(Draft draft) {
    later(
        draft.id() + ".draft",
        Optional.of(
            draft.origin() + draft.base().map(BASE::concat).orElse("") + "\n" + draft.text()));
  }

  void discard(String id) {
    later(id + ".draft", Optional.empty());
  }

  List<Draft> drafts() {
    return Arrays.stream(folder.toFile().list())
        .filter(name -> name.endsWith(".draft"))
        .sorted()
        .flatMap(name -> draft(name).stream())
        .toList();
  }

  private Optional<Draft> draft(String name) {
    String[] parts = read(folder.resolve(name)).split("\n", 2);
    if (parts.length < 2) {
      return Optional.empty();
    }
    String[] heading = parts[0].split(BASE);
    // A draft of 1.0.0 has no base, and only the times can tell whether its file has changed.
    Optional<String> base =
        heading.length > 1
            ? Optional.of(heading[1])
            : Optional.of("unknown")
                .filter(
                    unknown ->
                        new File(parts[0]).lastModified()
                            > folder.resolve(name).toFile().lastModified());
    return Optional.of(new Draft(name.replace(".draft", ""), heading[0], base, parts[1]));
  }

  /** Waits until all is written. */
  public void settle() {
    CompletableFuture.runAsync(() -> {}, WRITER).join();
  }

  private void later(String name, Optional<String> text) {
    Path file = folder.resolve(name);
    WAITING.put(file, text);
    WRITER.execute(
        () ->
            Optional.ofNullable(WAITING.remove(file))
                .ifPresent(
                    newest ->
                        newest.ifPresentOrElse(
                            content -> write(file, content), () -> file.toFile().delete())));
  }

  private List<String> lines(String name) {
    return read(folder.resolve(name)).lines().toList();
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException none) {
      return "";
    }
  }

  private static void write(Path file, String text) {
    try {
      AtomicFile.write(file, text);
    } catch (ModelException e) {
      ILog.get().warn(e.getMessage());
    }
  }
}
