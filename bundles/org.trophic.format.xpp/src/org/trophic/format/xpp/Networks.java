package org.trophic.format.xpp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.format.xpp.Entry.Table;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Spelling;

/** Writes out an element of a {@code special} statement, as a weighted sum over some states. */
final class Networks {
  /** How many arguments each takes, without the further states and the function of its f form. */
  private static final Map<String, Integer> ARGUMENTS = Map.of("conv", 5, "mmult", 4, "sparse", 5);

  private final Names names;
  private final Subscripts subscripts;
  private final Map<String, Table> tables = new HashMap<>();

  /** A place in the table of weights, and the state that it weighs. */
  private record Link(int weight, int source) {}

  Networks(Names names, Subscripts subscripts, List<Table> all) {
    this.names = names;
    this.subscripts = subscripts;
    all.forEach(table -> tables.put(table.key(), table));
  }

  /** The call of a network, if it is of a known kind. */
  static Formula.Call checked(Declaration network) {
    if (!(network.value() instanceof Formula.Call call) || !ARGUMENTS.containsKey(kind(call))) {
      throw Unsupported.NETWORK.at(
          network.value() instanceof Formula.Call call ? call.name() : network.name());
    }
    int plain = ARGUMENTS.get(kind(call));
    if (call.arguments().size()
        != (call.name().text().equalsIgnoreCase(kind(call)) ? plain : plain + 2)) {
      throw call.error(call.name().text() + " has the wrong number of arguments");
    }
    return call;
  }

  private static String kind(Formula.Call call) {
    return Cursor.key(call.name().text()).replaceFirst("^f", "");
  }

  /** The terms of an element. */
  List<Formula> terms(Declaration network, int element, Span use) {
    Formula.Call call = checked(network);
    List<Formula> given = call.arguments();
    int first = kind(call).equals("conv") ? 1 : 0;
    int one = subscripts.whole(given.get(first), Map.of());
    int other = subscripts.whole(given.get(first + 1), Map.of());
    Table weights = table(given.get(first + 2));
    int size = kind(call).equals("mmult") ? other : one;
    if (element < 0 || element >= size) {
      throw use.error("%s has the elements 0 to %s".formatted(network.name().text(), size - 1));
    }
    long needed = first == 1 ? 2L * other + 1 : (long) one * other;
    if (Math.min(one, other) < 0 || needed > weights.count()) {
      throw call.error(
          "this needs %s weights, but the table has %s".formatted(needed, weights.count()));
    }
    Stream<Link> links =
        switch (kind(call)) {
          case "conv" ->
              IntStream.rangeClosed(-other, other)
                  .mapToObj(
                      j -> new Link(j + other, neighbour(given.getFirst(), element + j, size)));
          case "mmult" -> IntStream.range(0, one).mapToObj(j -> new Link(element * one + j, j));
          default ->
              IntStream.range(element * other, (element + 1) * other)
                  .mapToObj(j -> new Link(j, whole(table(given.get(3)), j)));
        };
    return links
        .filter(link -> link.source >= 0)
        .map(link -> term(call, weights, link, element))
        .toList();
  }

  /** Beyond its ends a row is mirrored, periodic or empty; -1 stands for no neighbour. */
  private static int neighbour(Formula ends, int place, int size) {
    char kind = ends instanceof Formula.Name name ? Cursor.key(name.name()).charAt(0) : '0';
    int distance = Math.abs(place);
    return switch (kind) {
      case 'e' ->
          distance < size ? distance : distance < 2 * size ? Math.abs(2 * size - 2 - distance) : -1;
      case 'p' -> Math.floorMod(place, size);
      case '0', 'z' -> place < size ? place : -1;
      default -> throw ends.error("the ends of a convolution are even, periodic or 0");
    };
  }

  private Formula term(Formula.Call call, Table weights, Link link, int element) {
    Span place = call.span();
    List<Formula> rest =
        call.arguments().subList(ARGUMENTS.get(kind(call)) - 1, call.arguments().size());
    Formula value = shifted(rest.getFirst(), link.source);
    if (rest.size() > 1) {
      value =
          new Formula.Call(
              token(rest.get(2)), List.of(value, shifted(rest.get(1), element)), place);
    }
    Formula weight =
        weights.values().isEmpty()
            ? new Formula.Call(
                weights.nodes(),
                List.of(new Formula.Literal(weights.argument(link.weight), place)),
                place)
            : new Formula.Literal(weights.values().get(link.weight), place);
    return new Formula.Chain(List.of(weight, value), List.of("*"), place);
  }

  private static Formula shifted(Formula first, int places) {
    Span span = first.span();
    return new Formula.Call(
        new Token(Token.Kind.NAME, "shift", span),
        List.of(first, new Formula.Literal(places, span)),
        span);
  }

  private int whole(Table table, int node) {
    if (node >= table.count()) {
      throw table.nodes().error("this table has too few values for its network");
    }
    return table.values().isEmpty()
        ? subscripts.whole(
            names.find(table.nodes().text()).orElseThrow().value(),
            Map.of("t", table.argument(node)))
        : table.values().get(node).intValue();
  }

  private Table table(Formula name) {
    return Optional.ofNullable(tables.get(Cursor.key(token(name).text())))
        .orElseThrow(() -> name.error(Spelling.quoted(token(name).text()) + " is not a table"));
  }

  private static Token token(Formula formula) {
    if (formula instanceof Formula.Name name) {
      return new Token(Token.Kind.NAME, name.name(), name.span());
    }
    throw formula.error("expected a name here");
  }
}
