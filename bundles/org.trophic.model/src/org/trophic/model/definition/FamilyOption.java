package org.trophic.model.definition;

import java.util.List;
import java.util.Optional;
import org.trophic.model.text.Numbers;

/** An option of a family: one of some words, or, if there are none, a whole number in a range. */
public record FamilyOption(
    String name, String description, String defaultValue, List<String> words, int least, int most) {
  /** The value as the family expects it, if it is a valid one. */
  public Optional<String> accept(String value) {
    if (!words.isEmpty()) {
      return words.stream().filter(value::equalsIgnoreCase).findFirst();
    }
    double number = Numbers.parse(value).orElse(Double.NaN);
    return number == Math.rint(number) && number >= least && number <= most
        ? Optional.of(Integer.toString((int) number))
        : Optional.empty();
  }

  /** The valid values, in words. */
  public String choices() {
    return words.isEmpty()
        ? "a whole number from " + least + " to " + most
        : "one of " + String.join(", ", words);
  }
}
