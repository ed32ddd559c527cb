package org.trophic.solver.sweep;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;

/**
 * Keeps the names of a table's columns apart. Trophic's own names stay, and the model's give way.
 */
public final class Headings {
  private Headings() {}

  /**
   * The names, those that are taken with the prefix before them, as often as it takes to be new.
   */
  public static List<String> apart(List<String> names, Collection<String> taken, String prefix) {
    var used = new HashSet<>(names);
    used.addAll(taken);
    var headings = new ArrayList<String>();
    for (String name : names) {
      String heading = name;
      while (taken.contains(name) && !used.add(heading)) {
        heading = prefix + heading;
      }
      headings.add(heading);
    }
    return List.copyOf(headings);
  }
}
