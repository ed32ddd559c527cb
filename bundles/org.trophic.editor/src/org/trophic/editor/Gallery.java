package org.trophic.editor;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeColumn;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.swt.widgets.Widget;
import org.trophic.model.Problem;
import org.trophic.model.definition.InstalledFamily;
import org.trophic.solver.Example;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.ui.Widgets;

/** The installed families and their examples. One click opens one. */
public final class Gallery {
  private final Tree tree;

  public Gallery(Composite parent, FamilyCatalog catalog, Consumer<Example> open) {
    Composite page = Widgets.grid(parent, 1);
    List<Problem> problems = catalog.problems();
    Widgets.label(
        Widgets.bar(page),
        "Click an example to open it. Then drag its sliders, or edit its text."
            + (problems.isEmpty() ? "" : "  A family is broken: " + problems.getFirst()));
    tree = Widgets.filling(new Tree(page, SWT.FULL_SELECTION | SWT.V_SCROLL));
    tree.setScrollbarsMode(SWT.NONE);
    var names = new TreeColumn(tree, SWT.NONE);
    var descriptions = new TreeColumn(tree, SWT.NONE);
    List<Example> examples = catalog.examples();
    for (InstalledFamily family : catalog.families().values()) {
      var heading = new TreeItem(tree, SWT.NONE);
      heading.setText(
          new String[] {
            family.name(),
            family.description() + (family.source().isEmpty() ? "" : "  (" + family.source() + ")")
          });
      heading.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
      for (Example example :
          examples.stream().filter(each -> each.family().equals(family.id())).toList()) {
        var item = new TreeItem(heading, SWT.NONE);
        item.setText(new String[] {example.name(), example.description()});
        item.setData(example);
      }
      heading.setExpanded(true);
    }
    names.setWidth(270);
    descriptions.pack();
    Consumer<@Nullable Widget> choose =
        item -> {
          if (item != null && item.getData() instanceof Example example) {
            open.accept(example);
          }
        };
    tree.addListener(
        SWT.MouseUp,
        event ->
            choose.accept(
                event.button == 1 && event.count == 1
                    ? tree.getItem(new Point(event.x, event.y))
                    : null));
    var typed = new StringBuilder();
    tree.addListener(SWT.FocusIn, event -> typed.setLength(0));
    tree.addListener(
        SWT.KeyDown,
        event -> {
          if (event.character > ' ') {
            seek(typed.append(event.character));
            event.doit = false;
          }
        });
    tree.addListener(SWT.DefaultSelection, event -> choose.accept(event.item));
  }

  /**
   * Selects the first example whose name starts with what has been typed; after a miss, typing
   * starts afresh.
   */
  private void seek(StringBuilder typed) {
    Arrays.stream(tree.getItems())
        .flatMap(heading -> Arrays.stream(heading.getItems()))
        .filter(item -> item.getText().regionMatches(true, 0, typed.toString(), 0, typed.length()))
        .findFirst()
        .ifPresentOrElse(tree::setSelection, () -> typed.setLength(0));
  }

  public void focus() {
    tree.setFocus();
  }
}
