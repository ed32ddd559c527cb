package org.trophic.ui.manual;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.trophic.ui.Widgets;

/** Fills a shell with the search field, the contents and the page, and keeps the way back. */
final class ManualWindow {
  private record Visit(Section section, String query, String marked, int top) {}

  private final Deque<Visit> visits = new ArrayDeque<>();
  private final Shell shell;
  private final Book book;
  private final Glossary glossary;
  private final Search search;
  private final Button back;
  private final Text field;
  private final Label count;
  private final Contents contents;
  private final PageView page;
  private String query = "";
  private String marked = "";
  private boolean started;

  ManualWindow(Shell shell, Book book) {
    this.shell = shell;
    this.book = book;
    glossary = new Glossary(book);
    search = new Search(book);
    shell.setLayout(new FillLayout());
    var sash = new SashForm(shell, SWT.HORIZONTAL);
    var side = new Composite(sash, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(6, 6).applyTo(side);
    back = Widgets.button(side, SWT.PUSH, "Back", "Go back (Alt+Left)", this::back);
    field = new Text(side, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL);
    field.setMessage("Search the manual");
    GridDataFactory.fillDefaults().grab(true, false).applyTo(field);
    count = Widgets.label(side, "");
    GridDataFactory.fillDefaults().span(2, 1).applyTo(count);
    contents = new Contents(side, book, section -> go(section, query));
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .grab(true, true)
        .hint(50, 50)
        .applyTo(contents.control());
    page = new PageView(sash, book);
    sash.setWeights(28, 72);
    list("");
    Links.attach(page.control(), this::follow);
    field.addListener(SWT.Modify, event -> typed());
    field.addListener(SWT.DefaultSelection, event -> page.control().setFocus());
    contents.control().addListener(SWT.DefaultSelection, event -> page.control().setFocus());
    for (Control control : List.of(back, field, contents.control(), page.control())) {
      control.addListener(SWT.KeyDown, this::key);
    }
  }

  /** An anchor that is not on its page gives the page. */
  void open(String topic) {
    Optional<Section> named = book.named(topic).or(() -> book.named(topic.replaceFirst("#.*", "")));
    Optional<Section> section = named.or(() -> glossary.definition(topic));
    remember();
    List<Section> found = list(section.isPresent() ? "" : topic);
    show(
        section.or(() -> found.stream().findFirst()).orElse(page.section()),
        named.isPresent() ? "" : topic);
    (section.isPresent() ? page.control() : field).setFocus();
    field.selectAll();
  }

  /** A whole search is one step on the way back, however many letters it has. */
  private void typed() {
    if (!field.getText().equals(query)) {
      if (query.isEmpty()) {
        remember();
      }
      show(list(field.getText()).stream().findFirst().orElse(page.section()), query);
    }
  }

  /** Lists what a query finds, led by its definition; or the contents, if it is blank. */
  private List<Section> list(String words) {
    query = words;
    if (!field.getText().equals(words)) {
      field.setText(words);
    }
    if (words.isBlank()) {
      count.setText("Contents");
      contents.listPages();
      return List.of();
    }
    List<Section> found =
        Stream.concat(glossary.definition(words.strip()).stream(), search.find(words).stream())
            .distinct()
            .toList();
    count.setText(
        found.isEmpty()
            ? "Nothing found"
            : found.size() == 1 ? "1 section" : found.size() + " sections");
    contents.list(found);
    return found;
  }

  private void follow(String target) {
    book.follow(page.section(), target).ifPresent(section -> go(section, ""));
    if (target.startsWith("https://")) {
      Program.launch(target);
    }
  }

  private void go(Section section, String words) {
    remember();
    show(section, words);
  }

  private void remember() {
    if (started) {
      visits.push(new Visit(page.section(), query, marked, page.control().getTopIndex()));
    }
  }

  private void back() {
    if (!visits.isEmpty()) {
      Visit visit = visits.pop();
      list(visit.query);
      show(visit.section, visit.marked);
      page.scrollTo(visit.top);
    }
  }

  private void show(Section section, String words) {
    started = true;
    marked = words;
    page.show(section, words);
    contents.select(section);
    back.setEnabled(!visits.isEmpty());
    shell.setText(book.page(section).getFirst().title() + " — Trophic manual");
  }

  private void key(Event event) {
    int key = event.stateMask & SWT.MODIFIER_MASK | event.keyCode;
    if (key == (SWT.ALT | SWT.ARROW_LEFT)) {
      back();
    } else if (key == (SWT.MOD1 | 'f')) {
      field.setFocus();
      field.selectAll();
    } else if (key == SWT.ARROW_DOWN && event.widget == field) {
      contents.control().setFocus();
    } else if (key == SWT.ESC || key == (SWT.MOD1 | 'w')) {
      shell.close();
    } else {
      return;
    }
    event.doit = false;
  }
}
