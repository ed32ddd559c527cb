package org.trophic.data;

import java.util.Optional;

/**
 * Something that speaks against a reading of a table.
 *
 * @param remedy present if the table is refused for it, unless the user asks to pool its rows
 */
public record Doubt(String fault, Optional<String> remedy) {
  public static Doubt slight(String fault) {
    return new Doubt(fault, Optional.empty());
  }

  public boolean isGrave() {
    return remedy.isPresent();
  }

  public static Doubt grave(String fault, String remedy) {
    return new Doubt(fault, Optional.of(remedy));
  }
}
