package org.trophic.workbench;

import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.trophic.charts.Figures;
import org.trophic.charts.Views;
import org.trophic.charts.start.Template;
import org.trophic.model.ModelException;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/** Opens models in the window. */
public final class Editors {
  private static final String UNTITLED = "Untitled";

  private final MWindow window;
  private final EModelService models;
  private final FamilyCatalog catalog;
  private final Desk desk;
  private final Workspace workspace = new Workspace();
  private int untitled;

  /**
   * Whether what is open is being stored: not while it is brought back, nor as the window closes.
   */
  private boolean recording;

  Editors(MWindow window, EModelService models, FamilyCatalog catalog, Desk desk) {
    this.window = window;
    this.models = models;
    this.catalog = catalog;
    this.desk = desk;
  }

  /** The parts of all open editors. */
  public List<MPart> parts() {
    return models.findElements(window, null, MPart.class, List.of(Layout.EDITOR));
  }

  /** The editor that the views follow. */
  public Optional<EditorPart> active() {
    return parts().stream()
        .map(MPart::getObject)
        .filter(EditorPart.class::isInstance)
        .map(EditorPart.class::cast)
        .filter(
            part ->
                desk.active().filter(subject -> subject == part.editor().document()).isPresent())
        .findFirst();
  }

  void create(Template template) {
    String name = UNTITLED + (++untitled > 1 ? " " + untitled : "");
    if (part(name).isPresent()) {
      create(template);
    } else {
      present(new ModelSource(name, template.text(), Optional.empty()));
      leaveStart();
    }
  }

  /** Opens a model on its first figure. */
  private void present(ModelSource source) {
    open(source, Optional.empty());
    Figures.showFirst(desk, desk.active().orElseThrow());
  }

  /** Before the window opens: spares it the building of a start page that would be left at once. */
  void skipStart() {
    MUIElement start = models.find(Layout.START, window);
    MUIElement first = models.find(Views.ALL.getFirst().id(), window);
    if (start != null
        && first != null
        && start.getParent().getSelectedElement() == start
        && first.getParent() == start.getParent()) {
      start.getParent().setSelectedElement(first);
    }
  }

  /** The start page gives way to the first view. */
  private void leaveStart() {
    MUIElement start = models.find(Layout.START, window);
    if (start != null && start.getParent().getSelectedElement() == start) {
      reveal(Views.ALL.getFirst().id());
    }
  }

  /** Brings a view to the front, and leaves the focus where it is. */
  void reveal(String id) {
    if (models.find(id, window) instanceof MPart part) {
      partService().bringToTop(part);
    }
  }

  /** While no model is open, the start page has the whole window. */
  void arrange() {
    hideIfEmpty();
    if (parts().isEmpty()) {
      reveal(Layout.START);
    }
  }

  void hideIfEmpty() {
    if (models.find(Layout.EDITORS, window) instanceof MPartStack stack) {
      stack.setVisible(!stack.getChildren().isEmpty());
    }
  }

  private Optional<MPart> part(String name) {
    return parts().stream().filter(part -> name.equals(part.getTooltip())).findFirst();
  }

  void close(EditorPart editor) {
    Widgets.commit();
    parts().stream()
        .filter(part -> part.getObject() == editor && partService().savePart(part, true))
        .forEach(partService()::hidePart);
  }

  /** Opens a file or an example, or shows it if it is open; says why in a dialog if it cannot. */
  public void open(String name) {
    Widgets.attempt(
        (Shell) window.getWidget(),
        () -> {
          ModelSource source = find(name);
          source.file().ifPresent(workspace::remember);
          part(source.name()).ifPresentOrElse(this::activate, () -> present(source));
          leaveStart();
        });
  }

  private ModelSource find(String name) {
    ModelSource source = ModelSource.find(catalog, name);
    return source
        .file()
        .map(file -> ModelSource.of(catalog, file.toAbsolutePath().normalize()))
        .orElse(source);
  }

  /** Brings back what was open, and any text that a crash left unsaved; then opens some models. */
  public void restore(List<String> named) {
    recording = false;
    List<Workspace.Draft> drafts = workspace.drafts();
    Stream.concat(workspace.open().stream(), drafts.stream().map(Workspace.Draft::origin))
        .distinct()
        .forEach(
            name -> {
              List<Workspace.Draft> own =
                  drafts.stream().filter(draft -> draft.origin().equals(name)).toList();
              Optional<ModelSource> source = findQuietly(name);
              if (own.isEmpty()) {
                source.ifPresent(found -> open(found, Optional.empty()));
              }
              own.forEach(draft -> open(source.orElseGet(() -> missing(name)), Optional.of(draft)));
            });
    part(workspace.front()).ifPresent(this::activate);
    recording = true;
    named.forEach(this::open);
    arrange();
  }

  /** A file that is gone keeps its path, so that saving brings it back. */
  private static ModelSource missing(String name) {
    return new ModelSource(
        name, "", Optional.of(new File(name)).filter(File::isAbsolute).map(File::toPath));
  }

  private Optional<ModelSource> findQuietly(String name) {
    try {
      return Optional.of(find(name));
    } catch (ModelException gone) {
      return Optional.empty();
    }
  }

  void rememberOpen() {
    if (recording && window.getWidget() instanceof Shell shell && !shell.isDisposed()) {
      workspace.setOpen(
          parts().stream().flatMap(part -> Stream.ofNullable(part.getTooltip())).toList(),
          active().map(part -> part.editor().document().saved().name()).orElse(""));
      workspace.setLayout(StoredLayout.of(window));
    }
  }

  /** Stores what is open for the last time. */
  public void freeze() {
    rememberOpen();
    recording = false;
    workspace.settle();
  }

  private void open(ModelSource source, Optional<Workspace.Draft> draft) {
    MPart part =
        Layout.part(models, "editor." + UUID.randomUUID(), source.name(), EditorPart.class);
    part.getTags().addAll(List.of(Layout.EDITOR, EPartService.REMOVE_ON_HIDE_TAG));
    part.setTooltip(source.name());
    part.getTransientData().put(EditorPart.SOURCE, source);
    draft.ifPresent(unsaved -> part.getTransientData().put(EditorPart.DRAFT, unsaved));
    ((MPartStack) models.find(Layout.EDITORS, window)).getChildren().add(part);
    arrange();
    activate(part);
    Control control = ((EditorPart) part.getObject()).editor().control();
    control.addListener(SWT.Dispose, event -> event.display.asyncExec(this::closed));
  }

  private void closed() {
    if (recording && window.getWidget() instanceof Shell shell && !shell.isDisposed()) {
      arrange();
      rememberOpen();
    }
  }

  private void activate(MPart part) {
    partService().activate(part);
    desk.activate(((EditorPart) part.getObject()).editor().document());
    rememberOpen();
  }

  EPartService partService() {
    return window.getContext().get(EPartService.class);
  }
}
