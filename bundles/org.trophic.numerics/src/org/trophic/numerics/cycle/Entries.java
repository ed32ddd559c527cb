package org.trophic.numerics.cycle;

import java.util.Arrays;

/** A growing list of values, each with its place. */
final class Entries {
  private int[] places;
  private double[] values;
  private int size;

  Entries(int room) {
    places = new int[room];
    values = new double[room];
  }

  void add(int place, double value) {
    if (size == places.length) {
      places = Arrays.copyOf(places, 2 * size + 1);
      values = Arrays.copyOf(values, 2 * size + 1);
    }
    places[size] = place;
    values[size++] = value;
  }

  int size() {
    return size;
  }

  int[] places() {
    return size == places.length ? places : Arrays.copyOf(places, size);
  }

  double[] values() {
    return size == values.length ? values : Arrays.copyOf(values, size);
  }
}
