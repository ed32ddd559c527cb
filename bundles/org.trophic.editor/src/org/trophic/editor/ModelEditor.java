package org.trophic.editor;

import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.trophic.model.Model;
import org.trophic.model.Problem;
import org.trophic.model.syntax.Rewriter;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Desk;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/** The text of a model, its full equations and its form, as a plain widget for any workbench. */
public final class ModelEditor {
  private final Composite control;
  private final ModelDocument document;
  private final FileGuard file;
  private final SourceViewer viewer;
  private final FindBar findBar;
  private final Label status;
  private final CTabFolder tabs;
  private final StyledText equations;
  private final Button expand;
  private final ModelForm form;

  public ModelEditor(Composite parent, FamilyCatalog catalog, Desk desk, ModelSource source) {
    control = Widgets.grid(parent, 1);
    document = new ModelDocument(control, catalog, source);
    file = new FileGuard(control, document);
    SashForm sides = Widgets.filling(new SashForm(control, SWT.HORIZONTAL));
    tabs = new CTabFolder(sides, SWT.BOTTOM | SWT.FLAT);
    Composite textPage = page("Text");
    viewer = new SourceViewer(textPage, null, SWT.V_SCROLL | SWT.WRAP);
    LineNumbers.attach(viewer.getTextWidget());
    Widgets.filling(viewer.getControl());
    viewer.configure(new Assistance(document));
    viewer.setDocument(document.text);
    Highlighter.attach(
        viewer.getTextWidget(),
        () -> document.isUpToDate() && document.hasError() ? document.problems() : List.of());

    findBar = new FindBar(textPage, viewer, document);
    status = new Label(textPage, SWT.WRAP);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .indent(6, 2)
        .hint(100, SWT.DEFAULT)
        .applyTo(status);
    status.addListener(SWT.MouseUp, event -> goToProblem());
    Composite equationsPage = page("Full equations");
    equations =
        Widgets.filling(new StyledText(equationsPage, SWT.READ_ONLY | SWT.V_SCROLL | SWT.H_SCROLL));
    Highlighter.attach(equations, List::of);
    expand =
        Widgets.button(
            Widgets.bar(equationsPage),
            SWT.PUSH,
            "Expand into the text",
            "Write the family's equations into this file, to edit them. Its theorems then no longer apply.",
            this::expand);
    tabs.setSelection(0);
    tabs.addListener(SWT.Selection, event -> showEquations());
    form = new ModelForm(sides, document);
    sides.setWeights(47, 53);
    viewer.appendVerifyKeyListener(
        event -> {
          if (event.stateMask == SWT.CTRL && event.keyCode == ' ') {
            event.doit = false;
            complete();
          }
        });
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

  private Composite page(String title) {
    Composite page = Widgets.grid(tabs, 1);
    var tab = new CTabItem(tabs, SWT.NONE);
    tab.setText(title);
    tab.setControl(page);
    return page;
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
    (tabs.getSelectionIndex() == 0 ? viewer.getTextWidget() : equations).setFocus();
  }

  /** Runs one of JFace's text operations, such as undo, if it can be run. */
  public void perform(int operation) {
    document.endAllSteps();
    form.dropEdits();
    if (viewer.canDoOperation(operation)) {
      viewer.doOperation(operation);
    }
  }

  public void complete() {
    perform(ISourceViewer.CONTENTASSIST_PROPOSALS);
  }

  public void find() {
    tabs.setSelection(0);
    findBar.open();
  }

  private void refresh() {
    List<Problem> problems = document.problems();
    Widgets.setText(
        status,
        problems.stream()
            .findFirst()
            .map(
                problem ->
                    (document.hasError() ? "Error" : "Warning")
                        + (problem.line() > 0 ? " in line " + problem.line() : "")
                        + ": "
                        + problem.message()
                        + (problems.size() > 1 ? " (and " + (problems.size() - 1) + " more)" : ""))
            .orElse(""));
    status.setForeground(document.hasError() ? Theme.alarm() : Theme.quiet());
    Widgets.show(status, !problems.isEmpty());
    if (!problems.isEmpty()) {
      status.requestLayout();
    }
    viewer.getTextWidget().redraw();
    if (!document.hasError()) {
      document.model().ifPresent(form::show);
    }
    form.enable(document.takesValues());
    showEquations();
  }

  private void showEquations() {
    if (tabs.getSelectionIndex() == 1) {
      int top = equations.getTopIndex();
      equations.setText(document.model().map(Model::text).orElse(""));
      equations.setTopIndex(top);
      expand.setEnabled(
          !document.hasError()
              && document
                  .model()
                  .flatMap(model -> model.defined().definition().origin())
                  .isPresent());
    }
  }

  private void expand() {
    document.catchUp();
    document
        .model()
        .filter(model -> !document.hasError())
        .ifPresent(model -> document.replace(Rewriter.expanded(document.content(), model.text())));
    tabs.setSelection(0);
  }

  private void goToProblem() {
    StyledText widget = viewer.getTextWidget();
    document.problems().stream()
        .filter(problem -> problem.line() > 0 && problem.line() <= widget.getLineCount())
        .findFirst()
        .ifPresent(
            problem -> {
              int start = widget.getOffsetAtLine(problem.line() - 1) + problem.column() - 1;
              widget.setSelection(start, start + problem.length());
              widget.setFocus();
            });
  }
}
