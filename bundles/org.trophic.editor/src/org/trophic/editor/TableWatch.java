package org.trophic.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.swt.widgets.Widget;
import org.trophic.solver.service.TableFiles;

/** Has a document read again when one of the tables that it names changes, appears or goes. */
final class TableWatch {
  private final Widget owner;
  private final ModelDocument document;
  private List<String> read = List.of();
  private List<Path> files = List.of();
  private Map<Path, String> glances = Map.of();

  TableWatch(Widget owner, ModelDocument document) {
    this.owner = owner;
    this.document = document;
  }

  void watch() {
    if (owner.isDisposed()) {
      return;
    }
    List<String> now = List.of(document.saved().name(), document.content());
    if (!now.equals(read)) {
      read = now;
      files = TableFiles.named(now.getFirst(), now.getLast());
    }
    Map<Path, String> before = glances;
    glances = files.stream().distinct().collect(Collectors.toMap(file -> file, FileGuard::glance));
    if (files.stream()
        .anyMatch(
            file -> before.containsKey(file) && !before.get(file).equals(glances.get(file)))) {
      document.read();
    }
    owner.getDisplay().timerExec(FileGuard.WATCH_MILLISECONDS, this::watch);
  }
}
