package org.trophic.solver.stability;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Vectors;

/**
 * Which absent populations are fed by those present, as judged at each of a few unrelated states.
 */
final class Feeding {
  private final Equations equations;
  private final double[] parameters;
  private final double[][] probes;
  private final BitSet populations;

  Feeding(Equations equations, double[] parameters, double[] scales) {
    this.equations = equations;
    this.parameters = parameters;
    probes =
        DoubleStream.of(0.013, 0.77, 41)
            .mapToObj(
                size ->
                    Vectors.of(scales.length, i -> size * scales[i] * (1.3 + Math.sin(i * size))))
            .toArray(double[][]::new);
    populations = Vectors.setOf(IntStream.range(0, scales.length).filter(equations::isPopulation));
  }

  private BitSet newcomers(BitSet present) {
    var absent = (BitSet) populations.clone();
    absent.andNot(present);
    var fed = (BitSet) absent.clone();
    for (int probe = 0; probe < probes.length && !fed.isEmpty(); probe++) {
      double[] state = probes[probe].clone();
      for (int i = absent.nextSetBit(0); i >= 0; i = absent.nextSetBit(i + 1)) {
        state[i] = 0;
      }
      double[] rates = equations.rates(state, parameters);
      for (int i = fed.nextSetBit(0); i >= 0; i = fed.nextSetBit(i + 1)) {
        fed.set(i, rates[i] != 0);
      }
    }
    return fed;
  }

  /** Adds to some populations all that they feed, at first hand or not. */
  BitSet closure(BitSet present) {
    return closure(present, newcomer -> {});
  }

  private BitSet closure(BitSet present, IntConsumer arrival) {
    for (BitSet fed = newcomers(present); !fed.isEmpty(); fed = newcomers(present)) {
      present.or(fed);
      fed.stream().forEach(arrival);
    }
    return present;
  }

  /**
   * The closure of a closed set with each of some populations, by their states. A newcomer brings
   * its own closure along if that is known, and otherwise has its turn next. So a long chain is
   * walked only once.
   */
  BitSet[] withEach(BitSet closed, int[] added) {
    var closures = new BitSet[probes[0].length];
    var agenda = new ArrayDeque<>(Arrays.stream(added).boxed().toList());
    closed.stream().forEach(member -> closures[member] = closed);
    while (!agenda.isEmpty()) {
      int one = agenda.removeFirst();
      if (closures[one] == null) {
        var present = (BitSet) closed.clone();
        present.set(one);
        closures[one] =
            closure(
                present,
                newcomer -> {
                  if (closures[newcomer] == null) {
                    agenda.addFirst(newcomer);
                  } else {
                    present.or(closures[newcomer]);
                  }
                });
      }
    }
    return closures;
  }
}
