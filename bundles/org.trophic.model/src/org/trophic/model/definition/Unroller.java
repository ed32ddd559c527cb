package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.trophic.model.definition.Arithmetic.Known;
import org.trophic.model.expression.TooLargeException;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Statement.Keyword;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Spelling;

/**
 * Writes a statement about an array out as one for each element. The most particular statement
 * about an element holds.
 */
final class Unroller {

  /**
   * A smaller matrix keeps its zeros as parameters, so that they have sliders and can be varied.
   */
  private static final int SMALL = 100;

  /**
   * A copy of a written statement; its generality is the number of indices that this runs over, or
   * -1 without brackets.
   */
  private record Copy(Statement statement, int generality) {}

  private final Map<String, Statement> written;
  private final Indices indices;
  private final Tables tables;
  private final Map<String, List<Copy>> copies = new HashMap<>();
  private final Map<String, List<Copy>> rivals = new HashMap<>();
  private int count;

  Unroller(Map<String, Statement> written, Indices indices, Tables tables) {
    this.tables = tables;
    this.written = written;
    this.indices = indices;
  }

  /** The statements by key. An element keeps the place of its array's most general statement. */
  Map<String, Statement> statements() {
    var problems = new Problems();
    // Zeros pass from parameters to lets, and from those to processes.
    for (Statement statement :
        written.values().stream().sorted(Comparator.comparing(each -> each.keyword())).toList()) {
      problems.attempt(
          statement.name().span(), () -> copies.put(statement.key(), copiesOf(statement)));
      for (Copy copy : copies.getOrDefault(statement.key(), List.of())) {
        rivals.computeIfAbsent(copy.statement.key(), key -> new ArrayList<>(1)).add(copy);
        if (copy.generality < 2) {
          indices.zeros.remove(copy.statement.key());
        }
      }
    }
    problems.throwIfAny();
    var statements = new LinkedHashMap<String, Statement>();
    for (Copy copy : inOrder()) {
      List<Copy> all = rivals.get(copy.statement.key());
      all.sort(Comparator.comparingInt(each -> -each.generality));
      if (all.getFirst() == copy) {
        problems.attempt(
            copy.statement.name().span(), () -> statements.put(copy.statement.key(), winner(all)));
      }
    }
    problems.throwIfAny();
    return statements;
  }

  /**
   * Parameters and conditions that follow one another over one index are kept together: m1, d1, m2,
   * d2.
   */
  private List<Copy> inOrder() {
    var order = new ArrayList<Copy>();
    var block = new ArrayList<List<Copy>>();
    List<String> shared = List.of();
    for (Statement statement : written.values()) {
      List<String> free =
          Set.of(Keyword.PARAMETER, Keyword.REQUIRE, Keyword.ASSUME).contains(statement.keyword())
              ? free(statement)
              : List.of();
      if (free.size() != 1 || !free.equals(shared)) {
        interleave(block, order);
      }
      block.add(copies.get(statement.key()));
      shared = free;
    }
    interleave(block, order);
    return order;
  }

  private static void interleave(List<List<Copy>> block, List<Copy> order) {
    for (int position = 0; !block.isEmpty() && position < block.getFirst().size(); position++) {
      for (List<Copy> array : block) {
        order.add(array.get(position));
      }
    }
    block.clear();
  }

  private static Statement winner(List<Copy> all) {
    Statement winner = all.getFirst().statement;
    for (int i = 1; i < all.size(); i++) {
      if (all.get(i).generality == all.get(i - 1).generality
          && (i + 1 == all.size() || all.get(i).generality < 1)) {
        throw Problems.repeated(all.get(i).statement, all.get(i - 1).statement);
      }
      winner = all.get(i).statement.replacing(winner);
    }
    return winner;
  }

  private List<Copy> copiesOf(Statement statement) {
    List<String> free = free(statement);
    if (free.isEmpty() && statement.indices().isEmpty()) {
      Statement own =
          statement.effects().isEmpty()
              ? statement
              : copy(statement, Map.of(), statement.value(), statement.valueText());
      return List.of(new Copy(own, -1));
    }

    List<Extent> extents = free.stream().map(indices::extent).toList();
    int size = size(free);
    Values values =
        statement.formulas().isEmpty()
            ? new Values(position -> statement.indices().getFirst(), position -> "")
            : Values.of(
                statement, statement.keyword() == Keyword.INPUT ? List.of() : extents, tables);
    boolean isSparse =
        size > SMALL
            && free.size() > 1
            && free.size() == statement.indices().size()
            && Set.of(Keyword.PARAMETER, Keyword.LET, Keyword.PROCESS).contains(statement.keyword())
            && statement.arguments().isEmpty();
    BitSet zeros = isSparse ? zerosOf(values, free, extents, size) : new BitSet();
    var found = new ArrayList<Copy>();
    for (int position = zeros.nextClearBit(0);
        position < size;
        position = zeros.nextClearBit(position + 1)) {
      found.add(
          new Copy(
              copy(
                  statement,
                  counted(bindings(free, position)),
                  values.formula().apply(position),
                  values.text().apply(position)),
              free.size()));
    }
    if (isSparse) {
      indices.zeros.add(statement.name().text(), extents, zeros);
      rivals.keySet().forEach(indices.zeros::remove);
    }
    return found;
  }

  private BitSet zerosOf(Values values, List<String> free, List<Extent> extents, int size) {
    var zeros = new BitSet(size);
    for (int position = 0; position < size; position++) {
      Formula value = values.formula().apply(position);
      zeros.set(
          position,
          (value instanceof Formula.Literal cell
                  ? cell.value()
                  : indices.arithmetic.value(value, known(free, extents, position)))
              == 0);
    }
    return zeros;
  }

