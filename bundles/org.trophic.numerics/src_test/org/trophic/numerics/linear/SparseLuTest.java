package org.trophic.numerics.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseLuTest {
  @Test
  void solvesRandomSparseSystems() {
    var random = new Random(1);
    for (int size = 1; size < 60; size++) {
      int[] rows = random.ints(3 * size, 0, size).toArray();
      int[] columns = random.ints(3 * size, 0, size).toArray();
      double[] solution = random.doubles(size).toArray();
      double[] vector = new double[size];
      var lu = new SparseLu(size, rows, columns);
      for (int entry = 0; entry < 4 * size; entry++) {
        int row = entry < size ? entry : rows[entry - size];
        int column = entry < size ? entry : columns[entry - size];
        double value = entry < size ? 10 : random.nextDouble(-1, 1);
        lu.values()[lu.place(row, column)] += value;
        vector[row] += value * solution[column];
      }
      lu.factor();
      lu.solve(vector);
      assertArrayEquals(solution, vector, 1e-13);
    }
  }

  @Test
  void onePreyWithManyPredatorsFillsNothingIn() {
    assertEquals(
        3 * 1000 - 2,
        new SparseLu(1000, new int[999], IntStream.range(1, 1000).toArray()).values().length);
  }
}
