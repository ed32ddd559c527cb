package org.trophic.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.osgi.framework.FrameworkUtil;
import org.trophic.io.AtomicFile;
import org.trophic.model.ModelException;

/**
 * What the workbench keeps between runs, besides its layout: recent and open files, and unsaved
 * text.
 */
final class Workspace {
  private static final int MOST_RECENT = 10;

  /** Text that was never saved, with the file or example that it came from. */
  record Draft(String id, String origin, String text) {}

  private final Path folder =
      Platform.getStateLocation(FrameworkUtil.getBundle(Workspace.class)).toPath();

  List<String> recent() {
    return lines("recent.txt");
  }

  void remember(Path file) {
    write(
        "recent.txt",
        Stream.concat(Stream.of(file.toString()), recent().stream())
            .distinct()
            .limit(MOST_RECENT)
            .collect(Collectors.joining("\n")));
  }

  /** The files and examples that were open. */
  List<String> open() {
    return lines("open.txt");
  }

  void setOpen(List<String> names) {
    write("open.txt", String.join("\n", names));
  }

  /** A draft's file has its origin on the first line, and then its text. */
  void keep(Draft draft) {
    write(draft.id() + ".draft", draft.origin() + "\n" + draft.text());
  }

  void discard(String id) {
    folder.resolve(id + ".draft").toFile().delete();
  }

  List<Draft> drafts() {
    return Arrays.stream(folder.toFile().list())
        .filter(name -> name.endsWith(".draft"))
        .sorted()
        .flatMap(
            name -> {
              String[] parts = read(name).split("\n", 2);
              return parts.length < 2
                  ? Stream.empty()
                  : Stream.of(new Draft(name.replace(".draft", ""), parts[0], parts[1]));
            })
        .toList();
  }

  private List<String> lines(String name) {
    return read(name).lines().toList();
  }

  private String read(String name) {
    try {
      return Files.readString(folder.resolve(name));
    } catch (IOException none) {
      return "";
    }
  }

  private void write(String name, String text) {
    try {
      AtomicFile.write(folder.resolve(name), text);
    } catch (ModelException e) {
      ILog.get().warn(e.getMessage());
    }
  }
}
