package org.trophic.workbench;

import jakarta.inject.Named;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.trophic.analysis.Product;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.ui.FileQuestions;

/** Runs the menus' commands. The application model names each by the parameter {@code action}. */
public final class Actions {
  @Execute
  public void execute(
      @Named("action") String action,
      Editors editors,
      MApplication application,
      EModelService models) {
    MWindow window = application.getChildren().getFirst();
    Shell shell = (Shell) window.getWidget();
    switch (action) {
      case "new" -> editors.create();
      case "open" ->
          FileQuestions.toOpen(
                  shell,
                  Stream.concat(
                          Stream.of(".trophic"),
                          application
                              .getContext()
                              .get(FamilyCatalog.class)
                              .formats()
                              .keySet()
                              .stream())
                      .map("*"::concat)
                      .collect(Collectors.joining(";")),
                  "*")
              .ifPresent(file -> editors.open(file.toString()));
      case "quit" -> shell.close();
      case "reset" -> Layout.reset(window, models);
      case "families" ->
          new FamiliesDialog(shell, application.getContext().get(FamilyCatalog.class)).open();
      case "about" ->
          MessageDialog.openInformation(
              shell,
              "About Trophic",
              "Trophic "
                  + Product.VERSION
                  + "\nPredator-prey dynamics with delay, memory and space.");
      default -> editors.active().ifPresent(part -> edit(action, part, editors));
    }
  }

  private static void edit(String action, EditorPart part, Editors editors) {
    switch (action) {
      case "save" -> part.save();
      case "save-as" -> part.saveAs();
      case "close" -> editors.close(part);
      case "undo" -> part.editor().perform(ITextOperationTarget.UNDO);
      case "redo" -> part.editor().perform(ITextOperationTarget.REDO);
      case "find" -> part.editor().find();
      case "complete" -> part.editor().complete();
      default -> clipboard(action, Display.getCurrent().getFocusControl());
    }
  }

  /** These act on whichever text has the focus. */
  private static void clipboard(String action, @Nullable Control focus) {
    if (focus instanceof StyledText text) {
      choose(action, text::cut, text::copy, text::paste, text::selectAll);
    } else if (focus instanceof Text text) {
      choose(action, text::cut, text::copy, text::paste, text::selectAll);
    }
  }

  private static void choose(
      String action, Runnable cut, Runnable copy, Runnable paste, Runnable selectAll) {
    Map.of("cut", cut, "copy", copy, "paste", paste, "select-all", selectAll).get(action).run();
  }
}
