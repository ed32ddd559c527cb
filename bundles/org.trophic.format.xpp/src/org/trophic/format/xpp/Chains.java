package org.trophic.format.xpp;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.model.syntax.Rank;
import org.trophic.model.syntax.Span;

/** Writes a Markov chain as processes that move one token among states, each of which is 1 or 0. */
final class Chains {
  private Chains() {}

  /** The names of those states. */
  static List<String> places(Declaration chain, Names names) {
    int count = (int) Math.round(Math.sqrt(chain.value().parts().size()));
    return IntStream.range(0, count)
        .mapToObj(k -> names.fresh(names.spelling(chain.name()) + "_is_" + k))
        .toList();
  }

  /** The number of the state that has the token. */
  static String value(List<String> places) {
    return IntStream.range(1, places.size())
        .mapToObj(k -> (k == 1 ? "" : k + "*") + places.get(k))
        .collect(Collectors.joining(" + "));
  }

  static void write(
      Script script,
      Declaration chain,
      List<String> places,
      double start,
      Names names,
      FormulaWriter writer) {
    Span origin = chain.name().span();
    int count = places.size();
    if (start < 0 || start >= count || start != (int) start) {
      throw origin.error("this chain must start at a whole number from 0 to " + (count - 1));
    }
    for (int from = 0; from < count; from++) {
      String source = places.get(from);
      script.state(origin, source, from == start ? "1" : "0", "0");
      for (int to = 0; to < count; to++) {
        String rate =
            writer.write(chain.value().parts().get(from * count + to), Map.of()).number(Rank.POWER);
        if (from != to && !rate.equals("0")) {
          script.line(
              origin,
              "process %1$s = %2$s*%3$s: %2$s - 1, %4$s + 1"
                  .formatted(names.fresh(source + "_then_" + to), source, rate, places.get(to)));
        }
      }
    }
  }
}
