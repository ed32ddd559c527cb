package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Statement;
import org.trophic.model.text.Numbers;

/**
 * The value that a statement gives each element of its array: one formula, an item of a list, or a
 * cell of a table. Both functions take an element's position, with the last index counting fastest.
 */
record Values(IntFunction<Formula> formula, IntFunction<String> text) {

  static Values of(Statement statement, List<Extent> extents, Tables tables) {
    Formula value = statement.value();
    if (value instanceof Formula.Items) {
      var items = new ArrayList<Map.Entry<Formula, String>>();
      flatten(value, "", extents, items);
      return new Values(
          position -> items.get(position).getKey(), position -> items.get(position).getValue());
    }
    if (!extents.isEmpty()
        && value instanceof Formula.Call call
        && call.name().is("table")
        && !call.arguments().isEmpty()
        && call.arguments().getFirst() instanceof Formula.Text path) {
      double[][] rows = cells(call, path.text(), extents, tables);
      IntToDoubleFunction cell =
          position -> rows[position / rows[0].length][position % rows[0].length];
      return new Values(
          position -> new Formula.Literal(cell.applyAsDouble(position), call.span()),
          position -> Numbers.exact(cell.applyAsDouble(position)));
    }
    return new Values(position -> value, position -> statement.valueText());
  }

  private static double[][] cells(
      Formula.Call call, String path, List<Extent> extents, Tables tables) {
    List<Formula> words = call.arguments();
    if (extents.size() == 2 && words.size() == 1) {
      return tables.matrix(path, extents.getFirst().size(), extents.getLast().size(), call.span());
    }
    if (extents.size() == 1
        && words.size() <= 2
        && words.getLast() instanceof Formula.Text heading) {
      return new double[][] {
        tables.vector(
            path,
            Optional.of(heading.text()).filter(given -> words.size() == 2),
            extents.getFirst().size(),
            call.span())
      };
    }
    throw call.error(
        "write a[i,j] = table(\"file.csv\"), or r[i] = table(\"file.csv\", \"Heading\")");
  }

  private static void flatten(
      Formula formula, String text, List<Extent> extents, List<Map.Entry<Formula, String>> found) {
    if (!(formula instanceof Formula.Items list)) {
      if (!extents.isEmpty()) {
        throw formula.error(
            "expected a row of "
                + extents.getFirst().size()
                + " values here; write a matrix as [[1, 2], [3, 4]]");
      }
      found.add(Map.entry(formula, text));
      return;
    }
    if (extents.isEmpty()) {
      throw formula.error(
          "this list has no index to run over; write the name with one, as in r[i] = [1, 2]");
    }
    int wanted = extents.getFirst().size();
    if (list.items().size() != wanted) {
      throw formula.error(
          "this list has %s items, but its index has %s values"
              .formatted(list.items().size(), wanted));
    }
    for (int i = 0; i < wanted; i++) {
      flatten(list.items().get(i), list.texts().get(i), extents.subList(1, extents.size()), found);
    }
  }
}
