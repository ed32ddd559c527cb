package org.trophic.numerics.linear;

import java.util.Arrays;
import java.util.BitSet;

/** The entries of a vector that are not 0, by ascending place. */
public record SparseVector(int[] places, double[] values) {
  private static final SparseVector ZERO = new SparseVector(new int[0], new double[0]);

  public static SparseVector of(double[] dense) {
    int count = 0;
    for (double value : dense) {
      count += value != 0 ? 1 : 0;
    }
    int[] places = new int[count];
    for (int place = 0, next = 0; next < count; place++) {
      if (dense[place] != 0) {
        places[next++] = place;
      }
    }
    return new SparseVector(places, Vectors.pick(dense, places));
  }

  /** How many entries it has. */
  public int count() {
    return places.length;
  }

  public double get(int place) {
    boolean full = place < places.length && places[place] == place;
    int entry = full ? place : Arrays.binarySearch(places, place);
    return entry < 0 ? 0 : values[entry];
  }

  public double[] dense(int size) {
    double[] dense = new double[size];
    for (int entry = 0; entry < places.length; entry++) {
      dense[places[entry]] = values[entry];
    }
    return dense;
  }

  /** The entries at some ascending places, numbered anew. */
  public SparseVector pick(int[] chosen) {
    int[] kept = new int[Math.min(places.length, chosen.length)];
    double[] picked = new double[kept.length];
    int count = 0;
    for (int entry = 0; entry < places.length; entry++) {
      int place = Arrays.binarySearch(chosen, places[entry]);
      if (place >= 0) {
        kept[count] = place;
        picked[count++] = values[entry];
      }
    }
    return new SparseVector(Arrays.copyOf(kept, count), Arrays.copyOf(picked, count));
  }

  /** The sum of the entries' magnitudes. */
  public double size() {
    return Arrays.stream(values).map(Math::abs).sum();
  }

  public double dot(double[] dense) {
    double sum = 0;
    for (int entry = 0; entry < places.length; entry++) {
      sum += values[entry] * dense[places[entry]];
    }
    return sum;
  }

  /** Adds up one vector after another, each in a time that its own entries decide. */
  public static final class Sum {
    private final double[] totals;
    private final BitSet touched = new BitSet();

    public Sum(int size) {
      totals = new double[size];
    }

    public Sum add(int place, double value) {
      if (value != 0) {
        totals[place] += value;
        touched.set(place, totals[place] != 0);
      }
      return this;
    }

    public Sum add(double factor, SparseVector vector) {
      for (int entry = 0; factor != 0 && entry < vector.places.length; entry++) {
        add(vector.places[entry], factor * vector.values[entry]);
      }
      return this;
    }

    /** Gives the sum, and starts again from 0. */
    public SparseVector take() {
      if (touched.isEmpty()) {
        return ZERO;
      }
      int[] places = new int[touched.cardinality()];
      double[] values = new double[places.length];
      for (int entry = 0, place = -1; entry < places.length; entry++) {
        place = touched.nextSetBit(place + 1);
        places[entry] = place;
        values[entry] = totals[place];
        totals[place] = 0;
      }
      touched.clear();
      return new SparseVector(places, values);
    }
  }
}
