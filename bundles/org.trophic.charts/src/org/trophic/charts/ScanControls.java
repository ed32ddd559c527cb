package org.trophic.charts;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.trophic.editor.desk.Widgets;
import org.trophic.io.plot.Colours;
import org.trophic.io.plot.Layer;
import org.trophic.io.plot.Plot;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.syntax.Numbers;
import org.trophic.model.syntax.Statement;
import org.trophic.solver.Scan;

/** A choice of parameter, with fields for its range. */
final class ScanControls {
  private static final String NONE = "(none)";

  private final Combo name;
  private final Text low;
  private final Text high;
  private final boolean optional;

  ScanControls(Composite parent, String label, boolean optional, Runnable changed) {
    this.optional = optional;
    Composite row = Widgets.grid(parent, 4);
    Widgets.label(row, label);
    name = Widgets.choice(row, "What to vary", changed);
    low = Widgets.field(row, "From", changed);
    high = Widgets.field(row, "To", changed);
    Stream.of(low, high).forEach(field -> ((GridData) field.getLayoutData()).widthHint = 40);
  }

  /**
   * The parameters most worth varying first: those that the file itself sets, the last one
   * foremost.
   */
  static List<Quantity> byInterest(Model model) {
    Map<String, Integer> places =
        DefinedModel.of(model).definition().statements().stream()
            .filter(statement -> statement.name().span().source().equals(model.source()))
            .collect(
                Collectors.toMap(Statement::key, statement -> statement.name().span().offset()));
    return model.parameters().stream()
        .sorted(Comparator.comparing(parameter -> -places.getOrDefault(parameter.name(), -1)))
        .toList();
  }

  /** Offers the quantities of a model, with a first choice; gives the scan that is chosen. */
  Optional<Scan> scan(Model model, List<Quantity> quantities, Optional<Quantity> suggested) {
    List<String> names =
        Stream.concat(
                optional ? Stream.of(NONE) : Stream.empty(),
                quantities.stream().map(Quantity::name))
            .toList();

    Widgets.offer(name, names, suggested.map(quantity -> names.indexOf(quantity.name())).orElse(0));
    Optional<Quantity> chosen =
        quantities.stream().filter(quantity -> quantity.name().equals(name.getText())).findFirst();
    Stream.of(low, high).forEach(field -> Widgets.show(field, chosen.isPresent()));
    // The ends stay as the user set them, until another quantity or another declared range comes.
    List<Object> rangeIsFor = List.of(name.getText(), chosen.flatMap(Quantity::range));
    if (!rangeIsFor.equals(name.getData())) {
      name.setData(rangeIsFor);
      chosen
          .map(Scan::rangeFor)
          .ifPresent(
              range -> {
                Widgets.fill(low, Numbers.brief(range.low()));
                Widgets.fill(high, Numbers.brief(range.high()));
              });
    }
    return chosen.map(quantity -> new Scan(quantity.name(), new Range(end(low), end(high))));
  }

  private static double end(Text field) {
    return Widgets.number(field)
        .orElseThrow(() -> new ModelException("", "the ends of a range must be numbers"));
  }

  static String text(Range range) {
    return Numbers.exact(range.low()) + ":" + Numbers.exact(range.high());
  }

  /**
   * The model's text with the scanned values left out: while it stays the same, so does the scan's
   * result.
   */
  static String key(Model model, List<Scan> scans) {
    return scans
        + DefinedModel.of(model)
            .withUnchecked(
                scans.stream().collect(Collectors.toMap(Scan::parameter, scan -> 0.0, (a, b) -> a)))
            .text();
  }

  /** Marks where the model is now in a plot of one or two scans. */
  static Plot marked(Plot plot, Model model, List<Scan> scans) {
    double x = model.value(scans.getFirst().parameter());
    Range up = plot.verticalSpan();
    Layer mark =
        scans.size() == 2
            ? new Layer.Points(
                "the model now",
                new double[] {x},
                new double[] {model.value(scans.get(1).parameter())},
                Colours.INK,
                Layer.Symbol.CROSS)
            : new Layer.Line(
                "the model now",
                new double[] {x, x},
                new double[] {up.low(), up.high()},
                Colours.GREY,
                Layer.Stroke.DOTTED);
    return new Plot(
        plot.title(),
        plot.x(),
        scans.size() == 2 ? plot.y() : plot.y().showing(up),
        Stream.concat(plot.layers().stream(), Stream.of(mark)).toList());
  }

  /** The values at a place in such a plot, rounded and kept within the scans. */
  static Map<String, Double> valuesAt(List<Scan> scans, double... place) {
    return IntStream.range(0, scans.size())
        .boxed()
        .collect(
            Collectors.toMap(
                i -> scans.get(i).parameter(),
                i ->
                    Math.clamp(
                        Double.parseDouble(Numbers.rounded(place[i], 4)),
                        scans.get(i).range().low(),
                        scans.get(i).range().high())));
  }
}
