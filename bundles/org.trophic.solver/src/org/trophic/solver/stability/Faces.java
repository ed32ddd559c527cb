package org.trophic.solver.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.trophic.numerics.linear.Vectors;

/** The faces worth searching: those that the flow cannot leave. */
final class Faces {
  /** Up to this many populations, every subset is tried. */
  private static final int MOST_POPULATIONS = 11;

  final List<Face> faces;
  final Optional<String> leftOut;

  Faces(Equations equations, double[] parameters, double[] scales) {

    // A population with a source, such as a memory, is present whenever its source is; others may
    // be absent alone.
    int[] populations =
        Vectors.where(equations.model().definition().declared(), equations::isPopulation);
    boolean all = populations.length <= MOST_POPULATIONS;
    Stream<BitSet> subsets =
        all
            ? LongStream.range(0, 1L << populations.length)
                .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
            : nearlyEmptyOrFull(populations.length);
    faces =
        subsets
            .map(subset -> subset.stream().map(i -> populations[i]))
            .map(chosen -> closure(equations, parameters, scales, chosen))
            .distinct()
            .sorted(Comparator.comparingInt(BitSet::cardinality))
            .map(present -> new Face(equations, present, scales))
            .toList();
    leftOut =
        all
            ? Optional.empty()
            : Optional.of(
                "With "
                    + populations.length
                    + " populations there are too many faces to search them all. Searched were those where"
                    + " all are present, or at most one, or the first and one other"
                    + (populations.length <= 60 ? ", or all but one" : "")
                    + ", and those to which invasions led from many starts; the other faces were left out.");
  }

  private static Stream<BitSet> nearlyEmptyOrFull(int count) {
    var subsets = new ArrayList<>(List.of(new BitSet(), Vectors.setOf(IntStream.range(0, count))));
    for (int i = 0; i < count; i++) {
      int one = i;
      subsets.addAll(
          List.of(Vectors.setOf(IntStream.of(one)), Vectors.setOf(IntStream.of(0, one))));
      if (count <= 60) {
        subsets.add(Vectors.setOf(IntStream.range(0, count).filter(other -> other != one)));
      }
    }
    return subsets.stream();
  }

  /** Adds the populations that are fed from those present, at each of a few unrelated states. */
  static BitSet closure(
      Equations equations, double[] parameters, double[] scales, IntStream populations) {
    BitSet present = Vectors.setOf(populations);
    for (int before = -1; before < present.cardinality(); ) {
      before = present.cardinality();
      BitSet fed = Vectors.setOf(IntStream.range(0, scales.length).filter(equations::isPopulation));
      for (double size : new double[] {0.013, 0.77, 41}) {
        double[] state =
            Vectors.of(scales.length, i -> size * scales[i] * (1.3 + Math.sin(i * size)));
        Arrays.setAll(state, i -> present.get(i) || !equations.isPopulation(i) ? state[i] : 0);
        double[] rates = equations.rates(state, parameters);
        fed.and(Vectors.setOf(IntStream.range(0, rates.length).filter(i -> rates[i] != 0)));
      }
      present.or(fed);
    }
    return present;
  }
}
