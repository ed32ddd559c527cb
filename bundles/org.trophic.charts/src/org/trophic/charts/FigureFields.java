package org.trophic.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.trophic.analysis.Choices;
import org.trophic.analysis.FigureStyle;
import org.trophic.analysis.Option;
import org.trophic.figure.Axis;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.figure.draw.Page;
import org.trophic.model.Range;
import org.trophic.model.text.Numbers;
import org.trophic.ui.Widgets;

/** A row of fields for each option of {@link FigureStyle}. What is left as it was gives no word. */
final class FigureFields {
  private final Composite grid;
  private final Runnable changed;
  private final List<UnaryOperator<Choices>> readers = new ArrayList<>();
  private final Text height;

  FigureFields(Composite parent, Figure figure, FigureStyle style, Runnable changed) {
    this.changed = changed;
    grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(5).spacing(6, 4).applyTo(grid);
    GridDataFactory.fillDefaults().grab(false, true).applyTo(grid);
    Plot plot = figure.plots().getFirst();
    height = size(style.page().size());
    number(
        FigureStyle.FONT_SIZE, "&Font size", "pt", style.page().fontSize(), Page.USUAL.fontSize());
    number(
        FigureStyle.DENSITY,
        "&Density",
        "dpi, for PNG",
        style.page().density(),
        Page.USUAL.density());
    text(FigureStyle.TITLE, "&Title", style.title(), plot.title());
    if (plot.frame() != Plot.Frame.NONE) {
      text(FigureStyle.X_LABEL, "&X label", style.x().label(), plot.x().label());
      text(FigureStyle.Y_LABEL, "&Y label", style.y().label(), plot.y().label());
      range(FigureStyle.X_RANGE, "X &range", style.x().range(), plot.x(), plot.horizontalSpan());
      range(FigureStyle.Y_RANGE, "Y ra&nge", style.y().range(), plot.y(), plot.verticalSpan());
    }
    series(figure.series(), style.series());
  }

  /**
   * Puts the fields' words in place of those among other choices.
   *
   * @throws org.trophic.model.ModelException if no series is ticked
   */
  Choices read(Choices others) {
    Choices choices = others;
    for (UnaryOperator<Choices> reader : readers) {
      choices = reader.apply(choices);
    }
    return choices;
  }

  /** Shows the height that holds while none is typed. */
  void hint(Figure drawn) {
    height.setMessage(Numbers.rounded(drawn.height(), 4));
  }

  private Text size(Page.Size size) {
    caption("&Size");
    Text wide =
        field(
            FigureStyle.SIZE, "width", Numbers.rounded(size.width(), 6), Page.USUAL.size().width());
    Widgets.label(grid, "×");
    Text high =
        field(
            FigureStyle.SIZE,
            "height",
            size.height().stream()
                .mapToObj(each -> Numbers.rounded(each, 6))
                .findFirst()
                .orElse(""),
            0);
    Widgets.label(grid, "mm");
    Widgets.label(grid, "");
    Composite columns = spanning(Widgets.grid(grid, 2));
    Widgets.button(columns, SWT.PUSH, "&One column", "85 mm wide", () -> wide.setText("85"));
    Widgets.button(columns, SWT.PUSH, "T&wo columns", "174 mm wide", () -> wide.setText("174"));
    String usual = Numbers.exact(Page.USUAL.size().width()) + "mm";
    reading(
        FigureStyle.SIZE,
        () ->
            Optional.of(value(wide) + (isBlank(high) ? "" : "x" + value(high)) + "mm")
                .filter(word -> !word.equals(usual)));
    return high;
  }

  private void number(Option<?> option, String caption, String unit, double value, double usual) {
    caption(caption);
    Text field = field(option, "", Numbers.exact(value), usual);
    GridDataFactory.swtDefaults().span(3, 1).applyTo(Widgets.label(grid, unit));
    reading(
        option, () -> Optional.of(value(field)).filter(word -> !word.equals(field.getMessage())));
  }

