package org.trophic.io.data;

import java.util.Optional;

/**
 * Something that speaks against a reading of a table.
 *
 * @param remedy present if the table is refused for it, unless the user asks to pool its rows
 */
record Doubt(String fault, Optional<String> remedy) {
  static Doubt slight(String fault) {
    return new Doubt(fault, Optional.empty());
  }

  boolean isGrave() {
    return remedy.isPresent();
  }

  static Doubt grave(String fault, String remedy) {
    return new Doubt(fault, Optional.of(remedy));
  }
}
