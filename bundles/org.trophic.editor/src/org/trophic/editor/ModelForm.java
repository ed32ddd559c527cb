package org.trophic.editor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.trophic.analysis.ModelEdits;
import org.trophic.figure.math.Typeset;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.latex.Latex;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;
import org.trophic.ui.MathPane;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;
import org.trophic.ui.Worker;

/** The run's fields, the family's options, and a slider for each parameter and start. */
final class ModelForm {
  private static final int MOST_SLIDERS = 80;

  /** The least width of a column of sliders, in letters. */
  private static final int COLUMN_WIDTH = 25;

  final Composite control;

  private final ModelDocument document;
  private final SavedValues saved;
  private final Worker typesetter;
  private final Text filter;
  private final RunFields run;
  private final Button resetAll;
  private final ScrolledComposite scroller;
  private final Composite content;
  private final FamilyOptions options;
  private final Composite sliders;
  private final Map<String, SliderRow> rows = new LinkedHashMap<>();
  private List<Object> shownRows = List.of();

  /** The values that the text set for its family when it was opened, which are what it is about. */
  private Optional<Set<String>> leading = Optional.empty();

  ModelForm(Composite parent, ModelDocument document) {
    this.document = document;
    control = Widgets.grid(parent, 1);
    saved = new SavedValues(control, document);
    typesetter = new Worker(control);
    var tools = new Composite(control, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(tools);
    filter = new Text(tools, SWT.BORDER);
    filter.setMessage("Filter");
    filter.setToolTipText("Show only the sliders with this in their name or description");
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(30, SWT.DEFAULT)
        .applyTo(filter);
    filter.addListener(SWT.Modify, event -> refresh());
    run = new RunFields(tools, document);
    resetAll =
        Widgets.button(
            tools,
            SWT.PUSH,
            "Reset",
            "Take all values back to those last opened or saved",
            this::reset);
    GridLayoutFactory.fillDefaults()
        .numColumns(tools.getChildren().length)
        .margins(6, 3)
        .spacing(4, 0)
        .applyTo(tools);
    scroller = Widgets.filling(new ScrolledComposite(control, SWT.V_SCROLL));
    scroller.setScrollbarsMode(SWT.NONE);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setShowFocusedControl(true);
    content = Widgets.grid(scroller, 1);
    scroller.setContent(content);
    options = new FamilyOptions(content, document);
    sliders = new Composite(content, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(sliders);
    scroller.addListener(SWT.Resize, event -> arrange());
    Theme.follow(control, this::refresh);
  }

  /** While the text has an error, the form is of an earlier model and must not edit it. */
  void refresh() {
    if (!document.isUpToDate()) {
      return;
    }
    saved.update(this::refresh);
    document.model().ifPresent(this::show);
    boolean enabled = document.takesValues();
    Map<String, Double> differing =
        document.model().filter(model -> enabled).map(saved::differing).orElse(Map.of());
    options.enable(enabled);
    run.enable(enabled);
    rows.forEach((name, row) -> row.enable(enabled, Optional.ofNullable(differing.get(name))));
    resetAll.setEnabled(!differing.isEmpty());
  }

  void reset() {
    saved.reset(name -> true);
  }

  void focusFilter() {
    filter.selectAll();
    filter.setFocus();
  }

  /** Forgets numbers that were typed and not entered, which would later land on an undone text. */
  void dropEdits() {
    rows.values().forEach(SliderRow::dropEdit);
    run.dropEdit();
  }

  private void show(Model model) {
    Set<String> first =
        model.defined().definition().origin().isEmpty()
            ? Set.of()
            : leading.orElseGet(() -> SavedValues.own(model).keySet());
    leading = Optional.of(first);
    String wanted = filter.getText().strip().toLowerCase(Locale.ROOT);
    List<Quantity> all =
        ModelEdits.quantities(model).stream()
            .filter(
                each ->
                    (each.name() + " " + each.description())
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted))
            .sorted(
                Comparator.comparing((Quantity each) -> each.kind() != Quantity.Kind.PARAMETER)
                    .thenComparing(
                        each ->
                            each.kind() == Quantity.Kind.PARAMETER && !first.contains(each.name())))
            .toList();
    Set<String> sizes = model.defined().definition().reading().sizes();
    List<Quantity> quantities = shortened(all, model);
    List<Object> key =
        List.of(
            quantities.stream()
                .map(each -> List.of(each.name(), each.kind(), each.description()))
                .toList(),
            all.size(),
            sizes,
            wanted.isEmpty(),
            MathPane.letterSize());
    boolean isOther = !document.hasError() && options.show(model);
    boolean isRebuilt = !key.equals(shownRows);
    if (isRebuilt) {
      shownRows = key;
      build(quantities, all.size() - quantities.size(), sizes);
    }
    if (isOther || isRebuilt) {
      arrange();
    }
    // A value that breaks a requirement stays where the user put it.
    if (isRebuilt || !document.hasError()) {
      Map<String, String> formulas = ModelEdits.formulas(model);
      quantities.forEach(
          each -> rows.get(each.name()).show(each, Optional.ofNullable(formulas.get(each.name()))));
      run.show(model);
    }
  }

  /**
   * Too many sliders are cut evenly from the arrays, which come last, so that nothing is lost
   * behind a long one.
   */
  private static List<Quantity> shortened(List<Quantity> all, Model model) {
    Map<String, Statement> statements = model.defined().definition().reading().statements();
    var counts = new HashMap<Span, Integer>();
    Set<Quantity> kept =
        all.stream()
            .map(
                each ->
                    Map.entry(
                        each,
                        counts.merge(statements.get(each.name()).name().span(), 1, Integer::sum)))
            .toList()
            .stream()
            .sorted(Map.Entry.comparingByValue())
            .limit(MOST_SLIDERS)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    Comparator<Quantity> order =
        Comparator.comparing((Quantity each) -> each.kind() != Quantity.Kind.PARAMETER)
            .thenComparing(
                each ->
                    all.size() > MOST_SLIDERS
                        && counts.get(statements.get(each.name()).name().span()) > 1);
    return all.stream().filter(kept::contains).sorted(order).toList();
  }

  private void build(List<Quantity> quantities, int omitted, Set<String> sizes) {
    Arrays.stream(sliders.getChildren()).forEach(Control::dispose);
    rows.clear();
    String group = "";
    for (Quantity quantity : quantities) {
      String own = quantity.kind() == Quantity.Kind.PARAMETER ? "Parameters" : "Starts";
      if (!own.equals(group)) {
        group = own;
        Fonts.heading(Widgets.label(sliders, group));
      }
      rows.put(
          quantity.name(),
          new SliderRow(
              sliders,
              document,
              quantity,
              sizes.contains(quantity.name()),
              () -> saved.reset(quantity.name()::equals)));
    }
    if (omitted > 0 || quantities.isEmpty()) {
      Fonts.remark(
          Widgets.label(
              sliders,
              omitted > 0
                  ? "Filter to reach the other " + omitted + "."
                  : "No name or description has this."));
    }
    double size = MathPane.letterSize();
    typesetter.start(
        0,
        job -> {
          Map<String, Typeset> names =
              quantities.stream()
                  .collect(
                      Collectors.toMap(
                          Quantity::name, each -> Typeset.of(Latex.name(each.name()), size)));
          job.deliver(() -> showNames(names, size));
        });
  }

  private void showNames(Map<String, Typeset> names, double size) {
    double widest = names.values().stream().mapToDouble(Typeset::width).max().orElse(0);
    rows.forEach(
        (name, row) ->
            row.showName(names.get(name), (int) Math.clamp(widest + 3, 2 * size, 7 * size)));
    arrange();
  }

  /** As many columns of sliders as there is room for. */
  private void arrange() {
    int width = scroller.getClientArea().width;
    int columns = Math.max(1, (int) (width / (COLUMN_WIDTH * MathPane.letterSize())));
    Widgets.show(options.bar, !options.isEmpty() && filter.getText().isBlank());
    GridLayoutFactory.fillDefaults()
        .numColumns(columns)
        .equalWidth(true)
        .margins(8, 2)
        .spacing(14, 1)
        .applyTo(sliders);
    Arrays.stream(sliders.getChildren())
        .filter(Label.class::isInstance)
        .forEach(GridDataFactory.fillDefaults().span(columns, 1).indent(0, 4)::applyTo);
    ((GridData) options.bar.getLayoutData()).widthHint = width;
    scroller.setMinHeight(content.computeSize(Math.max(1, width), SWT.DEFAULT, true).y);
    content.layout(true, true);
  }
}
