package org.trophic.workbench;

import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.e4.ui.di.Persist;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.trophic.editor.ModelDocument;
import org.trophic.editor.ModelEditor;
import org.trophic.editor.desk.Desk;
import org.trophic.editor.desk.Widgets;
import org.trophic.io.ModelSource;
import org.trophic.io.xpp.Translation;
import org.trophic.model.ModelException;
import org.trophic.solver.service.FamilyCatalog;

/**
 * A model editor in the product's window: it saves, keeps a draft against a crash, and watches its
 * file.
 */
public final class EditorPart {
  static final String SOURCE = "source";
  static final String DRAFT = "draft";

  private static final int DRAFT_PAUSE = 250;
  private static final int WATCH_INTERVAL = 700;

  private final MPart part;
  private final Desk desk;
  private final Workspace workspace = new Workspace();
  private final ModelEditor editor;
  private final ModelDocument document;
  private final Composite banner;
  private final String id;
  private final Runnable keepDraft = this::keepDraft;
  private boolean draftPending;
  private List<Long> seenOnDisk = List.of();

  @Inject
  public EditorPart(Composite parent, MPart part, FamilyCatalog catalog, Desk desk) {
    this.part = part;
    this.desk = desk;
    Composite page = Widgets.grid(parent, 1);
    banner = Widgets.bar(page);
    editor =
        new ModelEditor(page, catalog, desk, (ModelSource) part.getTransientData().get(SOURCE));
    Widgets.filling(editor.control());
    document = editor.document();
    Widgets.label(banner, "The file has changed on disk, and you have unsaved changes.")
        .setForeground(Widgets.ERROR);
    Widgets.button(
        banner,
        SWT.PUSH,
        "Reload",
        "Take the file's text; Undo brings yours back",
        () -> resolveConflict(true));
    Widgets.button(
        banner,
        SWT.PUSH,
        "Keep mine",
        "Saving will then replace the file's text",
        () -> resolveConflict(false));
    Widgets.show(banner, false);
    document.listen(this::changed);
    if (part.getTransientData().get(DRAFT) instanceof Workspace.Draft draft) {
      id = draft.id();
      document.replace(draft.text());
    } else {
      id = UUID.randomUUID().toString();
    }
    editor.control().addListener(SWT.Dispose, event -> workspace.discard(id));
    changed();
    watch();
  }

  public ModelEditor editor() {
    return editor;
  }

  @Focus
  public void focus() {
    desk.activate(document);
    editor.focus();
  }

  private void changed() {
    part.setLabel(document.title());
    part.setTooltip(document.saved().name());
    part.setDirty(document.isDirty());
    if (!draftPending) {
      draftPending = true;
      banner.getDisplay().timerExec(DRAFT_PAUSE, keepDraft);
    }
  }

  private void keepDraft() {
    draftPending = false;
    if (banner.isDisposed()) {
      return;
    }
    if (document.isDirty()) {
      workspace.keep(new Workspace.Draft(id, document.saved().name(), document.content()));
    } else {
      workspace.discard(id);
    }
  }

  @Persist
  public void save() {
    Optional<Path> file = document.saved().file().filter(known -> !Translation.isNeededFor(known));
    checkDisk();
    if (file.isEmpty()) {
      saveAs();
    } else if (!banner.getVisible()
        || MessageDialog.openQuestion(
            banner.getShell(),
            "Save",
            "The file has changed on disk. Replace it with your text?")) {
      saveTo(file.get());
    }
  }

  void saveAs() {
    Widgets.askForFile(
            banner.getShell(),
            SWT.SAVE,
            document.title().replaceFirst("(?i)\\.(trophic|ode)$", "") + ".trophic",
            "*.trophic",
            "*")
        .map(
            file ->
                file.getFileName().toString().contains(".")
                        || Files.exists(Path.of(file + ".trophic"))
                    ? file
                    : Path.of(file + ".trophic"))
        .ifPresent(this::saveTo);
  }

  public void saveTo(Path file) {
    Widgets.attempt(
        banner.getShell(),
        () -> {
          document.saveTo(file);
          Widgets.show(banner, false);
          workspace.remember(file);
          keepDraft();
        });
  }

  private void watch() {
    if (!banner.isDisposed()) {
      checkDisk();
      banner.getDisplay().timerExec(WATCH_INTERVAL, this::watch);
    }
  }

  private void checkDisk() {
    document
        .saved()
        .file()
        .ifPresent(
            file -> {
              List<Long> now = List.of(file.toFile().lastModified(), file.toFile().length());
              if (!now.equals(seenOnDisk)) {
                seenOnDisk = now;
                if (!onDisk(file).text().equals(document.saved().text())) {
                  if (document.isDirty() && Files.exists(file)) {
                    Widgets.show(banner, true);
                  } else {
                    resolveConflict(Files.exists(file));
                  }
                }
              }
            });
  }

  private void resolveConflict(boolean reload) {
    document
        .saved()
        .file()
        .map(EditorPart::onDisk)
        .ifPresent(
            source -> {
              document.setSaved(source);
              if (reload && !source.text().isEmpty()) {
                document.replace(source.text());
              }
            });
    Widgets.show(banner, false);
  }

  /** A file that is gone counts as empty, so that the text here counts as unsaved. */
  private static ModelSource onDisk(Path file) {
    try {
      return ModelSource.of(file);
    } catch (ModelException unreadable) {
      return new ModelSource(file.toString(), "", Optional.of(file));
    }
  }
}
