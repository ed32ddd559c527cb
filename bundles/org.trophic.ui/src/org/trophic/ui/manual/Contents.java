package org.trophic.ui.manual;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;

/** The list beside the page: all pages with their sections, or what a search has found. */
final class Contents {
  private final Book book;
  private final Tree tree;

  Contents(Composite parent, Book book, Consumer<Section> chosen) {
    this.book = book;
    tree = new Tree(parent, SWT.SINGLE);
    tree.addListener(
        SWT.Selection,
        event -> {
          if (event.item != null && event.item.getData() instanceof Section section) {
            chosen.accept(section);
          }
        });
  }

  Tree control() {
    return tree;
  }

  void listPages() {
    tree.removeAll();
    for (Section section : book.sections()) {
      fill(
          section == book.page(section).getFirst()
              ? new TreeItem(tree, SWT.NONE)
              : new TreeItem(tree.getItem(tree.getItemCount() - 1), SWT.NONE),
          section,
          (section.level() > 2 ? "   " : "") + section.title());
    }
  }

  void list(List<Section> found) {
    tree.removeAll();
    for (Section section : found) {
      Section page = book.page(section).getFirst();
      fill(
          new TreeItem(tree, SWT.NONE),
          section,
          section == page ? page.title() : section.title() + " — " + page.title());
    }
  }

  private static void fill(TreeItem item, Section section, String label) {
    item.setText(label);
    item.setData(section);
  }

  void select(Section section) {
    Stream.of(tree.getItems())
        .flatMap(page -> Stream.concat(Stream.of(page), Stream.of(page.getItems())))
        .filter(item -> item.getData() == section)
        .findFirst()
        .ifPresentOrElse(tree::setSelection, tree::deselectAll);
  }
}
