package org.trophic.solver;

/**
 * A model file that a family ships.
 *
 * @noimplement Examples come from the catalogue.
 */
public interface Example {
  String name();

  /** The id of its family. */
  String family();

  String text();

  /** What it shows: the comment on its first line. */
  default String description() {
    return text()
        .lines()
        .findFirst()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.substring(1).strip())
        .orElse("");
  }
}
