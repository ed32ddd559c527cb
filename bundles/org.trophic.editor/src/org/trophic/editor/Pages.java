package org.trophic.editor;

import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.trophic.model.latex.LatexEquations;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/** The three ways to see a model, as tabs, over the list of its problems. */
final class Pages {
  final Composite control;
  final CTabFolder tabs;
  final TextPage source;
  final EquationsPage equations;
  final FullTextPage full;
  final ProblemList problems;

  private final ModelDocument document;
  private List<String> latex = List.of();

  Pages(Composite parent, ModelDocument document, Runnable copyAsLatex) {
    this.document = document;
    control = Widgets.grid(parent, 1);
    tabs = Widgets.filling(new CTabFolder(control, SWT.TOP | SWT.FLAT));
    source = new TextPage(tabs, document);
    equations = new EquationsPage(tabs, document);
    full = new FullTextPage(tabs, document, () -> show(source.control));
    add("Equations", equations.control);
    add("Text", source.control);
    add("Full text", full.control);
    var tools = new ToolBar(tabs, SWT.FLAT);
    var copy = new ToolItem(tools, SWT.PUSH);
    copy.setText("Copy as LaTeX");
    copy.addListener(SWT.Selection, event -> copyAsLatex.run());
    tabs.setTopRight(tools, SWT.RIGHT);
    tabs.setTabHeight(tools.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
    tabs.addListener(SWT.Selection, event -> showChosen());
    problems =
        new ProblemList(
            control,
            document,
            problem -> {
              show(source.control);
              source.select(problem);
            });
    Theme.follow(
        tabs,
        () -> {
          tabs.setSelectionBackground(Theme.paper());
          tabs.setSelectionForeground(Theme.ink());
          tabs.setForeground(Theme.quiet());
        });
  }

  private void add(String title, Control page) {
    var tab = new CTabItem(tabs, SWT.NONE);
    tab.setText(title);
    tab.setControl(page);
  }

  boolean isShowing(Control page) {
    return tabs.getSelectionIndex() >= 0 && tabs.getSelection().getControl() == page;
  }

  void show(Control page) {
    Arrays.stream(tabs.getItems())
        .filter(tab -> tab.getControl() == page)
        .forEach(tabs::setSelection);
    tabs.notifyListeners(SWT.Selection, new Event());
  }

  void focus() {
    (isShowing(source.control) ? source.text : isShowing(full.control) ? full.text : equations.pane)
        .setFocus();
  }

  void refresh() {
    if (!document.isOnlyRevalued() || latex.isEmpty()) {
      latex = document.model().map(LatexEquations::of).map(LatexEquations::latex).orElse(List.of());
    }
    problems.refresh();
    if (isShowing(source.control)) {
      source.text.redraw();
    }
    showChosen();
  }

  /** The height that would show all of the equations. */
  int wantedHeight() {
    int problemsHeight = control.getSize().y - tabs.getSize().y;
    return tabs.computeTrim(0, 0, 0, equations.wantedHeight()).height + problemsHeight;
  }

  private void showChosen() {
    // Wrapped text is laid out again at every edit, even while it is hidden.
    if (source.text.getWordWrap() != isShowing(source.control)) {
      source.text.setWordWrap(isShowing(source.control));
    }
    if (isShowing(equations.control)) {
      equations.show(latex);
    } else if (isShowing(source.control)) {
      source.preview.show(latex);
    } else {
      full.refresh();
    }
  }
}
