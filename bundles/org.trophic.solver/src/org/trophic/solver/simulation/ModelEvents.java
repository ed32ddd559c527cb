package org.trophic.solver.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Event;
import org.trophic.model.definition.Triggers;
import org.trophic.model.expression.Threshold;
import org.trophic.numerics.ode.Agenda;
import org.trophic.numerics.ode.Events;
import org.trophic.numerics.ode.Gauges;

/** A model's events as the integrators see them. */
public class ModelEvents implements Events {
  private final DefinedModel model;
  private final List<Event> events;
  private final List<Changes> changes;

  public ModelEvents(DefinedModel model) {
    this.model = model;
    events = model.definition().events();
    changes =
        IntStream.range(0, events.size()).mapToObj(event -> new Changes(model, event)).toList();
  }

  /** The times of the timed events, at a model's values. */
  public static List<Agenda.Series> series(DefinedModel model) {
    List<Event> events = model.definition().events();
    Program program =
        model
            .programs()
            .derive(
                "event times",
                algebra ->
                    events.stream()
                        .filter(event -> event.condition().isEmpty())
                        .flatMap(event -> event.timing().stream())
                        .toList());
    PrimitiveIterator.OfDouble times =
        Arrays.stream(program.values(0, new double[0], model.parameterValues())).iterator();
    var series = new ArrayList<Agenda.Series>();
    for (int number = 0; number < events.size(); number++) {
      if (events.get(number).trigger() instanceof Event.At at) {
        for (int k = 0; k < at.times().size(); k++) {
          series.add(new Agenda.Series(number, times.nextDouble(), Double.POSITIVE_INFINITY));
        }
      } else if (events.get(number).trigger() instanceof Event.Every) {
        double period = times.nextDouble();
        series.add(new Agenda.Series(number, times.nextDouble(), period));
      }
    }
    return series;
  }

  @Override
  public int count() {
    return events.size();
  }

  /**
   * A run that goes on from a later time than the model's start has had the events of that time.
   */
  @Override
  public Agenda agenda(double from) {
    return new Agenda(series(model), from + (from == model.from() ? -4 : 8) * Math.ulp(from));
  }

  protected final boolean hasConditions() {
    return events.stream().anyMatch(event -> event.condition().isPresent());
  }

  protected final Changes changes(int event) {
    return changes.get(event);
  }

  @Override
  public Optional<Conditions> conditions() {
    return hasConditions() ? Optional.of(new Held(model)) : Optional.empty();
  }

  @Override
  public Optional<Fault> apply(int event, double time, double[] state, double[] delayed) {
    return changes(event).apply(time, state, delayed);
  }

  @Override
  public boolean stops(int event) {
    return events.get(event).stops();
  }

  private static final class Held implements Conditions {
    private final Triggers triggers;
    private final int firstSide;
    private final double[] parameters;
    private final Evaluator conditions;

    Held(DefinedModel model) {
      triggers = Triggers.of(model);
      firstSide = model.definition().parameters().size();
      parameters = Arrays.copyOf(model.parameterValues(), firstSide + triggers.thresholds().size());
      conditions = triggers.conditions().compiled();
    }

    @Override
    public Gauges thresholds() {
      return new ModelGauges(triggers.watchlist(), parameters);
    }

    @Override
    public boolean recurs(int threshold) {
      return triggers.thresholds().get(threshold).kind() == Threshold.Kind.STAIRS;
    }

    @Override
    public void hold(int threshold, double value) {
      parameters[firstSide + threshold] = value;
    }

    @Override
    public void evaluate(double time, double[] state, double[] delayed, double[] truths) {
      conditions.evaluate(time, state, delayed, parameters, truths);
    }
  }
}
