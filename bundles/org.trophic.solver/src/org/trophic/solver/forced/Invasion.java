package org.trophic.solver.forced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.cycle.Multipliers;

/**
 * How absent populations grow along a cycle. A trace of them obeys the linear equations exactly,
 * and the control of the steps is relative, so a run gives their growth to its full accuracy.
 */
record Invasion(Round round, int count, double[] point) {
  /** Those that feed one another, such as the stages of one species, invade together. */
  List<Multipliers.Invader> invaders() {
    int[] absent =
        Vectors.where(
            round.states,
            i -> round.isPopulation(i) && Vectors.largest(Vectors.pick(point, entries(i))) == 0);
    double[][] reached =
        Vectors.rows(absent.length, k -> image(entries(absent[k]), Round.TRACE, -1));
    double[][] feeds =
        Vectors.rows(
            absent.length,
            k ->
                Vectors.of(
                    absent.length,
                    i -> Vectors.largest(Vectors.pick(reached[k], entries(absent[i])))));
    var invaders = new ArrayList<Multipliers.Invader>();
    for (int[] block : Eigenvalues.blocks(feeds)) {
      int[] states = Arrays.stream(block).map(k -> absent[k]).toArray();
      invaders.add(
          new Multipliers.Invader(states, multipliers(entries(states), reached[block[0]])));
    }
    return invaders;
  }

  private List<Complex> multipliers(int[] entries, double[] reached) {
    // A trace must neither grow common nor underflow.
    double size = Vectors.largest(Vectors.pick(reached, entries));
    double trace = size > 1e-30 ? 1e-300 : size < 1e-290 ? 1e-20 : Round.TRACE;
    double[] base =
        Vectors.pick(
            entries.length == 1 && trace == Round.TRACE ? reached : image(entries, trace, -1),
            entries);
    return entries.length == 1
        ? List.of(new Complex(base[0] / trace))
        : Shooting.spectrum(
            Vectors.rows(
                entries.length,
                k ->
                    Vectors.times(
                        2 / trace,
                        Vectors.minus(
                            Vectors.pick(image(entries, trace, entries[k]), entries), base))));
  }

  private int[] entries(int... states) {
    return Vectors.where(point.length, i -> Arrays.binarySearch(states, round.owner(i)) >= 0);
  }

  /** One entry may have half as much again. Alone it would make a past that is partly negative. */
  private double[] image(int[] entries, double trace, int raised) {
    double[] seeded = point.clone();
    Arrays.stream(entries).forEach(i -> seeded[i] = i == raised ? 1.5 * trace : trace);
    return round.advance(seeded, count);
  }

  /** By the power method; the commonest has the given size. */
  double[] invaded(int[] states, double size) {
    double[] mixed = image(entries(states), Round.TRACE, -1);
    for (int i = 0; i < 12; i++) {
      mixed = round.advance(scaled(mixed, states, Round.TRACE), count);
    }
    return scaled(mixed, states, size);
  }

  private double[] scaled(double[] mixed, int[] states, double size) {
    double largest = Vectors.largest(Vectors.pick(mixed, states));
    return Vectors.of(
        point.length,
        i -> point[i] == 0 && round.isPopulation(i) ? mixed[i] / largest * size : point[i]);
  }
}
