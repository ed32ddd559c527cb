package org.trophic.workbench;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.e4.ui.di.Persist;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.widgets.Composite;
import org.trophic.editor.ModelDocument;
import org.trophic.editor.ModelEditor;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/** A model editor in the product's window. It keeps a draft of unsaved text against a crash. */
public final class EditorPart {
  static final String SOURCE = "source";
  static final String DRAFT = "draft";

  private final MPart part;
  private final Desk desk;
  private final Editors editors;
  private final Workspace workspace = new Workspace();
  private final ModelEditor editor;
  private final ModelDocument document;
  private final String id;
  private boolean givenUp;

  @Inject
  public EditorPart(
      Composite parent, MPart part, FamilyCatalog catalog, Desk desk, Editors editors) {
    this.part = part;
    this.desk = desk;
    this.editors = editors;
    editor =
        new ModelEditor(parent, catalog, desk, (ModelSource) part.getTransientData().get(SOURCE));
    document = editor.document();
    if (part.getTransientData().get(DRAFT) instanceof Workspace.Draft draft) {
      id = draft.id();
      editor.file().recover(draft.text(), draft.base().orElse(editor.file().seen()));
    } else {
      id = UUID.randomUUID().toString();
    }
    document.listen(this::changed);
    changed();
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
    boolean renamed = !document.saved().name().equals(part.getTooltip());
    part.setLabel(document.title());
    part.setTooltip(document.saved().name());
    part.setDirty(document.isDirty());
    if (!document.isDirty() || givenUp) {
      workspace.discard(id);
    } else if (!document.isAhead()) {
      workspace.keep(
          new Workspace.Draft(
              id, document.saved().name(), Optional.of(editor.file().seen()), document.content()));
    }
    if (renamed) {
      document.saved().file().ifPresent(workspace::remember);
      editors.rememberOpen();
    }
  }

  /** Only the user's word drops a draft: a window also closes when its display is lost. */
  void giveUp() {
    givenUp = true;
    workspace.discard(id);
  }

  @Persist
  public void save() {
    Widgets.commit();
    editor.file().save();
  }

  void saveAs() {
    Widgets.commit();
    editor.file().saveAs();
  }

  public void saveTo(Path file) {
    editor.file().saveTo(file);
  }
}
