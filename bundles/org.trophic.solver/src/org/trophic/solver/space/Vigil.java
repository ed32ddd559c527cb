package org.trophic.solver.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.fate.Forcing;

/**
 * Follows a run on one mesh until its regime is confirmed. Fields that look settled may be changing
 * slowly, so each such state is disturbed, and must come back. See docs/sweeps.md.
 */
final class Vigil {
  /** The limits, in steps and in values times steps. */
  private static final double MOST_STEPS = 100_000;

  private static final double MOST_WORK = 1e8;

  /** A spell has at least so many steps, and lasts this share of the time before it... */
  private static final int FEWEST_STEPS = 16;

  private static final double SHARE = 0.25;

  /** ...unless steps grow so fast that it lasts so many times as long. */
  private static final double LONGEST = 30;

  /** These are shares of a field's size. The steps alone may move a field that is at rest. */
  private static final double REST = 2e-5;

  private static final double EVEN = 1e-3;
  private static final double PUSH = 1e-2;
  private static final double NUDGE = 1e-4;

  /** Noise holds far more of every mode than this share, so it has none that grows. */
  private static final double FADED = 1e-5;

  /** The share of a push that may be left in a pattern that has come back. */
  private static final double BACK = 0.02;

  /** The length of a way without repeats, over its reach, that calls for a twin: some 60 loops. */
  private static final double WANDERING = 200;

  /** The share of that reach by which a twin has parted. */
  private static final double PARTED = 0.3;

  /** What a test of evenness was made on. */
  private record Setting(boolean isCycle, BitSet lost) {}

  /** A pattern's contrast before and after a push, in the units of a spell. */
  private record Push(Spell units, double before, double after) {}

  private final Landscape landscape;
  private final DefinedModel model;
  private final FieldCourse course;
  private final Decline decline;
  private final Forcing forcing;

  /** When the fields were last disturbed. */
  private double since;

  private double period = Double.NaN;
  private double lastSwing;

  /** Where noise was last added, and the share of it that is left; NaN if it has grown. */
  private Optional<Setting> shaken = Optional.empty();

  private double left = Double.NaN;
  private Optional<Push> push = Optional.empty();

  /** The share of the push that was left when the pattern last rested. */
  private double lasting;

  /** The way since the last disturbance, or since the twin has parted, over its reach. */
  private double wandered;

  private Optional<FieldCourse> twin = Optional.empty();
  private boolean hasParted;

  Vigil(Landscape landscape, Forcing forcing, FieldCourse course) {
    this.landscape = landscape;
    this.forcing = forcing;
    this.course = course;
    model = landscape.model();
    decline = new Decline(course, model.definition().declared(), this::isPopulation);
  }

  private boolean isPopulation(int field) {
    return model.definition().states().get(field).isPopulation();
  }

  FieldFate fate() {
    // A start right on an equilibrium would never leave it.
    for (int field : living()) {
      double size = decline.size(field);
      course.change(field, value -> value + NUDGE * (isPopulation(field) ? value : size));
    }
    disturbed();
    while (course.time() < forcing.settled() && advance()) {
      since = course.time();
    }
    Optional<FieldFate.Kind> kind = Optional.empty();
    while (kind.isEmpty()) {
      var spell =
          new Spell(course, living(), Vectors.of(model.definition().declared(), decline::size));
      kind = watch(spell) ? judge(spell) : Optional.of(FieldFate.Kind.UNDECIDED);
    }
    boolean isKnown = kind.get() != FieldFate.Kind.UNDECIDED;
    return new FieldFate(
        kind.get(),
        isKnown ? lost() : where(field -> isPopulation(field) && course.farthest(field, 0) == 0),
        kind.get() == FieldFate.Kind.CYCLE ? period : Double.NaN,
        course.status());
  }

  private BitSet where(IntPredicate condition) {
    return Vectors.setOf(IntStream.range(0, model.definition().declared()).filter(condition));
  }

  private BitSet lost() {
    return where(decline::fades);
  }

  private int[] living() {
    return where(field -> !landscape.isFixed(field) && !decline.fades(field)).stream().toArray();
  }

  private boolean advance() {
    return course.work() < Math.min(MOST_STEPS, MOST_WORK / course.state.length)
        && course.advance();
  }

  /** Runs to the end of a spell, unless the run ends first. */
  private boolean watch(Spell spell) {
    double before = spell.from - since;
    double round =
        Math.max(
            Double.isNaN(period) ? 0 : period, forcing.periods().isEmpty() ? 0 : forcing.slowest());
    double shortest =
        Math.max(
            SHARE * (isFading() ? before : spell.from - model.from()),
            Math.max(2 * Vectors.largest(model.lags()), 4.5 * round));
    while (advance()) {
      spell.watch();
      double length = course.time() - spell.from;
      if (length >= shortest
          && (spell.steps >= FEWEST_STEPS || before > 0 && length > LONGEST * before)) {
        return true;
      }
    }
    return false;
  }

  /** Whether noise on even fields is being watched. */
  private boolean isFading() {
    return left > FADED;
  }

