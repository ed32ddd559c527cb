package org.trophic.solver.chance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.trophic.numerics.ode.Dynamics;

/**
 * The switches of one thread's runs. Finding one costs as much as hundreds of occurrences, and runs
 * ask the same questions, so the answers are kept. They are those that a new search would give.
 */
final class Replay implements Supplier<Dynamics.Times> {
  private static final int MOST_KEPT = 100_000;

  private record Answer(double from, double to, double time) {}

  private final Supplier<Dynamics.Times> searches;
  private final List<Answer> answers = new ArrayList<>();

  Replay(Supplier<Dynamics.Times> searches) {
    this.searches = searches;
  }

  /** Ends the use of the last. */
  @Override
  public Dynamics.Times get() {
    return new Dynamics.Times() {
      private Optional<Dynamics.Times> search = Optional.empty();
      private int asked;

      @Override
      public double next(double from, double to) {
        if (search.isEmpty()) {
          if (asked < answers.size()
              && answers.get(asked).from == from
              && answers.get(asked).to == to) {
            return answers.get(asked++).time;
          }
          search = Optional.of(searchAfter(asked));
        }
        double time = search.get().next(from, to);
        if (answers.size() < MOST_KEPT) {
          answers.add(new Answer(from, to, time));
        }
        return time;
      }
    };
  }

  /** A search learns from its questions, so a new one is asked the first ones again. */
  private Dynamics.Times searchAfter(int asked) {
    answers.subList(asked, answers.size()).clear();
    Dynamics.Times search = searches.get();
    answers.forEach(answer -> search.next(answer.from, answer.to));
    return search;
  }
}
