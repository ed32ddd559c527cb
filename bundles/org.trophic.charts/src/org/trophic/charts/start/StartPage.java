package org.trophic.charts.start;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.trophic.analysis.Services;
import org.trophic.model.definition.InstalledFamily;
import org.trophic.solver.Example;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;
import org.trophic.ui.Worker;
import org.trophic.ui.manual.Manual;

/** The examples by family and by topic, with templates and recent files. */
public final class StartPage {
  /** In milliseconds. */
  private static final int CHECK_PAUSE = 2_000;

  private static final int MOST_RECENT = 5;

  /**
   * What the window does for the page.
   *
   * @param open takes the name of an example or of a file
   */
  public record Opener(
      Consumer<String> open, Consumer<Template> create, Supplier<List<String>> recent) {}

  private final FamilyCatalog catalog;
  private final List<Example> examples;
  private final Text search;
  private final Tree shelves;
  private final Label remark;
  private final Cards cards;
  private String problem = "";

  public StartPage(Composite parent, Services services, Opener opener) {
    catalog = services.catalog();

    // The textbook models come first.
    examples =
        catalog.examples().stream()
            .sorted(Comparator.comparing(example -> !example.family().equals("classical")))
            .toList();
    var page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(12, 10).spacing(14, 6).applyTo(page);
    Composite side = Widgets.grid(page, 1);
    GridDataFactory.fillDefaults().applyTo(side);
    search = new Text(side, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL);
    search.setMessage("Search the examples");
    GridDataFactory.fillDefaults().grab(true, false).applyTo(search);
    shelves = new Tree(side, SWT.SINGLE | SWT.FULL_SELECTION);
    GridDataFactory.fillDefaults().grab(true, true).indent(0, 6).applyTo(shelves);
    fillShelves();

    Composite main = Widgets.filling(new Composite(page, SWT.NONE));
    GridLayoutFactory.fillDefaults().spacing(0, 6).applyTo(main);
    links(main, "New model:", () -> Template.ALL, Template::name, opener.create());
    links(
        main,
        "Recent:",
        () -> opener.recent().get().stream().limit(MOST_RECENT).toList(),
        name -> new File(name).getName(),
        opener.open());
    remark = new Label(main, SWT.WRAP);
    GridDataFactory.fillDefaults().hint(100, SWT.DEFAULT).applyTo(remark);
    Theme.follow(remark, () -> remark.setForeground(Theme.quiet()));
    cards =
        new Cards(
            main,
            new Thumbnails(main, services),
            example -> page.getDisplay().asyncExec(() -> opener.open().accept(example.name())));

    search.addListener(SWT.Modify, event -> offer());
    search.addListener(
        SWT.DefaultSelection,
        event -> {
          if (event.detail == SWT.NONE) {
            cards.openChosen();
          }
        });
    search.addListener(
        SWT.KeyDown,
        event -> event.doit = event.keyCode != SWT.ARROW_DOWN || !cards.canvas.setFocus());
    shelves.addListener(SWT.Selection, event -> offer());
    Manual.attach(page, () -> "tutorial");
    // This reads every family, which can wait until the window has opened.
    new Worker(page)
        .start(
            CHECK_PAUSE,
            job ->
                catalog.problems().stream()
                    .findFirst()
                    .ifPresent(
                        first ->
                            job.deliver(
                                () -> {
                                  problem = " A family is broken: " + first;
                                  offer();
                                })));
    offer();
  }

  private void fillShelves() {
    var all = new TreeItem(shelves, SWT.NONE);
    all.setText("All examples");
    for (var group :
        List.of(
            Map.entry("By family", Shelf.families(catalog)),
            Map.entry("By topic", Shelf.topics(catalog)))) {
      var heading = new TreeItem(shelves, SWT.NONE);
      heading.setText(group.getKey());
      for (Shelf shelf : group.getValue()) {
        var item = new TreeItem(heading, SWT.NONE);
        item.setText(shelf.name());
        item.setData(shelf);
      }
      heading.setExpanded(true);
    }
    shelves.setSelection(all);
  }

  /** A row of links, which is brought up to date whenever the page is painted. */
  private static <T> void links(
      Composite parent,
      String caption,
      Supplier<List<T>> items,
      Function<T, String> name,
      Consumer<T> action) {
    var link = new Link(parent, SWT.WRAP);
    GridDataFactory.fillDefaults().hint(100, SWT.DEFAULT).applyTo(link);
    var shown = new ArrayList<T>();
    Runnable fill =
        () -> {
          List<T> now = items.get();
          if (!now.equals(shown)) {
            shown.clear();
            shown.addAll(now);
            link.setText(
                IntStream.range(0, now.size())
                    .mapToObj(
                        i ->
                            "<a href=\""
                                + i
                                + "\">"
                                + name.apply(now.get(i)).replace("&", "&&").replace('<', '‹')
                                + "</a>")
                    .collect(Collectors.joining("  ·  ", caption + "  ", "")));
            link.requestLayout();
          }
          Widgets.show(link, !now.isEmpty());
        };
    fill.run();
    parent.addListener(SWT.Paint, event -> fill.run());
    link.addListener(
        SWT.Selection, event -> action.accept(shown.get(Integer.parseInt(event.text))));
    Theme.follow(link, () -> link.setLinkForeground(Theme.accent()));
  }

  private void offer() {
    Optional<Shelf> shelf =
        Arrays.stream(shelves.getSelection())
            .map(TreeItem::getData)
            .filter(Shelf.class::isInstance)
            .map(Shelf.class::cast)
            .findFirst();
    List<String> words = List.of(search.getText().toLowerCase(Locale.ROOT).strip().split("\\s+"));
    List<Example> found =
        examples.stream()
            .filter(example -> words.stream().allMatch(searched(example)::contains))
            .filter(shelf.map(Shelf::holds).orElse(example -> true))
            .sorted(
                Comparator.comparing(example -> !example.name().equalsIgnoreCase(words.getFirst())))
            .toList();
    cards.show(found);
    Widgets.setText(
        remark,
        found.isEmpty()
            ? "No example here matches."
            : shelf
                    .map(Shelf::remark)
                    .filter(text -> !text.isEmpty())
                    .orElse("Click an example to open it. Then drag its sliders, or edit its text.")
                + problem);
    remark.requestLayout();
  }

  private String searched(Example example) {
    InstalledFamily family = catalog.families().get(example.family());
    return String.join(" ", example.name(), example.description(), family.name(), family.source())
        .toLowerCase(Locale.ROOT);
  }

  public void focus() {
    search.setFocus();
    search.selectAll();
  }
}
