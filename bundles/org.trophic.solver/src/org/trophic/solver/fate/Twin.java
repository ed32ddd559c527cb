package org.trophic.solver.fate;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Draft;
import org.trophic.model.expression.Expression;
import org.trophic.numerics.linear.Vectors;

/**
 * A copy of a run that starts close by and is brought back whenever it strays (Benettin and others
 * 1976). Both take the same steps, so the errors of the steps cancel in their difference; and
 * unlike a linearisation, a twin feels the jumps of an {@code if}.
 */
final class Twin {
  private final Course course;
  private final BitSet ignored;
  private final double distance;
  private final int stretch;
  private double measured;
  private double stray;
  private double folded;
  private double widest;
  private int steps;

  /** Keeps about a distance, which it looks at after each stretch of steps. */
  Twin(Course course, BitSet ignored, double distance, int stretch) {
    this.course = course;
    this.ignored = ignored;
    this.distance = distance;
    this.stretch = stretch;
    measured = course.time();
    stray = Math.log(distance);
  }

  /** A model's equations twice over. */
  static DefinedModel twinned(DefinedModel model, double[] start) {
    Consumer<Draft> twice =
        draft -> {
          copy(model, draft, 0);
          copy(model, draft, start.length);
        };
    return model.derived("twin", twice, model.parameterValues(), Vectors.append(start, start));
  }

  private static void copy(DefinedModel model, Draft draft, int offset) {
    List<Definition.State> states = model.definition().states();
    for (int i = 0; i < states.size(); i++) {
      Expression history = draft.moved(states.get(i).history(), place -> offset + place);
      draft.state(i, history, draft.moved(states.get(i).rate(), place -> offset + place));
    }
    model.definition().events().forEach(event -> draft.event(event, place -> offset + place));
  }

  /** The logarithm of how far it would have strayed by the end of the last stretch. */
  double stray() {
    return stray;
  }

  /** The same at a time within a step that it has not yet taken; with delays, only roughly. */
  double strayAt(double time) {
    double[] state = new double[course.state.length];
    course.run.stateAt(time, state);
    double gap = gap(state);
    return course.reach > 0 || gap == 0 || isBetweenJumps() ? stray : folded + Math.log(gap);
  }

  /**
   * Takes the last step, and says whether that ends a stretch. The distance is the widest in a
   * stretch, which spans every lag.
   */
  boolean watch() {
    if (isBetweenJumps()) {
      return false;
    }
    widest = Math.max(widest, gap(course.state));
    if (++steps < stretch || course.time() - measured <= course.reach) {
      return false;
    }
    measured = course.time();
    stray = folded + Math.log(widest + Math.ulp(1.0));
    if (widest == 0) {
      // At the outset, and whenever the two have merged.
      folded += Math.log(Math.ulp(1.0) / distance);
      for (int i : course.survivors(ignored).toArray()) {
        course.run.scale(course.size + i, 1 + distance * Math.sin(i + 1), Double.POSITIVE_INFINITY);
      }
    } else if (Math.abs(Math.log(widest / distance)) > 2) {
      folded += Math.log(widest / distance);
      for (int i = 0; i < course.size; i++) {
        double factor = ignored.get(i) ? 0 : distance / widest;
        course.run.draw(course.size + i, i, factor);
      }
    }
    widest = 0;
    steps = 0;
    return true;
  }

  /** Whether only one of the two has had an event, so that for a moment they are far apart. */
  private boolean isBetweenJumps() {

    for (int event = 0; event < course.events / 2; event++) {
      if (course.run.events().count(event)
          != course.run.events().count(event + course.events / 2)) {
        return true;
      }
    }
    return false;
  }

  private double gap(double[] state) {
    double gap = 0;
    for (int i = ignored.nextClearBit(0); i < course.size; i = ignored.nextClearBit(i + 1)) {
      double size = course.scale(i, state[i]);
      gap = Math.max(gap, size > 0 ? Math.abs(state[course.size + i] - state[i]) / size : 0);
    }
    return gap;
  }
}
