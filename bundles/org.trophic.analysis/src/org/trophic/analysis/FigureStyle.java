package org.trophic.analysis;

import static org.trophic.analysis.Option.Mark.DRAWING;
import static org.trophic.analysis.Option.Mark.LISTED;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trophic.figure.Axis;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.figure.draw.Page;
import org.trophic.model.Range;
import org.trophic.model.text.Spelling;

/**
 * How a figure is fitted to a paper. A title, label or range is for the first plot, and for any
 * other that has the same title or axis.
 *
 * @param series those to draw; if none is named, all
 */
public record FigureStyle(Page page, Optional<String> title, Side x, Side y, List<String> series) {
  public static final Option<Page.Size> SIZE =
      Option.of(
          "--size WxHmm",
          FigureStyle::size,
          "The figure's size, as in 85x60mm, or its width alone.",
          DRAWING);
  public static final Option<String> TITLE =
      Option.of(
          "--title TEXT", text -> text, "The figure's title; an empty one leaves it out.", DRAWING);
  public static final Option<String> X_LABEL =
      Option.of("--xlabel TEXT", text -> text, "The label of the horizontal axis.", DRAWING);
  public static final Option<String> Y_LABEL =
      Option.of("--ylabel TEXT", text -> text, "The label of the vertical axis.", DRAWING);
  public static final Option<Range> X_RANGE =
      Option.of("--xrange LO:HI", Parsers::range, "What the horizontal axis shows.", DRAWING);
  public static final Option<Range> Y_RANGE =
      Option.of("--yrange LO:HI", Parsers::range, "What the vertical axis shows.", DRAWING);
  public static final Option<String> SERIES =
      Option.of(
          "--series NAME",
          FigureStyle::word,
          "Draw only these entries of the legend.",
          LISTED,
          DRAWING);
  public static final Option<Double> FONT_SIZE =
      Option.of(
          "--font-size PT",
          text -> within(Parsers.number(text), 4, 72, "points"),
          "The size of the figure's text; by default 8 points.",
          DRAWING);
  public static final Option<Integer> DENSITY =
      Option.of(
          "--dpi N",
          text -> (int) within(Parsers.count(text), 30, 2_400, "pixels to the inch"),
          "The pixels to the inch of a .png figure; by default 300.",
          DRAWING);

  public static final List<Option<?>> OPTIONS =
      List.of(SIZE, TITLE, X_LABEL, Y_LABEL, X_RANGE, Y_RANGE, SERIES, FONT_SIZE, DENSITY);

  private static final Pattern SIZE_FORM = Pattern.compile("([^x×]+?)(?:[x×]([^x×]+?))?(mm|cm|in)");

  /** What is changed of an axis. */
  public record Side(Optional<String> label, Optional<Range> range) {
    private Axis applyTo(Axis axis, Axis first, Option<Range> option) {
      if (!axis.label().equals(first.label())) {
        return axis;
      }
      if (axis.logarithmic() && range.filter(shown -> shown.low() <= 0).isPresent()) {
        throw option.refusal("the axis is logarithmic, so both ends must be above 0");
      }
      return new Axis(label.orElse(axis.label()), axis.logarithmic(), range.or(axis::range));
    }
  }

  public static FigureStyle of(Choices choices) {
    return new FigureStyle(
        new Page(
            choices.one(SIZE).orElse(Page.USUAL.size()),
            choices.one(FONT_SIZE).orElse(Page.USUAL.fontSize()),
            choices.one(DENSITY).orElse(Page.USUAL.density())),
        choices.one(TITLE),
        new Side(choices.one(X_LABEL), choices.one(X_RANGE)),
        new Side(choices.one(Y_LABEL), choices.one(Y_RANGE)),
        choices.all(SERIES));
  }

  /**
   * A plot that has none of the series is left out.
   *
   * @throws org.trophic.model.ModelException if a series is unknown, or a range impossible
   */
  public Figure applyTo(Figure figure) {
    checkSeries(figure.series());
    List<Plot> plots =
        series.isEmpty()
            ? figure.plots()
            : figure.plots().stream()
                .map(plot -> plot.keeping(label -> series.contains(word(label))))
                .filter(plot -> !new Figure(plot).series().isEmpty())
                .toList();
    return new Figure(plots.stream().map(plot -> applyTo(plot, plots.getFirst())).toList(), page);
  }

  private Plot applyTo(Plot plot, Plot first) {
    return new Plot(
        title.filter(any -> plot.title().equals(first.title())).orElse(plot.title()),
        x.applyTo(plot.x(), first.x(), X_RANGE),
        y.applyTo(plot.y(), first.y(), Y_RANGE),
        plot.layers(),
        plot.frame());
  }

  /** Refuses a series that is none of these. An analysis that knows them asks before its work. */
  public void checkSeries(List<String> labels) {
    List<String> known = labels.stream().map(FigureStyle::word).toList();
    for (String name : series) {
      if (!known.contains(name)) {
        String near = Spelling.suggestion(name, known);
        throw SERIES.refusal(
            "the figure has no series "
                + Spelling.quoted(name)
                + (near.isEmpty()
                    ? "; it has " + String.join(", ", known.subList(0, Math.min(known.size(), 20)))
                    : near));
      }
    }
  }

  /** The name of a series as it can be typed in a list. */
  public static String word(String label) {
    return label.replace('′', '\'').replace(",", "").strip();
  }

  private static Page.Size size(String text) {
    Matcher form = SIZE_FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!form.matches()) {
      throw new IllegalArgumentException("write a size as 85x60mm, or a width as 85mm");
    }
    double unit = form.group(3).equals("mm") ? 1 : form.group(3).equals("cm") ? 10 : 25.4;
    Function<String, Double> length =
        part -> within(unit * Parsers.number(part.strip()), 10, 2_000, "mm");
    return new Page.Size(
        length.apply(form.group(1)),
        form.group(2) == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(length.apply(form.group(2))));
  }

  private static double within(double value, int least, int most, String unit) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException("give from " + least + " to " + most + " " + unit);
    }
    return value;
  }
}