  private void text(Option<?> option, String caption, Optional<String> value, String usual) {
    caption(caption);
    Text field = spanning(field(option, "", value.orElse(usual)));
    reading(option, () -> Optional.of(field.getText()).filter(word -> !word.equals(usual)));
  }

  private void range(
      Option<?> option, String caption, Optional<Range> value, Axis axis, Range span) {
    caption(caption);
    Range usual = PlotCanvas.brief(axis.values(span));
    Text low =
        field(
            option, "low", value.map(range -> Numbers.exact(range.low())).orElse(""), usual.low());
    Widgets.label(grid, "to");
    Text high =
        field(
            option,
            "high",
            value.map(range -> Numbers.exact(range.high())).orElse(""),
            usual.high());
    Widgets.label(grid, "");
    reading(
        option,
        () ->
            isBlank(low) && isBlank(high)
                ? Optional.empty()
                : Optional.of(value(low) + ":" + value(high)));
  }

  private void series(List<String> names, List<String> chosen) {
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(caption("S&eries"));
    var table = new Table(grid, SWT.CHECK | SWT.BORDER);
    table.setToolTipText(tip(FigureStyle.SERIES));
    GridDataFactory.fillDefaults().span(4, 1).grab(true, true).hint(100, 100).applyTo(table);
    for (String name : names) {
      var item = new TableItem(table, SWT.NONE);
      item.setText(name);
      item.setChecked(chosen.isEmpty() || chosen.contains(FigureStyle.word(name)));
    }
    table.addListener(SWT.Selection, event -> changed.run());
    readers.add(
        choices -> {
          List<String> ticked =
              Arrays.stream(table.getItems())
                  .filter(TableItem::getChecked)
                  .map(item -> FigureStyle.word(item.getText()))
                  .toList();
          if (ticked.isEmpty() && !names.isEmpty()) {
            throw FigureStyle.SERIES.refusal("tick at least one");
          }
          return choices.with(
              FigureStyle.SERIES, ticked.size() == names.size() ? List.of() : ticked);
        });
  }

  /** Its mnemonic leads to the field that follows. */
  private Label caption(String text) {
    var label = new Label(grid, SWT.NONE);
    label.setText(text);
    return label;
  }

  private void reading(Option<?> option, Supplier<Optional<String>> word) {
    readers.add(choices -> choices.with(option, word.get().stream().toList()));
  }

  private Text field(Option<?> option, String part, String text, double hint) {
    Text field = field(option, part, text);
    field.setMessage(Numbers.exact(hint));
    return field;
  }

  /** Its data are the flag and the part, such as {@code --size width}. */
  private Text field(Option<?> option, String part, String text) {
    var field = new Text(grid, SWT.BORDER | SWT.SINGLE);
    GridDataFactory.swtDefaults().hint(64, SWT.DEFAULT).applyTo(field);
    field.setText(text);
    field.setData((option.flag() + " " + part).strip());
    field.setToolTipText(tip(option));
    field.addListener(SWT.Modify, event -> changed.run());
    return field;
  }

  private static String tip(Option<?> option) {
    return option.help() + " (" + option.flag() + ")";
  }

  private static <T extends Control> T spanning(T control) {
    GridDataFactory.fillDefaults()
        .span(4, 1)
        .hint(control instanceof Text ? 100 : SWT.DEFAULT, SWT.DEFAULT)
        .applyTo(control);
    return control;
  }

  private static boolean isBlank(Text field) {
    return field.getText().isBlank();
  }

  /** What is not a number goes on as it is typed, for the option to refuse. */
  private static String value(Text field) {
    return isBlank(field)
        ? field.getMessage()
        : Widgets.number(field).stream()
            .mapToObj(Numbers::exact)
            .findFirst()
            .orElse(field.getText());
  }
}
