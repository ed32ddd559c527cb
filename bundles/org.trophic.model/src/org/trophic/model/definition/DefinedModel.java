package org.trophic.model.definition;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.Quantity;
import org.trophic.model.compile.Program;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Span;
import org.trophic.model.text.Numbers;
import org.trophic.model.text.Spelling;

/** The one implementation of {@link Model}: a definition, its programs, and checked values. */
public final class DefinedModel implements Model {
  private final Programs programs;
  private final Definition definition;
  private final double[] parameters;
  private final double[] givenStarts;
  private final double[] starts;
  private final double from;
  private final double until;

  /** A model whose values have not been checked. */
  static DefinedModel unchecked(Definition definition) {
    return new DefinedModel(
        new Programs(definition),
        definition.parameters().stream().mapToDouble(Quantity::value).toArray(),
        definition.states().stream().mapToDouble(state -> Double.NaN).toArray());
  }

  private DefinedModel(Programs programs, double[] parameters, double[] givenStarts) {
    this.programs = programs;
    this.parameters = parameters;
    this.givenStarts = givenStarts;
    definition = programs.definition();
    double[] times = programs.times().values(0, givenStarts, parameters);
    from = times[0];
    until = times[1];
    starts = startValues(centre());
  }

  @Override
  public DefinedModel defined() {
    return this;
  }

  public Definition definition() {
    return definition;
  }

  public Programs programs() {
    return programs;
  }

  public double[] parameterValues() {
    return parameters.clone();
  }

  /**
   * The place at which a spatial model is taken as uniform: the origin, with every pattern at 0.
   */
  public double[] centre() {
    return new double[2 + definition.space().map(space -> space.patterns().size()).orElse(0)];
  }

  /** The starts at a place: X, Y and the values of the patterns. */
  public double[] startValues(double[] place) {
    return programs.starts().values(from, parameters, givenStarts, place);
  }

  /** Says what is wrong with the start of a state, at its declaration. */
  public ModelException startError(int state, String fault) {
    String name = definition.states().get(state).name();
    return new ModelException(located(definition.reading().placeOf(name), name + " " + fault));
  }

  @Override
  public boolean isSpatial() {
    return definition.space().isPresent();
  }

  /** The starts that have been set, with NaN for those that follow their formulas. */
  public double[] givenStarts() {
    return givenStarts.clone();
  }

  /** Whether its equations may read a past that is not the present. */
  public boolean readsThePast() {
    return Arrays.stream(lags()).anyMatch(lag -> lag > 0)
        || !definition.delays().stream().allMatch(Definition.Delay::isFixed);
  }

  /** The lag of each delay; of one that varies, at the start. */
  public double[] lags() {
    return programs.lags().values(from, starts, parameters);
  }

  /** The starts of all states, the hidden ones as under a constant history. */
  public double[] startValues() {
    return starts.clone();
  }

  @Override
  public String source() {
    return definition.source();
  }

  @Override
  public List<Quantity> parameters() {
    return IntStream.range(0, parameters.length)
        .mapToObj(i -> valued(definition.parameters().get(i), parameters[i]))
        .toList();
  }

  @Override
  public List<Quantity> states() {
    return IntStream.range(0, definition.declared())
        .mapToObj(i -> valued(definition.states().get(i).quantity(), starts[i]))
        .toList();
  }

  @Override
  public List<String> outputs() {
    return definition.outputs().stream().map(Definition.Output::name).toList();
  }

  @Override
  public double from() {
    return from;
  }

  @Override
  public double until() {
    return until;
  }

  @Override
  public double value(String name) {
    if (definition.constants().containsKey(name)) {
      return new Program(List.of(definition.constants().get(name)))
          .values(from, starts, parameters)[0];
    }
    if (definition.reading().isZero().test(name)) {
      return 0;
    }
    int index = position(name);
    return index < parameters.length ? parameters[index] : starts[index - parameters.length];
  }

  /**
   * The position of a name among the parameters followed by the states.
   *
   * @throws ModelException if it is neither, or cannot be varied
   */
  public int indexOf(String name) {
    if (isStructural(name)) {
      throw new ModelException(
          source(),
          definition.reading().sizes().contains(name)
              ? name + " bounds or chooses an index, so it can be set but not varied"
              : "%1$s is a zero of a large matrix, which has no parameter for it; to vary it, add the line: parameter %1$s = 0"
                  .formatted(name));
    }
    return position(name);
  }

  private boolean isStructural(String name) {
    return definition.reading().sizes().contains(name) || definition.reading().isZero().test(name);
  }

  private int position(String name) {
    String normal = Normalizer.normalize(name, Normalizer.Form.NFC);
    Map<String, Integer> indices = programs.indices();
    if (indices.containsKey(normal)) {
      return indices.get(normal);
    }
    throw new ModelException(
        source(),
        definition.constants().containsKey(normal)
            ? name
                + " is given by a formula, so it cannot be set or varied; make it a parameter with a number"
            : "no parameter or state is named "
                + Spelling.quoted(name)
                + Spelling.suggestion(name, indices.keySet()));
  }

  @Override
  public DefinedModel with(Map<String, Double> values) {
    DefinedModel changed = withUnchecked(values);
    DefinedModel suited =
        values.isEmpty() ? changed : changed.withVariables(Kinds.refuted(changed));
    suited.validate();
    return suited;
  }

