package org.trophic.numerics.chance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Dynamics;

/** Things that occur one by one, each at its rate, and change the state. One thread uses them. */
public final class Processes {
  /** A negative rate that is this small beside the greatest total so far is a rounded 0. */
  private static final double ROUNDING = 1e-13;

  /** The rates of the processes in one cluster. */
  public interface Rates {
    void of(int cluster, double time, double[] state, double[] rates);
  }

  /**
   * What one process reads and does.
   *
   * @param amounts by which it changes each of its components
   * @param varying gives the amounts, if they are not always the same
   */
  public record Process(
      int[] read, int[] changed, double[] amounts, Optional<Dynamics.Function> varying) {}

  final Process[] all;
  final Function<int[][], Rates> inClusters;
  private final Dynamics.Function together;
  final double[] floors;
  private final double[] rates;
  private final double[] sums;

  /**
   * Two changes for each process, of which the second may be 0, so that no branch depends on which
   * occurs. They need no care while their components are above their margins, which for a process
   * of another kind is never.
   */
  private final int[] targets;

  private final double[] changes;
  private final double[] margins;
  private final BitSet blocked = new BitSet();
  private double greatest;
  private int faulty;

  /** The last function takes the processes of each cluster. */
  public Processes(
      List<Process> all,
      List<Boolean> nonNegative,
      Dynamics.Function together,
      Function<int[][], Rates> inClusters) {
    this.all = all.toArray(Process[]::new);
    this.together = together;
    this.inClusters = inClusters;
    floors = Vectors.of(nonNegative.size(), i -> nonNegative.get(i) ? 0 : Double.NEGATIVE_INFINITY);
    rates = new double[all.size()];
    sums = new double[all.size()];
    targets = new int[2 * all.size()];
    changes = new double[targets.length];
    margins =
        Vectors.of(
            targets.length,
            slot -> slot % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    for (int k = 0; k < all.size(); k++) {
      Process own = all.get(k);
      for (int j = 0;
          own.varying.isEmpty() && own.changed.length <= 2 && j < own.changed.length;
          j++) {
        targets[2 * k + j] = own.changed[j];
        changes[2 * k + j] = own.amounts[j];
        margins[2 * k + j] = 2e-9 * Math.abs(own.amounts[j]) - own.amounts[j];
      }
    }
  }

  void begin() {
    blocked.clear();
    greatest = 0;
  }

  /** The processes that in this run would have made a component negative, and so did not occur. */
  public BitSet blocked() {
    return blocked;
  }

  /** The sum of all rates, or NaN if one is {@link #faulty}. */
  double total(double time, double[] state, double[] delayed) {
    together.evaluate(time, state, delayed, rates);
    double total = 0;
    for (int k = 0; k < rates.length; k++) {
      total += isPlain(rates[k]) ? rates[k] : checked(k, rates[k]);
      sums[k] = total;
    }
    greatest = total > greatest ? total : greatest;
    return total;
  }

  static boolean isPlain(double rate) {
    return rate >= 0 && rate < 1e300;
  }

  /** A rate, or NaN if it is not one. */
  double checked(int process, double rate) {
    if (rate >= -ROUNDING * Math.max(greatest, positivePart(rate)) && rate < 1e300) {
      rates[process] = Math.max(0, rate);
      return rates[process];
    }
    rates[process] = rate;
    faulty = process;
    return Double.NaN;
  }

  private double positivePart(double rate) {
    return rate < 0 && greatest == 0 ? Arrays.stream(rates).filter(each -> each > 0).sum() : 0;
  }

  int faulty() {
    return faulty;
  }

  /** As the last {@link #total} or {@link #checked} found it. */
  double rate(int process) {
    return rates[process];
  }

  /** The process on which a level from 0 to below the last total falls. */
  int at(double level) {
    return place(sums, level);
  }

  /** The first of some running sums that is above a level. Signs are counted, to spare a branch. */
  static int place(double[] sums, double level) {
    long place = sums.length - 1;
    for (int k = 0; k < sums.length - 1; k++) {
      place += Double.doubleToRawLongBits(level - sums[k]) >> 63;
    }
    return (int) place;
  }

  /** Lets a process occur, and notes the time for the components that it leaves at 0. */
  void fire(int process, double time, double[] state, double[] delayed, double[] emptied) {
    int first = 2 * process;
    double one = state[targets[first]];
    double other = state[targets[first + 1]];
    if (one > margins[first] && other > margins[first + 1]) {
      // The second comes first, since if it is 0 it may have the same target.
      state[targets[first + 1]] = other + changes[first + 1];
      state[targets[first]] = one + changes[first];
    } else {
      fireCarefully(process, time, state, delayed, emptied);
    }
  }

  private void fireCarefully(
      int process, double time, double[] state, double[] delayed, double[] emptied) {
    Process fired = all[process];
    int[] changed = fired.changed;
    double[] amounts = fired.amounts;
    if (fired.varying.isPresent()) {
      fired.varying.get().evaluate(time, state, delayed, amounts);
    }
    for (int j = 0; j < changed.length; j++) {
      double after = state[changed[j]] + amounts[j];
      if (after <= 0 && !permits(process, j, after, time, emptied)) {
        return;
      }
    }
    for (int j = 0; j < changed.length; j++) {
      double after = state[changed[j]] + amounts[j];
      state[changed[j]] = Math.abs(after) < 1e-9 * Math.abs(amounts[j]) ? 0 : after;
    }
  }

  private boolean permits(int process, int slot, double after, double time, double[] emptied) {
    int component = all[process].changed[slot];
    if (after + 1e-9 * Math.abs(all[process].amounts[slot]) < floors[component]) {
      blocked.set(process);
      return false;
    }
    emptied[component] = all[process].amounts[slot] == 0 ? emptied[component] : time;
    return true;
  }
}
