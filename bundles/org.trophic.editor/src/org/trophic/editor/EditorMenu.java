package org.trophic.editor;

import java.util.List;
import java.util.function.BiConsumer;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.jface.util.Util;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;

/** The context menus and the keys of an editor's pages. */
final class EditorMenu {
  private static final String MODIFIER = Util.isMac() ? "\t⌘" : "\tCtrl+";

  private EditorMenu() {}

  static void attach(ModelEditor editor, Pages pages) {
    StyledText text = pages.source.text;
    Menu menu = menu(text);
    SourceViewer viewer = pages.source.viewer;
    BiConsumer<String, Integer> operation =
        (label, code) -> {
          MenuItem item = item(menu, label, () -> editor.perform(code));
          menu.addListener(SWT.Show, event -> item.setEnabled(viewer.canDoOperation(code)));
        };
    operation.accept("&Undo" + MODIFIER + "Z", ITextOperationTarget.UNDO);
    operation.accept("&Redo" + MODIFIER + "Y", ITextOperationTarget.REDO);
    separator(menu);
    operation.accept("Cu&t" + MODIFIER + "X", ITextOperationTarget.CUT);
    operation.accept("&Copy" + MODIFIER + "C", ITextOperationTarget.COPY);
    operation.accept("&Paste" + MODIFIER + "V", ITextOperationTarget.PASTE);
    separator(menu);
    item(menu, "Go to &Declaration\tF3", editor::goToDeclaration);
    item(menu, "Re&name…\tF2", editor::rename);
    item(menu, "Ne&xt Problem\tF8", editor::nextProblem);
    item(menu, "Quick &Fix\tAlt+Enter", editor::correct);
    separator(menu);
    addShared(menu, editor);
    for (Control pane :
        List.of(pages.equations.pane.getContent(), pages.source.preview.getContent())) {
      addShared(menu(pane), editor);
    }
    viewer.appendVerifyKeyListener(
        event -> {
          if (event.stateMask == SWT.CTRL && event.keyCode == ' ') {
            event.doit = false;
            editor.complete();
          } else if (event.stateMask == SWT.ALT && event.keyCode == SWT.CR) {
            event.doit = false;
            editor.correct();
          }
        });
    text.addListener(SWT.KeyDown, event -> press(event, editor));
    text.addListener(SWT.MouseDown, event -> aim(event, text));
    text.addListener(
        SWT.MouseUp,
        event -> {
          if (event.button == 1
              && (event.stateMask & SWT.MOD1) != 0
              && text.getSelectionCount() == 0) {
            editor.goToDeclaration();
          }
        });
  }

  private static void press(Event key, ModelEditor editor) {
    switch (key.keyCode | key.stateMask) {
      case SWT.F2 -> editor.rename();
      case SWT.F3 -> editor.goToDeclaration();
      case SWT.F8 -> editor.nextProblem();
      default -> {}
    }
  }

  /** The menu is about the word that was clicked, unless that lies in the selection. */
  private static void aim(Event click, StyledText text) {
    int offset = text.getOffsetAtPoint(new Point(click.x, click.y));
    if (click.button == 3
        && offset >= 0
        && (offset < text.getSelection().x || offset > text.getSelection().y)) {
      text.setSelection(offset);
    }
  }

  private static void addShared(Menu menu, ModelEditor editor) {
    item(menu, "Copy as &LaTeX", editor::copyAsLatex);
    item(menu, "&Help\tF1", editor::help);
  }

  private static Menu menu(Control control) {
    var menu = new Menu(control);
    control.setMenu(menu);
    return menu;
  }

  private static MenuItem separator(Menu menu) {
    return new MenuItem(menu, SWT.SEPARATOR);
  }

  private static MenuItem item(Menu menu, String label, Runnable action) {
    var item = new MenuItem(menu, SWT.PUSH);
    item.setText(label);
    item.addListener(SWT.Selection, event -> action.run());
    return item;
  }
}
