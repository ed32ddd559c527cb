package org.trophic.model;

/** A closed interval. */
public record Range(double low, double high) {
  public boolean contains(double value) {
    return low <= value && value <= high;
  }
}
