package org.trophic.solver.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.trophic.model.ModelException;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Generations;
import org.trophic.model.definition.Triggers;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.ode.Agenda;
import org.trophic.numerics.ode.EventLog;
import org.trophic.numerics.ode.Events;
import org.trophic.numerics.ode.Remark;
import org.trophic.numerics.ode.Status;

/**
 * The events of a run in discrete time. They follow a step, so a condition is tested on the new
 * state, and again after any events, which may set off others. None runs twice in one step.
 */
final class MapEvents {
  final EventLog log;

  /** Why the run has ended, if an event ended it. */
  final List<Remark> remarks = new ArrayList<>();

  private final Iteration run;
  private final ModelEvents events;
  private final Agenda agenda;
  private final Evaluator conditions;
  private final double[] truths;
  private final BitSet holding = new BitSet();
  private final BitSet due = new BitSet();
  private final BitSet done = new BitSet();

  MapEvents(DefinedModel model, Iteration run) {
    this.run = run;
    events = new ModelEvents(model);
    log = new EventLog(events.count());
    agenda =
        new Agenda(
            ModelEvents.series(model).stream().map(series -> inSteps(model, series)).toList(), 0);
    conditions = Triggers.written(model).compiled();
    truths = new double[events.count()];
    // What is true at the start has not turned true.
    holding.set(0, truths.length);
  }

  private static Agenda.Series inSteps(DefinedModel model, Agenda.Series series) {
    OptionalLong first = Generations.stepAt(series.first(), model.from());
    boolean once = Double.isInfinite(series.period());
    if (first.isEmpty() || !once && Generations.stepAt(series.period(), 0).orElse(0) < 1) {
      throw new ModelException(
          model.located(
              model.definition().events().get(series.event()).place(),
              "in discrete time an event must fall on whole steps after the start at t = "
                  + Numbers.exact(model.from())));
    }
    return new Agenda.Series(series.event(), first.getAsLong(), Math.rint(series.period()));
  }

  /** Runs those of the present step, and says how the run then stands. */
  Status occur() {
    if (agenda.next() <= run.steps()) {
      agenda.take(run.steps()).forEach(occurrence -> due.set(occurrence.event()));
    }
    done.clear();
    for (test(); !due.isEmpty(); test()) {
      for (int event = due.nextSetBit(0); event >= 0; event = due.nextSetBit(event + 1)) {
        if (!apply(event)) {
          return remarks.getLast().kind().status;
        }
      }
      done.or(due);
      due.clear();
    }
    return Status.RUNNING;
  }

  private void test() {
    run.evaluate(conditions, truths);
    for (int event = 0; event < truths.length; event++) {
      if (truths[event] != 0 && !holding.get(event) && !done.get(event)) {
        due.set(event);
      }
      holding.set(event, truths[event] != 0);
    }
  }

  /** Says whether the run goes on. */
  private boolean apply(int event) {
    double[] changed = run.state.clone();
    Optional<Events.Fault> fault = events.apply(event, run.time(), changed, run.delayed());
    if (fault.isPresent()) {
      remarks.add(
          new Remark(
              fault.get().isNegative() ? Remark.Kind.NEGATIVE : Remark.Kind.NOT_FINITE,
              event,
              run.time(),
              fault.get().component()));
      return false;
    }
    run.take(changed);
    log.add(event, run.time());
    if (events.stops(event)) {
      remarks.add(new Remark(Remark.Kind.STOPPED, event, run.time(), 0));
    }
    return remarks.isEmpty();
  }
}
