package org.trophic.ide;

import java.net.URI;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.e4.core.contexts.ContextInjectionFactory;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.EditorPart;
import org.trophic.charts.Figures;
import org.trophic.editor.ModelEditor;
import org.trophic.model.ModelException;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/**
 * The model editor as an editor of the IDE. It wraps the plain widget, and is no e4 part itself.
 */
@NonNullByDefault({})
public final class ModelEditorAdapter extends EditorPart {

  private ModelSource source;
  private ModelEditor editor;
  private Desk desk;

  @Override
  public void init(IEditorSite site, IEditorInput input) throws PartInitException {
    setSite(site);
    setInput(input);
    setPartName(input.getName());
    if (!(input instanceof IURIEditorInput file) || !"file".equals(file.getURI().getScheme())) {
      throw new PartInitException("Trophic opens only local files.");
    }
    try {
      source =
          ModelSource.of(
              site.getService(IEclipseContext.class).get(FamilyCatalog.class),
              Path.of(file.getURI()));
    } catch (ModelException e) {
      throw new PartInitException(e.getMessage());
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    IEclipseContext context = getSite().getService(IEclipseContext.class);
    desk = ContextInjectionFactory.make(Desk.class, context);
    editor = new ModelEditor(parent, context.get(FamilyCatalog.class), desk, source);
    editor.document().listen(() -> firePropertyChange(PROP_DIRTY));
    handle(ActionFactory.UNDO, active -> active.perform(ITextOperationTarget.UNDO));
    handle(ActionFactory.REDO, active -> active.perform(ITextOperationTarget.REDO));
    handle(ActionFactory.FIND, ModelEditor::find);

    desk.activate(editor.document());
    desk.revealBy(Perspective::reveal);
    Figures.showFirst(desk, editor.document());
  }

  private void handle(ActionFactory command, Consumer<ModelEditor> action) {
    IWorkbenchPage page = getSite().getPage();
    getEditorSite()
        .getActionBars()
        .setGlobalActionHandler(
            command.getId(),
            new Action() {
              @Override
              public void run() {
                // All editors of a kind share their action bars, so the active one is looked up.
                if (page.getActiveEditor() instanceof ModelEditorAdapter active) {
                  action.accept(active.editor);
                }
              }
            });
  }

  @Override
  public void setFocus() {
    desk.activate(editor.document());
    editor.focus();
  }

  @Override
  public boolean isDirty() {
    return editor != null && editor.document().isDirty();
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    Widgets.commit();
    if (editor.file().save()) {
      followFile();
    } else if (monitor != null) {
      monitor.setCanceled(true);
    }
  }

  /** Tells the IDE of the file that was written, which may be a new one. */
  private void followFile() {
    URI file = editor.document().saved().file().orElseThrow().toUri();
    if (!source.file().equals(editor.document().saved().file())) {
      setInputWithNotify(new FileStoreEditorInput(EFS.getLocalFileSystem().getStore(file)));
      setPartName(getEditorInput().getName());
    }
    source = editor.document().saved();
    try {
      for (IFile resource :
          ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file)) {
        resource.refreshLocal(IFile.DEPTH_ZERO, null);
      }
    } catch (CoreException e) {
      ILog.get().log(e.getStatus());
    }
  }

  @Override
  public boolean isSaveAsAllowed() {
    return true;
  }

  @Override
  public void doSaveAs() {
    Widgets.commit();
    if (editor.file().saveAs()) {
      followFile();
    }
  }
}
