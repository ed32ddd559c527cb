package org.trophic.model.family;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A theorem, applied to one model's values. Immutable: each {@code with} gives a new one. */
public final class Criterion {
  /** Whether the model meets the theorem's condition. */
  public enum Verdict {
    HOLDS,
    FAILS,
    NOT_APPLICABLE
  }

  /** What a failed condition shows: an exact one, the opposite; a sufficient one, nothing. */
  public enum Strength {
    EXACT,
    SUFFICIENT,
    NUMERICAL
  }

  /**
   * A function of a parameter that is worth drawing, such as one whose roots are the critical
   * values.
   */
  public record Graph(
      String parameter, String name, DoubleUnaryOperator function, List<Double> roots) {}

  private final String id;
  private final String statement;
  private final String source;
  private final Strength strength;
  private final Verdict verdict;
  private final Map<String, Object> values;
  private final Optional<Graph> graph;

  /** A criterion that is not applicable until it is {@linkplain #judged judged}. */
  public Criterion(String id, Strength strength, String statement, String source) {
    this(id, strength, statement, source, Verdict.NOT_APPLICABLE, Map.of(), Optional.empty());
  }

  private Criterion(
      String id,
      Strength strength,
      String statement,
      String source,
      Verdict verdict,
      Map<String, Object> values,
      Optional<Graph> graph) {
    this.id = id;
    this.strength = strength;
    this.statement = statement;
    this.source = source;
    this.verdict = verdict;
    this.values = values;
    this.graph = graph;
  }

  /**
   * A sequence of stable and unstable stretches, such as {@code S->U->S}, as a value for a
   * criterion.
   */
  public static String regime(boolean stableAtFirst, int switches) {
    return IntStream.rangeClosed(0, switches)
        .mapToObj(i -> stableAtFirst == (i % 2 == 0) ? "S" : "U")
        .collect(Collectors.joining("->"));
  }

  public Criterion judged(boolean holds) {
    return new Criterion(
        id, strength, statement, source, holds ? Verdict.HOLDS : Verdict.FAILS, values, graph);
  }

  /** Not applicable, for a reason that becomes the value {@code reason}. */
  public Criterion unless(String reason) {
    return new Criterion(id, strength, statement, source, Verdict.NOT_APPLICABLE, values, graph)
        .with("reason", reason);
  }

  /**
   * Adds a value: a number, boolean or text, or an array or list of them. NaN says that it does not
   * exist.
   */
  public Criterion with(String name, Object value) {
    var more = new LinkedHashMap<>(values);
    more.put(
        name, value instanceof double[] numbers ? Arrays.stream(numbers).boxed().toList() : value);
    return new Criterion(
        id, strength, statement, source, verdict, Collections.unmodifiableMap(more), graph);
  }

  public Criterion with(Graph drawn) {
    return new Criterion(id, strength, statement, source, verdict, values, Optional.of(drawn));
  }

  public String id() {
    return id;
  }

  /** The condition and what follows from it, in plain words. */
  public String statement() {
    return statement;
  }

  public String source() {
    return source;
  }

  public Strength strength() {
    return strength;
  }

  public Verdict verdict() {
    return verdict;
  }

  public Map<String, Object> values() {
    return values;
  }

  public Optional<Graph> graph() {
    return graph;
  }
}
