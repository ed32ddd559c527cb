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

/**
 * A {@link LinearSystem} that keeps only the entries that are not 0.
 *
 * @param links how many of the last components are sums that many rows share. The row of such a one
 *     gives its value and not its rate, and reads no later link
 */
public record SparseSystem(
    SparseMatrix present,
    SparseMatrix delayed,
    int[] components,
    double[] lags,
    Validity validity,
    int links) {
  static SparseSystem of(LinearSystem system) {
    return new SparseSystem(
        SparseMatrix.of(system.present()),
        SparseMatrix.of(system.delayed()),
        system.components(),
        system.lags(),
        system.validity(),
        0);
  }

  public LinearSystem dense() {
    SparseSystem plain = unlinked();
    return new LinearSystem(
        plain.present.dense(), plain.delayed.dense(), components, lags, validity);
  }

  /** How many components it has, the links among them. */
  int size() {
    return present.size();
  }

  /** How many have rates. */
  public int states() {
    return size() - links;
  }

  /** The same system without links, by the chain rule. */
  public SparseSystem unlinked() {
    return links == 0
        ? this
        : new SparseSystem(
            unlinked(present, states()),
            unlinked(delayed, lags.length),
            components,
            lags,
            validity,
            0);
  }

  private SparseMatrix unlinked(SparseMatrix part, int width) {
    var rows = new SparseVector[size()];
    var sum = new SparseVector.Sum(width);
    for (int turn = 0; turn < size(); turn++) {
      int row = (states() + turn) % size();
      for (int column : part.row(row).places()) {
        sum.add(column, column < width ? part.get(row, column) : 0);
      }
      for (int column : present.row(row).places()) {
        if (column >= states()) {
          sum.add(present.get(row, column), rows[column]);
        }
      }
      rows[row] = sum.take();
    }
    return SparseMatrix.of(states(), width, row -> rows[row]);
  }

  public SparseSystem withLags(double[] others) {
    return new SparseSystem(present, delayed, components, others, validity, links);
  }

  public SparseSystem withPresent(SparseMatrix other) {
    return new SparseSystem(other, delayed, components, lags, validity, links);
  }

  /** The Jacobian of the same system without delay. */
  public SparseMatrix undelayed() {
    return lags.length == 0 ? unlinked().present : unlinked().joined(value -> value);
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
    return magnitudes().blocks().stream()
        .filter(block -> block[0] < states())
        .map(this::restrictedTo)
        .toList();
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
        validity,
        (int) Arrays.stream(block).filter(i -> i >= states()).count());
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
        validity,
        links);
  }

  /**
   * The radii of Gershgorin's discs about the present diagonal, if the delays amplify by at most a
   * factor. They are tight only in balanced units.
   */
  double[] radii(double amplification) {
    double[] radii = new double[size()];
    for (int turn = 0; turn < size(); turn++) {
      int row = (states() + turn) % size();
      radii[row] = amplification * delayed.row(row).size();
      for (int column : present.row(row).places()) {
        radii[row] +=
            column == row
                ? 0
                : Math.abs(present.get(row, column)) * (column < states() ? 1 : radii[column]);
      }
    }
    return Arrays.copyOf(radii, states());
  }
}