  /** The indices that a statement is repeated over. */
  private List<String> free(Statement statement) {
    if (statement.keyword().isEvent()
        || statement.keyword() == Keyword.REQUIRE
        || statement.keyword() == Keyword.ASSUME) {
      Stream<String> bare =
          statement.keyword().isEvent()
              ? statement.formulas().stream()
                  .flatMap(indices::aloneIn)
                  .filter(name -> !written.containsKey(name))
              : Stream.empty();
      return Stream.concat(statement.formulas().stream().flatMap(indices::freeIn), bare)
          .distinct()
          .toList();
    }
    for (Formula index : statement.indices()) {
      Optional<Token> unknown =
          index
              .names()
              .filter(
                  name ->
                      index instanceof Formula.Name
                          && !indices.isIndex(name.text())
                          && !indices.structural.contains(name.text()))
              .findFirst();
      if (unknown.isPresent()) {
        throw index.error(
            "%s is not an index; declare it, as in index i = 1..4"
                .formatted(Spelling.quoted(unknown.get().text())));
      }
      if (!(index instanceof Formula.Name)
          && index.names().anyMatch(name -> indices.isIndex(name.text()))) {
        throw index.error(
            "on the left, an index stands alone; for a part of an array, declare another index, as in index k = 2..n");
      }
    }
    return statement.indices().stream()
        .flatMap(Formula::names)
        .map(Token::text)
        .filter(indices::isIndex)
        .distinct()
        .toList();
  }

  private int size(List<String> free) {
    double size =
        free.stream().mapToDouble(index -> indices.extent(index).size()).reduce(1, (a, b) -> a * b);
    indices.charge(size);
    return (int) size;
  }

  private static Known known(List<String> free, List<Extent> extents, int position) {
    Known known = Known.NOTHING;
    for (int slot = free.size() - 1, rest = position; slot >= 0; slot--) {
      Extent extent = extents.get(slot);
      known = known.and(free.get(slot), extent.first() + rest % extent.size());
      rest /= extent.size();
    }
    return known;
  }

  private Map<String, Integer> bindings(List<String> free, int position) {
    var bindings = new LinkedHashMap<String, Integer>();
    for (Known each = known(free, free.stream().map(indices::extent).toList(), position);
        each != null && each != Known.NOTHING;
        each = each.outer()) {
      bindings.put(each.name(), (int) each.value());
    }
    return bindings;
  }

  private Statement copy(
      Statement statement, Map<String, Integer> bindings, Formula value, String text) {
    Token array = statement.name();
    String label = statement.indices().isEmpty() ? array.text() : element(statement, bindings);
    var formulas = new ArrayList<Formula>();
    for (Formula formula : statement.formulas()) {
      formulas.add(bound(formulas.isEmpty() ? value : formula, bindings));
    }
    Statement.Wording wording = statement.wording();
    // A list would be repeated for every one of its items.
    boolean isItem = !formulas.isEmpty() && value != statement.value();
    String valueText = Numbering.text(text, bindings);
    return new Statement(
        statement.keyword(),
        new Token(array.kind(), label, array.span()),
        List.of(),
        statement.arguments(),
        formulas,
        effects(statement, bindings),
        new Statement.Wording(
            label,
            isItem ? label + " = " + valueText : Numbering.text(wording.text(), bindings),
            valueText,
            Numbering.comment(wording.comment(), bindings),
            wording.span(),
            wording.bare()));
  }

  private String element(Statement statement, Map<String, Integer> bindings) {
    int[] numbers =
        statement.indices().stream()
            .mapToInt(
                index ->
                    index instanceof Formula.Name name && bindings.containsKey(name.name())
                        ? bindings.get(name.name())
                        : Extent.whole(index, indices.arithmetic.value(index, Known.NOTHING)))
            .toArray();
    if (Arrays.stream(numbers).anyMatch(number -> number < 0)) {
      throw statement.name().error("an index cannot be negative");
    }
    String name = Formula.Element.name(statement.name().text(), numbers);
    if (statement.keyword().declaresName()) {
      indices
          .elements
          .computeIfAbsent(statement.name().text(), array -> new LinkedHashSet<>())
          .add(name);
    }
    return name;
  }

  /** A change of an element whose index is still free is made to every one. */
  private List<Statement.Effect> effects(Statement statement, Map<String, Integer> outer) {
    var effects = new ArrayList<Statement.Effect>();
    for (Statement.Effect effect : statement.effects()) {
      List<String> free =
          indices
              .freeIn(effect.target())
              .filter(index -> !outer.containsKey(index))
              .distinct()
              .toList();
      for (int position = 0, size = size(free); position < size; position++) {
        Map<String, Integer> all =
            free.isEmpty() ? new HashMap<>() : counted(bindings(free, position));
        all.putAll(outer);
        effects.add(new Statement.Effect(bound(effect.target(), all), bound(effect.value(), all)));
      }
    }
    return effects;
  }

  private Map<String, Integer> counted(Map<String, Integer> element) {
    if (++count > Limits.ELEMENTS) {
      throw new TooLargeException(
          "the arrays have more than 250,000 elements that are not 0, which is the limit");
    }
    return element;
  }

  private static Formula bound(Formula formula, Map<String, Integer> bindings) {
    return bindings.isEmpty() || formula instanceof Formula.Literal
        ? formula
        : new Formula.Bound(formula, bindings);
  }
}
