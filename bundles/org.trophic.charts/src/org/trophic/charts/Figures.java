package org.trophic.charts;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Control;
import org.trophic.analysis.ModelEdits;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.kept.KeptFigure;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.FigureLine;
import org.trophic.model.text.Numbers;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/** The figures that are kept in a model's text. */
public final class Figures {
  /** Beyond so many, as in the editor's form, values are not written into a figure's line. */
  private static final int MOST_VALUES = 80;

  private Figures() {}

  static ModelSource source(Desk.Subject subject) {
    return new ModelSource(subject.saved().name(), subject.content(), subject.saved().file());
  }

  /**
   * Adds a line that holds the present values too, so that moving a slider leaves it as it is. What
   * the figure varies, or a formula gives, needs none.
   */
  static String keep(
      Desk.Subject subject, Model model, String name, Analysis analysis, Choices choices) {
    List<String> taken = KeptFigure.lines(source(subject)).stream().map(FigureLine::title).toList();
    String title =
        IntStream.iterate(1, count -> count + 1)
            .mapToObj(count -> count == 1 ? name : name + " (" + count + ")")
            .filter(each -> !taken.contains(each))
            .findFirst()
            .orElseThrow();
    var needless = new HashSet<>(ModelEdits.formulas(model).keySet());
    analysis.options().stream()
        .filter(option -> option.controls().stream().anyMatch(Control.Scanned.class::isInstance))
        .flatMap(option -> choices.words(option).stream())
        .forEach(scan -> needless.add(scan.split("=")[0]));
    List<String> values =
        ModelEdits.quantities(model).stream()
            .filter(quantity -> !needless.contains(quantity.name()))
            .limit(MOST_VALUES)
            .map(quantity -> quantity.name() + "=" + Numbers.exact(quantity.value()))
            .toList();
    subject.append(
        KeptFigure.text(
            title,
            analysis,
            choices.with(
                Analysis.SET, values.isEmpty() ? values : List.of(String.join(",", values))),
            subject.saved().file()));
    return title;
  }

  /** Fills a menu with the active model's figures. */
  public static void list(Desk desk, Menu menu) {
    List<FigureLine> lines =
        desk.active().map(Figures::source).map(KeptFigure::lines).orElse(List.of());
    lines.forEach(
        line ->
            Widgets.item(
                menu,
                line.title().replace("&", "&&"),
                true,
                () -> Widgets.attempt(menu.getShell(), () -> recall(desk, line))));
    if (lines.isEmpty()) {
      Widgets.item(menu, "None yet: press Keep on a view", false, () -> {});
    } else {
      new MenuItem(menu, SWT.SEPARATOR);
      Menu removal = Widgets.submenu(menu, "&Remove");
      lines.forEach(
          line ->
              Widgets.item(
                  removal,
                  line.title().replace("&", "&&"),
                  true,
                  () ->
                      desk.active().ifPresent(subject -> subject.removeLine(line.span().line()))));
    }
  }

  private static void recall(Desk desk, FigureLine line) {
    Desk.Subject subject = desk.active().orElseThrow();
    KeptFigure figure = KeptFigure.of(line, source(subject));
    for (Model model : subject.model().stream().toList()) {
      Map<String, Double> changes = changes(figure, model);
      if (!changes.isEmpty()) {
        subject.set(changes);
      }
      show(desk, model, figure);
    }
  }

  private static void show(Desk desk, Model model, KeptFigure figure) {
    desk.show(Views.showing(model, figure.analysis(), figure.choices()).id(), figure.choices());
  }

  private static Map<String, Double> changes(KeptFigure figure, Model model) {
    return Parsers.values(
        figure.choices().values().entrySet().stream()
            .filter(entry -> model.value(entry.getKey()) != entry.getValue()));
  }

  /**
   * Shows a model's first figure once its text is read, unless it is faulty or would change that.
   */
  public static void showFirst(Desk desk, Desk.Subject subject) {
    desk.onceRead(
        subject,
        model ->
            KeptFigure.lines(source(subject)).stream()
                .findFirst()
                .ifPresent(line -> showUnchanged(desk, model, line, source(subject))));
  }

  private static void showUnchanged(Desk desk, Model model, FigureLine line, ModelSource source) {
    try {
      KeptFigure figure = KeptFigure.of(line, source);
      if (changes(figure, model).isEmpty()) {
        show(desk, model, figure);
      }
    } catch (ModelException listedByTheEditor) {
      // The views stay as they are.
    }
  }
}
