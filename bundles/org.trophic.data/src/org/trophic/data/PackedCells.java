package org.trophic.data;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** The cells of a row in one text, which takes half the memory of a text for each. */
final class PackedCells extends AbstractList<String> implements RandomAccess {
  private final String text;
  private final int[] ends;

  PackedCells(List<String> cells) {
    text = String.join("", cells);
    ends = cells.stream().mapToInt(String::length).toArray();
    for (int i = 1; i < ends.length; i++) {
      ends[i] += ends[i - 1];
    }
  }

  @Override
  public String get(int column) {
    return text.substring(column == 0 ? 0 : ends[column - 1], ends[column]);
  }

  @Override
  public int size() {
    return ends.length;
  }
}
