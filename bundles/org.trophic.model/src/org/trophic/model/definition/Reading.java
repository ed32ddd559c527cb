package org.trophic.model.definition;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;

/**
 * What is known of a model's text once its arrays are written out.
 *
 * @param statements by key, with one for each element
 * @param sizes the parameters that bound or choose indices, and so decide which states there are
 * @param isZero says whether a name is that of a zero which a large matrix leaves out
 * @param tables has read the files that it names
 * @param again reads the text with other values for some of these two kinds
 */
public record Reading(
    Map<String, Statement> statements,
    Set<String> sizes,
    Predicate<String> isZero,
    Tables tables,
    Function<Map<String, Double>, Definition> again) {

  /** Where a quantity's value is given. */
  Span placeOf(String name) {
    return statements.get(name).value().span();
  }
}
