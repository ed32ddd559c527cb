package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;

/**
 * The elements of large matrices that are 0. They are kept as one bit each, and have no statements.
 */
final class Zeros {

  private record Matrix(String name, List<Extent> extents, BitSet bits) {

    /** The position of an element, or -1. */
    int place(IntToDoubleFunction index) {
      int place = 0;
      for (int slot = 0; slot < extents.size(); slot++) {
        Extent extent = extents.get(slot);
        double value = index.applyAsDouble(slot);
        if (!(value >= extent.first() && value <= extent.last() && value == (int) value)) {
          return -1;
        }
        place = place * extent.size() + (int) value - extent.first();
      }
      return place;
    }

    int place(String element) {
      if (!element.startsWith(name)
          || !NUMBERS.matcher(element).region(name.length(), element.length()).matches()) {
        return -1;
      }
      String[] numbers = element.substring(name.length()).split("_");
      return numbers.length == extents.size() ? place(slot -> Integer.parseInt(numbers[slot])) : -1;
    }
  }

  private static final Pattern NUMBERS =
      Pattern.compile("(0|[1-9]\\d{0,8})(_(0|[1-9]\\d{0,8})){1,9}");

  private final List<Matrix> matrices = new ArrayList<>();

  /** Takes the zeros of a matrix, with the last index counting fastest. */
  void add(String name, List<Extent> extents, BitSet bits) {
    matrices.add(new Matrix(name, extents, bits));
  }

  boolean has(String name, int count, IntToDoubleFunction index) {
    for (Matrix matrix : matrices) {
      int place =
          matrix.extents.size() == count && matrix.name.equals(name) ? matrix.place(index) : -1;
      if (place >= 0 && matrix.bits.get(place)) {
        return true;
      }
    }
    return false;
  }

  boolean has(String element) {
    return matrices.stream()
        .anyMatch(matrix -> matrix.place(element) >= 0 && matrix.bits.get(matrix.place(element)));
  }

  /** Whether an element lies in one of the matrices, be it 0 or not. */
  boolean spans(String element) {
    return matrices.stream().anyMatch(matrix -> matrix.place(element) >= 0);
  }

  /** Notes that an element has a statement after all. */
  void remove(String element) {
    matrices.stream()
        .filter(matrix -> matrix.place(element) >= 0)
        .forEach(matrix -> matrix.bits.clear(matrix.place(element)));
  }
}
