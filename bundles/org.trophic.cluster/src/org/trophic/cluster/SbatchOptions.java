package org.trophic.cluster;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trophic.model.ModelException;

/**
 * The user's options for sbatch, read as its getopt reads them: a long one may be cut short, and a
 * short one may follow flags and be joined to its value.
 */
record SbatchOptions(List<String> words) {
  private static final Pattern LONG = Pattern.compile("--([^=\\s]+)[=\\s]?(.*)", Pattern.DOTALL);
  private static final Pattern SHORT =
      Pattern.compile("-[hHOQsuvVW]*+([a-zA-Z])(.*)", Pattern.DOTALL);

  /** Slurm called --chdir --workdir until 17.11. */
  private static final List<String> OWN =
      List.of("array", "wrap", "dependency", "chdir", "workdir");

  SbatchOptions {
    for (String word : words) {
      if (value(word, "adD", OWN).isPresent()) {
        throw new ModelException(word, "Trophic sets this option of sbatch itself");
      }
    }
  }

  /** The clusters that they name; none for the local one, or for all. */
  List<String> clusters() {
    String named = "";
    for (int i = 0; i < words.size(); i++) {
      String next = i + 1 < words.size() ? words.get(i + 1) : "";
      named =
          value(words.get(i), "M", List.of("clusters"))
              .map(joined -> joined.isEmpty() ? next : joined)
              .orElse(named);
    }
    return named.isEmpty() || named.equals("all") ? List.of() : List.of(named.strip().split(","));
  }

  /** What is joined to an option, if the word is one of these. */
  private static Optional<String> value(String word, String letters, List<String> names) {
    Matcher whole = LONG.matcher(word);
    Matcher letter = SHORT.matcher(word);
    if (whole.matches() && names.stream().anyMatch(name -> name.startsWith(whole.group(1)))) {
      return Optional.of(whole.group(2));
    }
    return letter.matches() && letters.contains(letter.group(1))
        ? Optional.of(letter.group(2))
        : Optional.empty();
  }
}
