package org.trophic.solver.exchange;

import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.trophic.model.ModelException;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Trait;
import org.trophic.model.syntax.Span;

/**
 * What a target can express, and how it spells names.
 *
 * @param title as refusals name it
 * @param reserved the names that it, or what we write for it, uses
 * @param longestName beyond which names are cut; if there is such a limit, letter case does not
 *     count
 * @param mostKnots of an input that is written out as a formula; 0 if the target interpolates by
 *     itself
 */
public record Dialect(
    String title, Set<Trait> takes, Pattern reserved, OptionalInt longestName, int mostKnots) {
  void check(DefinedModel model) {
    for (Trait trait : Trait.values()) {
      if (!takes.contains(trait)) {
        trait
            .placeIn(model.definition())
            .ifPresent(
                place -> {
                  throw refusal(model, place, trait.word());
                });
      }
    }
  }

  public ModelException refusal(DefinedModel model, Span place, String what) {
    return new ModelException(
        model.located(place, "%s cannot be written as %s".formatted(what, title)));
  }

  /** A user's words on one line. */
  public static String plain(String words) {
    return words.replaceAll("[\\p{C}\\p{Z}]+", " ").strip();
  }

  /** The same, and short. */
  public static String line(String words) {
    return plain(words).replaceFirst("^(.{200}).+", "$1...");
  }
}
