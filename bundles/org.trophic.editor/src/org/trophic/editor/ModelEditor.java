package org.trophic.editor;

import java.util.Optional;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.trophic.model.ModelException;
import org.trophic.model.latex.LatexEquations;
import org.trophic.model.syntax.Correction;
import org.trophic.model.syntax.Span;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;
import org.trophic.ui.manual.Manual;

/** A model's equations, text and form, as a plain widget for any workbench. */
public final class ModelEditor {
  private final Composite control;
  private final ModelDocument document;
  private final FileGuard file;
  private final Pages pages;
  private final ModelForm form;
  private boolean isRead;

  public ModelEditor(Composite parent, FamilyCatalog catalog, Desk desk, ModelSource source) {
    control = Widgets.grid(parent, 1);
    document = new ModelDocument(control, catalog, desk, source);
    file = new FileGuard(control, document);
    SashForm sash = Widgets.filling(new SashForm(control, SWT.VERTICAL));
    pages = new Pages(sash, document, this::copyAsLatex);
    form = new ModelForm(sash, document);
    Halves.attach(sash, pages);
    EditorMenu.attach(this, pages);
    Manual.attach(control, () -> "editor");
    Manual.attach(form.control, () -> "editor#sliders");
    Manual.attach(pages.source.text, this::topic);
    boolean isNew = source.file().isEmpty() && catalog.example(source.name()).isEmpty();
    pages.show(isNew ? pages.source.control : pages.equations.control);
    document.listen(
        () -> {
          if (document.isUpToDate()) {
            desk.changed(document);
            refresh();
          }
        });
    control.addListener(SWT.Dispose, event -> desk.closed(document));
    document.read();
  }

  public Composite control() {
    return control;
  }

  public ModelDocument document() {
    return document;
  }

  public FileGuard file() {
    return file;
  }

  public void focus() {
    pages.focus();
  }

  /** Runs one of JFace's text operations, such as undo, if it can be run. */
  public void perform(int operation) {
    document.endAllSteps();
    form.dropEdits();
    if (pages.source.viewer.canDoOperation(operation)) {
      pages.source.viewer.doOperation(operation);
    }
  }

  public void showEquations() {
    pages.show(pages.equations.control);
    focus();
  }

  public void showText() {
    pages.show(pages.source.control);
    focus();
  }

  public void complete() {
    showText();
    perform(ISourceViewer.CONTENTASSIST_PROPOSALS);
  }

  public void find() {
    showText();
    pages.source.findBar.open();
  }

  public void filterSliders() {
    form.focusFilter();
  }

  /** Takes all values back to those last opened or saved, as one step to undo. */
  public void resetValues() {
    form.reset();
  }

  /** Takes every corrected line that the errors offer, as one step to undo. */
  public void correct() {
    document.catchUp();
    document.replace(Correction.applied(document.content(), document.problems()));
  }

  public void nextProblem() {
    pages.problems.next();
  }

  /** Selects the declaration of the name at the caret; in the full text, if it is the family's. */
  public void goToDeclaration() {
    document.catchUp();
    StyledText text = pages.source.text;
    String word = pages.source.word();
    Names names = Names.in(document.content());
    Optional<Span> own =
        names
            .at(text.getCaretOffset())
            .flatMap(names::declaration)
            .or(() -> names.declaration(word));
    if (own.isPresent()) {
      showText();
      TextPage.select(text, own.get().offset(), own.get().end());
    } else {
      document
          .model()
          .flatMap(model -> Names.in(model.text()).declaration(word))
          .ifPresent(
              span -> {
                pages.show(pages.full.control);
                TextPage.select(pages.full.text, span.offset(), span.end());
              });
    }
  }

  /** Asks for another name for the one at the caret, and uses it everywhere as one step to undo. */
  public void rename() {
    showText();
    int caret = pages.source.text.getCaretOffset();
    Widgets.attempt(
        control.getShell(),
        () -> {
          var renaming = new Renaming(document, caret);
          String before = document.content();
          var dialog =
              new InputDialog(
                  control.getShell(),
                  "Rename",
                  "Rename " + renaming.name() + " to:",
                  renaming.name(),
                  typed -> {
                    Optional<String> objection = renaming.objection(String.valueOf(typed));
                    return objection.isPresent() ? objection.get() : null;
                  });
          if (dialog.open() == Window.OK) {
            if (!before.equals(document.content())) {
              throw new ModelException("Rename", "the text has changed meanwhile; try again");
            }
            int line = pages.source.text.getLineAtOffset(caret);
            String renamed = renaming.renamed(dialog.getValue());
            document.catalog().read(document.saved().name(), renamed);
            document.replace(renamed);
            pages.source.text.setSelection(pages.source.text.getOffsetAtLine(line));
          }
        });
  }

  /** Puts the equations on the clipboard, as an {@code align*} environment. */
  public void copyAsLatex() {
    document.catchUp();
    document.model().ifPresent(model -> Widgets.copy(LatexEquations.of(model).environment()));
  }

  /** Opens the manual at the word by the caret, or at this editor's page. */
  public void help() {
    Manual.show(control, pages.isShowing(pages.source.control) ? topic() : "editor");
  }

  /** A user's name is explained by the statement that declares it. */
  private String topic() {
    String word = pages.source.word();
    return document.model().stream()
        .flatMap(model -> model.defined().definition().statements().stream())
        .filter(statement -> statement.keyword().declaresName() && statement.name().is(word))
        .map(statement -> statement.keyword().word())
        .findFirst()
        .orElse(word.isEmpty() ? "language" : word);
  }

  private void refresh() {
    if (!isRead && document.hasError()) {
      boolean isFocused = pages.equations.pane.getContent().isFocusControl();
      pages.show(pages.source.control);
      if (isFocused) {
        focus();
      }
    }
    isRead = true;
    pages.refresh();
    form.refresh();
  }
}
