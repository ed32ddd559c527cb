package org.trophic.editor;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.trophic.data.write.AtomicFile;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.Limits;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.FileQuestions;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/**
 * Stands between a document and its file. It follows what other programs write, unless that would
 * lose edits, and never saves over content that the user has neither seen nor given up.
 */
public final class FileGuard {
  static final int WATCH_MILLISECONDS = 700;

  /** The stamp of a file that is gone or empty, and so has nothing to lose. */
  private static final String NOTHING = "nothing";

  private final ModelDocument document;
  private final Composite banner;
  private final Button reload;
  private String seen = NOTHING;
  private String announced = NOTHING;
  private String lastGlance = "";

  FileGuard(Composite parent, ModelDocument document) {
    this.document = document;
    banner = Widgets.bar(parent);
    Widgets.label(banner, "The file has changed on disk, and differs from the text here.")
        .setForeground(Theme.alarm());
    reload =
        Widgets.button(
            banner,
            SWT.PUSH,
            "Reload",
            "Take the file's text; Undo brings yours back",
            () -> file().ifPresent(this::reload));
    Widgets.button(
        banner, SWT.PUSH, "Keep mine", "Saving will then replace the file's text", this::keepMine);
    Widgets.show(banner, false);
    file()
        .ifPresent(
            file -> {
              String stamp = stamp(file);
              seen = holds(file, document.saved().text()) ? stamp : NOTHING;
            });
    banner.getDisplay().timerExec(WATCH_MILLISECONDS, this::watch);
  }

  /** Stands for the content of the file that the user knows of. */
  public String seen() {
    return seen;
  }

  /** Takes back unsaved text, which was typed when the file's content had a stamp. */
  public void recover(String text, String stamp) {
    document.replace(text);
    seen = stamp;
    check();
  }

  /** Whether the user has yet to choose between the file's text and their own. */
  public boolean isInConflict() {
    return banner.getVisible();
  }

  /** Saves to the document's own file, or asks for one; says whether it was saved. */
  public boolean save() {
    return file()
        .filter(own -> document.catalog().format(own).isEmpty())
        .map(this::saveOver)
        .orElseGet(this::saveAs);
  }

  private boolean saveOver(Path file) {
    // The file may change again while the question is open.
    for (check(); isInConflict(); check()) {
      String asked = announced;
      if (!FileQuestions.mayReplace(
          banner.getShell(), document.title() + " has been changed by another program.")) {
        return false;
      }
      seen = asked;
    }
    return saveTo(file);
  }

  public boolean saveAs() {
    return FileQuestions.toSave(banner.getShell(), document.title(), ".trophic")
        .filter(this::saveTo)
        .isPresent();
  }

  /** Writes a file that the user has chosen, which becomes the document's own. */
  public boolean saveTo(Path file) {
    return Widgets.attempt(
        banner.getShell(),
        () -> {
          var target = new ModelSource(file.toString(), document.content(), Optional.of(file));
          byte[] bytes = target.text().getBytes(StandardCharsets.UTF_8);
          AtomicFile.write(file, bytes);
          settle(stamp(bytes), target);
        });
  }

  private void watch() {
    if (!banner.isDisposed()) {
      String glance = file().map(FileGuard::glance).orElse("");
      if (!glance.equals(lastGlance)) {
        lastGlance = glance;
        check();
      }
      banner.getDisplay().timerExec(WATCH_MILLISECONDS, this::watch);
    }
  }

  /** Compares the file's content, since a change may keep both its size and its time. */
  public void check() {
    file().ifPresent(this::check);
  }

  private void check(Path file) {
    String stamp = stamp(file);
    if (stamp.equals(seen) && !isInConflict()) {
      return;
    }
    Optional<ModelSource> stored = read(file);
    if (stamp.equals(seen) || stamp.equals(NOTHING)) {
      settle(stamp, stored.orElse(empty(file)));
    } else if (stored.isPresent()
        && (!document.isDirty() || stored.get().text().equals(document.content()))) {
      reload(file);
    } else {
      announced = stamp;
      reload.setEnabled(stored.isPresent());
      Widgets.show(banner, true);
    }
  }

  private void reload(Path file) {
    String stamp = stamp(file);
    read(file)
        .ifPresent(
            stored -> {
              document.replace(stored.text());
              settle(stamp, stored);
            });
  }

  private void keepMine() {
    file().ifPresent(file -> settle(announced, read(file).orElse(empty(file))));
    check();
  }

  private void settle(String stamp, ModelSource stored) {
    seen = stamp;
    Widgets.show(banner, false);
    document.setSaved(stored);
  }

  private Optional<Path> file() {
    return document.saved().file();
  }

  private static ModelSource empty(Path file) {
    return new ModelSource(file.toString(), "", Optional.of(file));
  }

  private boolean holds(Path file, String text) {
    return read(file).filter(stored -> stored.text().equals(text)).isPresent();
  }

  private Optional<ModelSource> read(Path file) {
    try {
      return Optional.of(ModelSource.of(document.catalog(), file));
    } catch (ModelException unreadable) {
      return Optional.empty();
    }
  }

  static String glance(Path file) {
    return file.toFile().lastModified() + "/" + file.toFile().length();
  }

  /** A digest of the content; of a file that cannot be a model, its time and size. */
  private static String stamp(Path file) {
    try {
      return Files.size(file) > (long) Limits.FILE_MEGABYTES << 20
          ? glance(file)
          : stamp(Files.readAllBytes(file));
    } catch (NoSuchFileException gone) {
      return NOTHING;
    } catch (IOException unreadable) {
      return glance(file);
    }
  }

  private static String stamp(byte[] content) {
    return content.length == 0 ? NOTHING : UUID.nameUUIDFromBytes(content).toString();
  }
}
