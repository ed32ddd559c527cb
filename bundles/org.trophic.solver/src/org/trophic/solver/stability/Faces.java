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

  /** Up to this many, each is left out in turn. */
  private static final int MOST_OMITTED = 60;

  /**
   * How many entries the Jacobians of all faces may have: those of 400 species, alone and with the
   * first.
   */
  private static final double MOST_ENTRIES = 1.3e8;

  final List<Face> faces;
  final Optional<String> leftOut;

  Faces(Equations equations, double[] parameters, double[] scales) {
    var feeding = new Feeding(equations, parameters, scales);
    // A population with a source, such as a memory, is present whenever its source is; others may
    // be absent alone.
    int[] populations =
        Vectors.where(equations.model().definition().declared(), equations::isPopulation);
    boolean all = populations.length <= MOST_POPULATIONS;
    List<BitSet> sets =
        (all ? every(populations).map(feeding::closure) : nearlyEmptyOrFull(populations, feeding))
            .distinct()
            .toList();
    long most = all ? sets.size() : (long) (MOST_ENTRIES / scales.length / scales.length);
    faces =
        sets.stream()
            .limit(most)
            .sorted(Comparator.comparingInt(BitSet::cardinality))
            .map(present -> new Face(equations, present, scales))
            .toList();
    leftOut =
        all
            ? Optional.empty()
            : Optional.of(
                "With "
                    + populations.length
                    + " populations there are too many faces to search them all. Searched were "
                    + (sets.size() > most ? "the first " + most + " of " : "")
                    + "those where all are present, or at most one, or the first and one other"
                    + (populations.length <= MOST_OMITTED ? ", or all but one" : "")
                    + ", and those to which invasions led from many starts; the other faces were left out.");
  }

  private static Stream<BitSet> every(int[] populations) {
    return LongStream.range(0, 1L << populations.length)
        .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
        .map(subset -> Vectors.setOf(subset.stream().map(i -> populations[i])));
  }

  private static Stream<BitSet> nearlyEmptyOrFull(int[] populations, Feeding feeding) {
    BitSet none = feeding.closure(new BitSet());
    BitSet[] alone = feeding.withEach(none, populations);
    BitSet[] withFirst = feeding.withEach(alone[populations[0]], populations);
    var sets =
        new ArrayList<>(List.of(none, feeding.closure(Vectors.setOf(Arrays.stream(populations)))));
    for (int one : populations) {
      sets.addAll(List.of(alone[one], withFirst[one]));
      if (populations.length <= MOST_OMITTED) {
        sets.add(
            feeding.closure(
                Vectors.setOf(Arrays.stream(populations).filter(other -> other != one))));
      }
    }
    return sets.stream();
  }

  /** Some populations with all that they feed. */
  static BitSet closure(
      Equations equations, double[] parameters, double[] scales, IntStream populations) {
    return new Feeding(equations, parameters, scales).closure(Vectors.setOf(populations));
  }
}
