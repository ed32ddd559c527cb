package org.trophic.numerics.spectrum;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import org.trophic.numerics.linear.Balance;
import org.trophic.numerics.linear.SparseMatrix;
import org.trophic.numerics.linear.SparseVector;
import org.trophic.numerics.linear.Vectors;

/** A {@link LinearSystem} that keeps only the entries that are not 0. */
public record SparseSystem(
    SparseMatrix present,
    SparseMatrix delayed,
    int[] components,
    double[] lags,
    Validity validity) {
  static SparseSystem of(LinearSystem system) {
    return new SparseSystem(
        SparseMatrix.of(system.present()),
        SparseMatrix.of(system.delayed()),
        system.components(),
        system.lags(),
        system.validity());
  }

  public LinearSystem dense() {
    return new LinearSystem(present.dense(), delayed.dense(), components, lags, validity);
  }

  public int size() {
    return present.size();
  }

  public SparseSystem withLags(double[] others) {
    return new SparseSystem(present, delayed, components, others, validity);
  }

  public SparseSystem withPresent(SparseMatrix other) {
    return new SparseSystem(other, delayed, components, lags, validity);
  }

  /** The Jacobian of the same system without delay. */
  public SparseMatrix undelayed() {
    return lags.length == 0 ? present : joined(value -> value);
  }

  /** The entries' magnitudes, present and delayed together. */
  SparseMatrix magnitudes() {
    return joined(Math::abs);
  }

  private SparseMatrix joined(DoubleUnaryOperator function) {
    var sum = new SparseVector.Sum(size());
    return SparseMatrix.of(
        size(),
        size(),
        row -> {
          SparseVector now = present.row(row);
          SparseVector past = delayed.row(row);
          for (int k = 0; k < now.count(); k++) {
            sum.add(now.places()[k], function.applyAsDouble(now.values()[k]));
          }
          for (int k = 0; k < past.count(); k++) {
            sum.add(components[past.places()[k]], function.applyAsDouble(past.values()[k]));
          }
          return sum.take();
        });
  }

  /** The systems of the sets of components that all act on one another. Each has its own roots. */
  public List<SparseSystem> blocks() {
    return magnitudes().blocks().stream().map(this::restrictedTo).toList();
  }

  /** The system of some components alone, keeping only the delays that act on them with a lag. */
  private SparseSystem restrictedTo(int[] block) {
    IntUnaryOperator place = j -> Arrays.binarySearch(block, components[j]);
    var acting = new BitSet();
    var sum = new SparseVector.Sum(block.length);
    SparseMatrix now =
        SparseMatrix.of(
            block.length,
            block.length,
            i -> {
              sum.add(1, present.row(block[i]).pick(block));
              for (int j : delayed.row(block[i]).places()) {
                if (place.applyAsInt(j) >= 0 && lags[j] == 0) {
                  sum.add(place.applyAsInt(j), delayed.get(block[i], j));
                } else if (place.applyAsInt(j) >= 0) {
                  acting.set(j);
                }
              }
              return sum.take();
            });
    int[] kept = acting.stream().toArray();
    return new SparseSystem(
        now,
        SparseMatrix.of(block.length, kept.length, i -> delayed.row(block[i]).pick(kept)),
        Arrays.stream(kept).map(place).toArray(),
        Vectors.pick(lags, kept),
        validity);
  }

  /**
   * An irreducible system in units in which its couplings are of like size. The roots are the same.
   */
  SparseSystem balanced() {
    double[] levels = Balance.levels(magnitudes());
    return new SparseSystem(
        present.scaled(levels, levels),
        delayed.scaled(levels, Vectors.pick(levels, components)),
        components,
        lags,
        validity);
  }

  /** A rate that bounds every root in the right half plane. It is tight only in balanced units. */
  double bound() {
    return Vectors.largest(
        Vectors.of(size(), row -> present.row(row).size() + delayed.row(row).size()));
  }
}
