package org.trophic.ui;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.trophic.analysis.Control;
import org.trophic.analysis.Parsers;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.syntax.Statement;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Scan;

/** A choice of quantity, with fields for its range. */
final class ScanControls {
  private static final String NONE = "(none)";

  /** GTK takes seconds to fill a longer list. */
  private static final int MOST_OFFERED = 500;

  private final Control.Scanned described;
  private final Combo name;
  private final Text low;
  private final Text high;

  /** Whether the ends have just been given along with the quantity. */
  private boolean typed;

  private final boolean optional;

  ScanControls(Composite row, Control.Scanned described, boolean optional, Runnable changed) {
    this.described = described;
    this.optional = optional;
    name = Widgets.choice(row, "What to vary", changed);
    low = Widgets.field(row, "From", changed);
    high = Widgets.field(row, "To", changed);
    Stream.of(low, high).forEach(field -> Widgets.width(field, 44));
  }

  /**
   * Those most worth varying first: parameters that the file itself sets, the last one foremost.
   */
  private static List<String> byInterest(Model model, List<Quantity> quantities) {
    Map<String, Integer> places =
        model.defined().definition().statements().stream()
            .filter(
                statement ->
                    statement.keyword() == Statement.Keyword.PARAMETER
                        && statement.name().span().source().equals(model.source()))
            .collect(
                Collectors.toMap(Statement::key, statement -> statement.name().span().offset()));
    return quantities.stream()
        .map(Quantity::name)
        .sorted(Comparator.comparing(each -> -places.getOrDefault(each, -1)))
        .toList();
  }

  /** Offers the quantities of a model, and gives the scan that is chosen. */
  Optional<String> word(Model model) {
    Set<String> sizes = model.defined().definition().reading().sizes();
    List<Quantity> quantities =
        described.quantities().apply(model).stream()
            .filter(each -> !sizes.contains(each.name()))
            .limit(MOST_OFFERED)
            .toList();
    if (quantities.isEmpty() && !optional) {
      throw new ModelException(model.source(), "the model has no parameter to vary");
    }
    List<String> names =
        Stream.concat(
                Stream.of(NONE).filter(none -> optional), quantities.stream().map(Quantity::name))
            .toList();
    String first =
        described.first().stream()
            .filter(rank -> !quantities.isEmpty())
            .mapToObj(
                rank -> byInterest(model, quantities).get(Math.min(rank, quantities.size() - 1)))
            .findFirst()
            .orElse(NONE);
    Widgets.offer(name, names, names.indexOf(first));
    Optional<Quantity> chosen =
        quantities.stream().filter(quantity -> quantity.name().equals(name.getText())).findFirst();
    Stream.of(low, high).forEach(field -> Widgets.show(field, chosen.isPresent()));
    // The ends stay as the user set them, until another quantity or another declared range comes.
    List<Object> rangeIsFor = List.of(name.getText(), chosen.flatMap(Quantity::range));
    if (!rangeIsFor.equals(name.getData())) {
      name.setData(rangeIsFor);
      chosen
          .filter(quantity -> !typed)
          .map(Scan::rangeFor)
          .ifPresent(
              range -> {
                Widgets.fill(low, Numbers.brief(range.low()));
                Widgets.fill(high, Numbers.brief(range.high()));
              });
    }
    typed = false;
    return chosen.map(
        quantity -> quantity.name() + "=" + Parsers.word(new Range(end(low), end(high))));
  }

  /** Takes a name, perhaps with {@code =LO:HI} and more; an empty word chooses none. */
  void choose(String word) {
    String[] parts = word.split("[=:]");
    name.setText(word.isEmpty() ? NONE : parts[0].strip());
    typed = parts.length > 2;
    name.setData(null);
    if (typed) {
      Widgets.fill(low, parts[1].strip());
      Widgets.fill(high, parts[2].strip());
    }
  }

  private static double end(Text field) {
    return Widgets.number(field)
        .orElseThrow(() -> new ModelException("", "the ends of a range must be numbers"));
  }
}
