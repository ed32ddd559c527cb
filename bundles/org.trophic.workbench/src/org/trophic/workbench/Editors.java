package org.trophic.workbench;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.IWorkbench;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.widgets.Shell;
import org.trophic.editor.desk.Desk;
import org.trophic.editor.desk.Widgets;
import org.trophic.io.ModelSource;
import org.trophic.model.ModelException;
import org.trophic.solver.service.FamilyCatalog;

/** Opens models in the window. */
public final class Editors {
  private static final String UNTITLED = "Untitled";
  private static final String TEMPLATE =
      """
      # Logistic prey and their predators. Ctrl+Space completes a name.
      parameter r = 1 in [0, 3], K = 4 in [0.5, 8]
      parameter a = 1, d = 0.25
      population N = 1.5, P = 1
      let uptake(n) = n/(a + n)
      N' = r*N*(1 - N/K) - uptake(N)*P
      P' = P*(0.5*uptake(N) - d)
      until 200
      """;

  private final MWindow window;
  private final EModelService models;
  private final FamilyCatalog catalog;
  private final Desk desk;
  private final Workspace workspace = new Workspace();
  private int untitled;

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

  void create() {
    open(
        new ModelSource(
            UNTITLED + (++untitled > 1 ? " " + untitled : ""), TEMPLATE, Optional.empty()),
        Optional.empty());
  }

  /** Opens a file or an example, or shows it if it is open; says why in a dialog if it cannot. */
  public void open(String name) {
    Widgets.attempt(
        (Shell) window.getWidget(),
        () -> {
          ModelSource source = find(name);
          source.file().ifPresent(workspace::remember);
          parts().stream()
              .filter(part -> source.name().equals(part.getTooltip()))
              .findFirst()
              .ifPresentOrElse(partService()::activate, () -> open(source, Optional.empty()));
        });
  }

  private ModelSource find(String name) {
    ModelSource source = ModelSource.find(catalog, name);
    return source
        .file()
        .map(file -> ModelSource.of(file.toAbsolutePath().normalize()))
        .orElse(source);
  }

  /** Brings back what was open, and any text that a crash left unsaved. */
  void restore() {
    List<Workspace.Draft> drafts = workspace.drafts();
    workspace.open().stream()
        .filter(name -> drafts.stream().noneMatch(draft -> draft.origin().equals(name)))
        .forEach(name -> findQuietly(name).ifPresent(source -> open(source, Optional.empty())));
    drafts.forEach(
        draft ->
            open(
                findQuietly(draft.origin())
                    .orElse(new ModelSource(draft.origin(), "", Optional.empty())),
                Optional.of(draft)));
  }

  private Optional<ModelSource> findQuietly(String name) {
    try {
      return Optional.of(find(name));
    } catch (ModelException gone) {
      return Optional.empty();
    }
  }

  void rememberOpen() {
    workspace.setOpen(parts().stream().map(MPart::getTooltip).toList());
  }

  private void open(ModelSource source, Optional<Workspace.Draft> draft) {
    MPart part =
        Layout.part(models, "editor." + UUID.randomUUID(), source.name(), EditorPart.class);
    part.getTags().addAll(List.of(Layout.EDITOR, EPartService.REMOVE_ON_HIDE_TAG));
    part.getPersistedState().put(IWorkbench.PERSIST_STATE, "false");
    part.getTransientData().put(EditorPart.SOURCE, source);
    draft.ifPresent(unsaved -> part.getTransientData().put(EditorPart.DRAFT, unsaved));
    ((MPartStack) models.find(Layout.EDITORS, window)).getChildren().add(part);
    partService().activate(part);
    desk.activate(((EditorPart) part.getObject()).editor().document());
  }

  EPartService partService() {
    return window.getContext().get(EPartService.class);
  }
}
