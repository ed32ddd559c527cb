package org.trophic.numerics.space;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * An eigenvalue of minus the Laplacian with no flux through the boundary, and its eigenfunction at
 * any scale.
 */
public record Eigenmode(double eigenvalue, DoubleBinaryOperator shape) {
  /** The first modes of a rectangle centred on the origin; with a height of 0, of an interval. */
  public static List<Eigenmode> ofRectangle(double width, double height, int count) {
    var modes = new ArrayList<Eigenmode>();
    for (int j = 0; j < (height > 0 ? count : 1); j++) {
      // The mode (i, j) comes after (i + 1)(j + 1) - 1 others.
      for (int i = 0; (i + 1) * (j + 1) <= count; i++) {
        double across = Math.PI * i / width;
        double up = j == 0 ? 0 : Math.PI * j / height;
        modes.add(
            new Eigenmode(
                across * across + up * up,
                (x, y) -> Math.cos(across * (x + width / 2)) * Math.cos(up * (y + height / 2))));
      }
    }
    return modes.stream()
        .sorted(Comparator.comparingDouble(Eigenmode::eigenvalue))
        .limit(count)
        .toList();
  }

  /** The same mode of a domain that is larger by a factor. */
  public Eigenmode enlarged(double factor) {
    return new Eigenmode(
        eigenvalue / (factor * factor), (x, y) -> shape.applyAsDouble(x / factor, y / factor));
  }
}
