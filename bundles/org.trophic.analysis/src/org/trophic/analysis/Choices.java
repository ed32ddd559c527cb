package org.trophic.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The words that a user has given for options, at the command line or in a view. */
public record Choices(Map<String, List<String>> byOption) {
  public static final Choices NONE = new Choices(Map.of());

  /** With these words in place of an option's; a switch that is on has one, of any text. */
  public Choices with(Option<?> option, List<String> words) {
    var changed = new HashMap<>(byOption);
    changed.put(option.key(), List.copyOf(words));
    return new Choices(Map.copyOf(changed));
  }

  public Choices with(Option<?> option, String... words) {
    return with(option, List.of(words));
  }

  public List<String> words(Option<?> option) {
    return byOption.getOrDefault(option.key(), List.of());
  }

  public boolean has(Option<?> option) {
    return !words(option).isEmpty();
  }

  /**
   * An option's values.
   *
   * @throws ModelException if one is not valid
   */
  public <T> List<T> all(Option<T> option) {
    return words(option).stream()
        .map(word -> option.checked(word, () -> option.parser().apply(word)))
        .toList();
  }

  public <T> Optional<T> one(Option<T> option) {
    return all(option).stream().findFirst();
  }

  /** The values that are set. */
  public Map<String, Double> values() {
    return Parsers.values(all(Analysis.SET).stream().flatMap(each -> each.entrySet().stream()));
  }

  /** The choices for some options, as the arguments of a command. */
  public List<String> arguments(List<Option<?>> options) {
    var arguments = new ArrayList<String>();
    for (Option<?> option : options) {
      for (String word :
          option.is(Option.Mark.LISTED) && has(option)
              ? List.of(String.join(",", words(option)))
              : words(option)) {
        if (option.flag().isEmpty() || option.label().isEmpty()) {
          arguments.add(option.flag().isEmpty() ? word : option.flag());
        } else {
          arguments.addAll(
              word.startsWith("-")
                  ? List.of(option.flag() + "=" + word)
                  : List.of(option.flag(), word));
        }
      }
    }
    return arguments;
  }
}
