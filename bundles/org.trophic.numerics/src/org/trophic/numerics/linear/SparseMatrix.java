package org.trophic.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A matrix by its sparse rows. */
public record SparseMatrix(List<SparseVector> rows, int width) {
  public static SparseMatrix of(double[][] dense) {
    return of(
        dense.length, dense.length == 0 ? 0 : dense[0].length, i -> SparseVector.of(dense[i]));
  }

  /** The matrix whose rows a function gives, in order. */
  public static SparseMatrix of(int size, int width, IntFunction<SparseVector> row) {
    var rows = new ArrayList<SparseVector>(size);
    for (int i = 0; i < size; i++) {
      rows.add(row.apply(i));
    }
    return new SparseMatrix(Collections.unmodifiableList(rows), width);
  }

  /** How many rows it has. */
  public int size() {
    return rows.size();
  }

  public SparseVector row(int index) {
    return rows.get(index);
  }

  public double get(int row, int column) {
    return row(row).get(column);
  }

  /** How many entries are not 0. */
  public int count() {
    return rows.stream().mapToInt(SparseVector::count).sum();
  }

  /** The row of each entry. */
  public int[] entryRows() {
    return IntStream.range(0, size())
        .flatMap(i -> Arrays.stream(row(i).places()).map(any -> i))
        .toArray();
  }

  public int[] entryColumns() {
    return rows.stream().flatMapToInt(row -> Arrays.stream(row.places())).toArray();
  }

  public double[] entryValues() {
    return rows.stream().flatMapToDouble(row -> Arrays.stream(row.values())).toArray();
  }

  public boolean isFinite() {
    return rows.stream().allMatch(row -> Double.isFinite(Vectors.largest(row.values())));
  }

  public double[][] dense() {
    double[][] dense = new double[size()][];
    Arrays.setAll(dense, i -> row(i).dense(width));
    return dense;
  }

  /** The rows and columns at some ascending places of a square matrix. */
  public SparseMatrix pick(int[] places) {
    return places.length == size()
        ? this
        : of(places.length, places.length, i -> row(places[i]).pick(places));
  }

  /** The square matrix with a function of the row added to its diagonal. */
  public SparseMatrix plusDiagonal(IntToDoubleFunction amount) {
    var sum = new SparseVector.Sum(width);
    return of(
        size(),
        width,
        i -> {
          double added = amount.applyAsDouble(i);
          return added == 0 ? row(i) : sum.add(1, row(i)).add(i, added).take();
        });
  }

  /**
   * The matrix in other units: each entry is times the exponential of its column's level less its
   * row's.
   */
  public SparseMatrix scaled(double[] rowLevels, double[] columnLevels) {
    return of(
        size(),
        width,
        i -> {
          SparseVector row = row(i);
          return new SparseVector(
              row.places(),
              Vectors.of(
                  row.count(),
                  k -> row.values()[k] * Math.exp(columnLevels[row.places()[k]] - rowLevels[i])));
        });
  }

  /**
   * The sets of indices of a square matrix that all reach one another through its entries (Tarjan
   * 1972). Each is ascending, and so are their first members.
   */
  public List<int[]> blocks() {
    int size = size();
    int[][] byFirst = new int[size][];
    int[] path = new int[size];
    int[] tried = new int[size];
    // Those that were reached and have no block yet; each one's place among them, from 1; and the
    // lowest place that it reaches.
    int[] open = new int[size];
    int[] place = new int[size];
    int[] lowest = new int[size];
    for (int root = 0, opened = 0; root < size; root++) {
      path[0] = root;
      for (int depth = place[root] == 0 ? 0 : -1; depth >= 0; ) {
        int node = path[depth];
        if (place[node] == 0) {
          open[opened++] = node;
          place[node] = opened;
          lowest[node] = opened;
        }
        int[] next = row(node).places();
        for (; tried[node] < next.length && place[next[tried[node]]] > 0; tried[node]++) {
          lowest[node] = Math.min(lowest[node], lowest[next[tried[node]]]);
        }
        if (tried[node] < next.length) {
          path[++depth] = next[tried[node]];
          continue;
        }
        depth--;
        if (lowest[node] == place[node]) {
          int[] block = Arrays.copyOfRange(open, place[node] - 1, opened);
          opened -= block.length;
          Arrays.sort(block);
          byFirst[block[0]] = block;
          for (int member : block) {
            lowest[member] = Integer.MAX_VALUE;
          }
        }
      }
    }
    return Arrays.stream(byFirst).filter(Objects::nonNull).toList();
  }
}