  /**
   * The model for a scan, in which a state is taken for a population only if it is one at both
   * ends.
   */
  public DefinedModel across(String name, double first, double last) {
    indexOf(name);
    DefinedModel suited = withVariables(Kinds.refuted(withUnchecked(Map.of(name, first))));
    return suited.withVariables(Kinds.refuted(suited.withUnchecked(Map.of(name, last))));
  }

  private DefinedModel withVariables(Set<String> names) {
    if (names.isEmpty()) {
      return this;
    }
    return new DefinedModel(
        new Programs(definition.reading().withVariables(names)), parameters, givenStarts);
  }

  /** Other values, even ones that the model forbids: a scan may reach the edge of what is valid. */
  public DefinedModel withUnchecked(Map<String, Double> values) {
    Map<String, Double> sizes =
        values.keySet().stream()
            .filter(name -> isStructural(name) && values.get(name) != value(name))
            .collect(Collectors.toMap(name -> name, values::get));
    if (!sizes.isEmpty()) {
      return resized(sizes).withUnchecked(values);
    }
    double[] newParameters = parameters.clone();
    double[] newStarts = givenStarts.clone();
    values.forEach(
        (name, value) -> {
          if (isStructural(name)) {
            return;
          }
          int index = position(name);
          if (!Double.isFinite(value)) {
            throw new ModelException(source(), name + " must be a finite number");
          }
          if (index < parameters.length) {
            newParameters[index] = value;
          } else {
            newStarts[index - parameters.length] = value + 0.0;
          }
        });
    return new DefinedModel(programs, newParameters, newStarts);
  }

  /** The model read again with other sizes. What has been set stays so, if it still exists. */
  private DefinedModel resized(Map<String, Double> sizes) {
    if (!sizes.values().stream().allMatch(Double::isFinite)) {
      throw new ModelException(source(), String.join(" and ", sizes.keySet()) + " must be finite");
    }
    DefinedModel other = unchecked(definition.reading().withValues(source(), sizes));
    return other.withUnchecked(
        programs.indices().keySet().stream()
            .filter(name -> isSet(name) && other.programs.indices().containsKey(name))
            .collect(Collectors.toMap(name -> name, this::value)));
  }

  /** Whether a quantity has been given another value than the text gives it. */
  boolean isSet(String name) {
    int index = position(name);
    return index < parameters.length
        ? parameters[index] != definition.parameters().get(index).value()
        : !Double.isNaN(givenStarts[index - parameters.length]);
  }

  /** Other values for all parameters, unchecked. */
  public DefinedModel withParameters(double[] values) {
    return new DefinedModel(programs, values.clone(), givenStarts);
  }

  /** Other starts for all states, unchecked. */
  public DefinedModel withStarts(double[] values) {
    return new DefinedModel(programs, parameters, values.clone());
  }

  /**
   * A model that is made from this one. The key names its equations, so that they are drafted only
   * once.
   */
  public DefinedModel derived(
      Object key, Consumer<Draft> equations, double[] values, double[] start) {
    return new DefinedModel(programs.model(key, equations), values.clone(), start.clone());
  }

  @Override
  public List<Problem> warnings() {
    return brokenChecks(false);
  }

  @Override
  public String text() {
    return ModelText.of(this);
  }

  private void validate() {
    var problems = new ArrayList<>(brokenChecks(true));
    for (Quantity state : states()) {
      if (!Double.isFinite(state.value())) {
        problems.add(
            located(
                definition.reading().placeOf(state.name()),
                "the starting value of " + state.name() + " is not a finite number"));
      } else if (state.kind() == Quantity.Kind.POPULATION && state.value() < 0) {
        problems.add(
            located(
                definition.reading().placeOf(state.name()),
                "the population %s cannot start at %s; only a variable may be negative"
                    .formatted(state.name(), Numbers.brief(state.value()))));
      }
    }

    if (!problems.isEmpty()) {
      throw new ModelException(problems.stream().limit(Limits.PROBLEMS).toList());
    }
  }

  private List<Problem> brokenChecks(boolean required) {
    double[] holds = programs.checks().values(from, starts, centre(), parameters);
    return IntStream.range(0, holds.length)
        .filter(i -> holds[i] == 0)
        .mapToObj(definition.checks()::get)
        .filter(check -> check.required() == required)
        .limit(Limits.PROBLEMS)
        .map(check -> located(check, valuesIn(check.condition())))
        .distinct()
        .toList();
  }

  private List<Quantity> valuesIn(Expression condition) {
    return Expression.indices(List.of(condition), Operator.PARAMETER).stream()
        .limit(6)
        .map(i -> valued(definition.parameters().get(i), parameters[i]))
        .toList();
  }

  /** A family's condition is shown where the file sets one of the values in it. */
  private Problem located(Definition.Check check, List<Quantity> involved) {
    String values =
        involved.stream()
            .map(quantity -> quantity.name() + " = " + Numbers.brief(quantity.value()))
            .collect(Collectors.joining(", "));
    Span place =
        Stream.concat(
                Stream.of(check.place()),
                involved.stream().map(quantity -> definition.reading().placeOf(quantity.name())))
            .filter(span -> span.source().equals(source()))
            .findFirst()
            .orElse(check.place());
    return located(place, check.message() + (values.isEmpty() ? "" : ", but " + values));
  }

  /** A problem at a place in the file, or with the whole file if the place is in its family. */
  public Problem located(Span place, String message) {
    return place.source().equals(source()) ? place.problem(message) : Problem.in(source(), message);
  }

  private static Quantity valued(Quantity quantity, double value) {
    return new Quantity(
        quantity.name(), quantity.kind(), value, quantity.range(), quantity.description());
  }
}
