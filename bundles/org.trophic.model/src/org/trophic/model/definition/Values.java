package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.List;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Statement;

/**
 * The value that a statement gives each element of its array: a formula, an item of a list, or a
 * cell of a table.
 */
interface Values {

  /** The value of the element at a position, with the last index counting fastest. */
  Formula at(int position);

  static Values of(Statement statement, List<Extent> extents) {
    Formula value = statement.value();
    if (value instanceof Formula.Items) {
      var items = new ArrayList<Formula>();
      flatten(value, extents, items);
      return items::get;
    }
    return position -> value;
  }

  private static void flatten(Formula formula, List<Extent> extents, List<Formula> found) {
    if (extents.isEmpty() && !(formula instanceof Formula.Items)) {
      found.add(formula);
      return;
    }
    if (extents.isEmpty()) {
      throw formula.error(
          "this list has no index to run over; write the name with one, as in r[i] = [1, 2]");
    }
    int wanted = extents.getFirst().size();
    if (!(formula instanceof Formula.Items list)) {
      throw formula.error(
          "expected a row of " + wanted + " values here; write a matrix as [[1, 2], [3, 4]]");
    }
    if (list.items().size() != wanted) {
      throw formula.error(
          "this list has %s items, but its index has %s values"
              .formatted(list.items().size(), wanted));
    }
    list.items().forEach(item -> flatten(item, extents.subList(1, extents.size()), found));
  }
}
