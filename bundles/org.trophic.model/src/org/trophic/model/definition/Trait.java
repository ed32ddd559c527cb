package org.trophic.model.definition;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;

/**
 * What a model may have beyond ordinary differential equations, and so what an analysis may lack.
 */
public enum Trait {
  DELAY("this equation has a lag", "set the lag to 0"),
  VARYING_LAG("this lag varies", "fix the lag, or simulate the model without space and chance"),
  KERNEL("this is a kernel", "use memory, or simulate the model without space and chance"),
  MEMORY("this is a memory", "write its states out"),
  FORCING("this equation depends on t", "simulate it instead"),
  SPACE("this model has a habitat", "remove it to study the local dynamics"),
  PLACE("this depends on the place", "simulate it, or test its modes"),
  EVENTS("this is an event", "simulate it instead"),
  DISCRETE("this equation is in discrete time", "simulate it instead"),
  NOISE("this is noise", "remove it"),
  PROCESSES("this is a process", "write its mean effect into the equations");

  /** What a refusal says of the line that has it. */
  public final String finding;

  /** What the user can do when it is refused. */
  public final String remedy;

  Trait(String finding, String remedy) {
    this.finding = finding;
    this.remedy = remedy;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** The first place at which a definition has this trait, if it has it. */
  public Optional<Span> placeIn(Definition definition) {
    Stream<Definition.State> states = definition.states().stream();
    Stream<Span> places =
        switch (this) {
          case DELAY ->
              states
                  .filter(
                      state ->
                          state.rate().uses(Operator.DELAYED)
                              && Expression.indices(
                                      definition.withPast(List.of(state.rate())), Operator.DELAYED)
                                  .stream()
                                  .map(definition.delays()::get)
                                  .anyMatch(Definition.Delay::isFixed))
                  .map(Definition.State::place);
          case VARYING_LAG ->
              definition.delays().stream()
                  .filter(Definition.Delay::varies)
                  .flatMap(delay -> delay.place().stream());
          case KERNEL ->
              definition.delays().stream()
                  .filter(delay -> delay.integral().isPresent())
                  .flatMap(delay -> delay.place().stream());
          case MEMORY ->
              states
                  .skip(definition.declared())
                  .filter(state -> !state.isPlace())
                  .map(Definition.State::place);
          case PLACE ->
              states
                  .skip(definition.declared())
                  .filter(Definition.State::isPlace)
                  .map(Definition.State::place);
          // One look at all the rates spares a walk through what they share for each.
          case FORCING ->
              states
                  .limit(usesTime(definition, definition.rates()) ? Long.MAX_VALUE : 0)
                  .filter(state -> usesTime(definition, List.of(state.rate())))
                  .map(Definition.State::place);
          case EVENTS -> definition.events().stream().map(Event::place);
          case DISCRETE -> states.limit(definition.updates().size()).map(Definition.State::place);
          case NOISE -> definition.chance().noises().stream().map(Chance.Noise::place);
          case PROCESSES -> definition.chance().processes().stream().map(Chance.Process::place);
          case SPACE ->
              definition.statements().stream()
                  .filter(statement -> statement.keyword() == Statement.Keyword.HABITAT)
                  .map(statement -> statement.name().span());
        };
    return places.findFirst();
  }

  private static boolean usesTime(Definition definition, List<Expression> rates) {
    return definition.withPast(rates).stream().anyMatch(formula -> formula.uses(Operator.TIME));
  }
}