  private Optional<FieldFate.Kind> judge(Spell spell) {
    decline.add(spell);
    boolean isEven = spell.unevenness < EVEN;
    // The parts of a pattern go on shifting long after it has formed.
    boolean rests =
        spell.swing < REST || spell.swing < Math.min(EVEN * spell.unevenness, 0.8 * lastSwing);
    lastSwing = spell.swing;
    period = spell.period();
    left = spell.unevenness > 10 * PUSH ? Double.NaN : left;
    if (isFading() && isEven) {
      magnify(spell);
      return Optional.empty();
    }
    if (!Arrays.equals(spell.fields, living()) || !rests && Double.isNaN(period)) {
      return Optional.of(FieldFate.Kind.IRREGULAR).filter(kind -> isChaotic(spell));
    }
    if (decline.sow()) {
      disturbed();
      return Optional.empty();
    }
    return decline.isConfirmed() ? settled(spell, isEven, rests) : Optional.empty();
  }

  private Optional<FieldFate.Kind> settled(Spell spell, boolean isEven, boolean rests) {
    var setting = new Setting(!rests, lost());
    if (spell.fields.length > 0
        && (!shaken.equals(Optional.of(setting)) || isEven && Double.isNaN(left))) {
      shake(course, spell, PUSH);
      shaken = Optional.of(setting);
      left = isEven ? 1 : Double.NaN;
      disturbed();
      return Optional.empty();
    }
    return !rests
        ? Optional.of(FieldFate.Kind.CYCLE)
        : isEven
            ? Optional.of(FieldFate.Kind.STEADY)
            : Optional.of(FieldFate.Kind.PATTERN).filter(kind -> isBack(spell));
  }

  private void shake(FieldCourse shaking, Spell spell, double share) {
    for (int field : spell.fields) {
      shaking.shake(field, value -> share * (isPopulation(field) ? value : spell.sizes[field]));
    }
  }

  /** The power method: what is left of the noise is made large again, until all has faded. */
  private void magnify(Spell spell) {
    double factor = Math.min(1e3, PUSH / spell.unevenness);
    left /= factor;
    if (isFading()) {
      for (int field : spell.fields) {
        double mean = course.mean(field);
        double least = isPopulation(field) ? 0 : Double.NEGATIVE_INFINITY;
        course.change(field, value -> Math.max(least, mean + factor * (value - mean)));
      }
      disturbed();
    }
  }

  /** Whether a pattern has come back from a push. It gets another if it has settled elsewhere. */
  private boolean isBack(Spell spell) {
    double earlier = lasting;
    lasting =
        push.map(last -> (contrast(last.units) - last.before) / (last.after - last.before))
            .orElse(Double.NaN);
    if (Math.abs(lasting) < BACK) {
      return true;
    }
    if (push.isEmpty()
        || Math.abs(lasting - 1) > 0.5 && Math.abs(lasting - earlier) < Math.abs(lasting) / 10) {
      deepen(spell);
    }
    return false;
  }

  /** Pushes a pattern along itself, which is the way that a slow mode grows or fades. */
  private void deepen(Spell spell) {
    double before = contrast(spell);
    double factor = PUSH / Math.max(spell.unevenness, EVEN);
    for (int field : spell.fields) {
      double mean = course.mean(field);
      double size = spell.sizes[field];
      // A population keeps its total, and its empty places.
      double pivot = course.mean(field, i -> course.state[i] * (course.state[i] / mean));
      course.change(
          field,
          value ->
              isPopulation(field)
                  ? value * (1 + factor * (value - pivot) / size)
                  : value + factor * (value - mean));
    }
    disturbed();
    push = Optional.of(new Push(spell, before, contrast(spell)));
    lasting = 1;
  }

  /** It is the same wherever a pattern has moved to. */
  private double contrast(Spell spell) {
    double sum = 0;
    for (int field : spell.fields) {
      double mean = course.mean(field);
      sum += course.mean(field, i -> Math.pow((course.state[i] - mean) / spell.sizes[field], 2));
    }
    return Math.sqrt(sum);
  }

  /** Whether the fields have wandered for long, a twin has parted, and they have wandered again. */
  private boolean isChaotic(Spell spell) {
    wandered = spell.swing > Spell.LEAST_SWING ? wandered + spell.way / spell.reach : 0;
    if (twin.isPresent()) {
      FieldCourse other = twin.get();
      while (other.time() < course.time()
          && other.steps() < 2 * course.steps()
          && other.advance()) {
        // Only the end of the spell is compared.
      }
      if (spell.distance(other.at(course.time()), course.state) > PARTED * spell.reach
          && wandered > 0) {
        twin = Optional.empty();
        hasParted = true;
        wandered = 0;
      }
    } else if (wandered > WANDERING && !hasParted) {
      FieldCourse other = course.twin();
      shake(other, spell, NUDGE);
      other.disturbed();
      twin = Optional.of(other);
    }
    return hasParted && wandered > WANDERING;
  }

  private void disturbed() {
    course.disturbed();
    since = course.time();
    lastSwing = 0;
    wandered = 0;
    push = Optional.empty();
    twin = Optional.empty();
    hasParted = false;
  }
}
