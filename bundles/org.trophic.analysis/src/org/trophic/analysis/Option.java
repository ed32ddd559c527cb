package org.trophic.analysis;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.trophic.model.Model;
import org.trophic.model.ModelException;

/**
 * One option of an analysis. Its flag and help, its controls and its words in a copied command all
 * come from here.
 *
 * @param flag such as {@code --count}; an argument that is known by its place has none
 * @param label of the value in the help; a switch has none
 * @param parser throws {@link IllegalArgumentException}, with words for the user
 * @param bare the value that the flag alone stands for, if it may stand alone
 * @param controls in a view, each of which gives one value
 * @param applies whether those are shown, given the model and the choices before them
 * @param <T> one value
 */
public record Option<T>(
    String flag,
    String label,
    Function<String, T> parser,
    String help,
    Set<Mark> marks,
    Optional<String> bare,
    List<Control> controls,
    BiPredicate<Model, Choices> applies) {
  /** What else is true of an option. */
  public enum Mark {
    REQUIRED,
    REPEATED,
    /** It is repeated, or its values are joined by commas. */
    LISTED,
    /** It changes the figure, and not the result. */
    DRAWING,
    /** It names a file that is read. */
    READ,
    /** It names a file that is written. */
    WRITTEN
  }

  /** The usage is a flag and a label, as in {@code --count N}, or one of the two. */
  public static <T> Option<T> of(
      String usage, Function<String, T> parser, String help, Mark... marks) {
    String flag = usage.startsWith("--") ? usage.split(" ")[0] : "";
    return new Option<>(
        flag,
        usage.substring(flag.length()).strip(),
        parser,
        help,
        Set.of(marks),
        Optional.empty(),
        List.of(),
        (model, choices) -> true);
  }

  public static Option<String> toggle(String flag, String help, Mark... marks) {
    return of(flag, text -> text, help, marks);
  }

  public Option<T> orBare(String value) {
    return new Option<>(flag, label, parser, help, marks, Optional.of(value), controls, applies);
  }

  public Option<T> shownAs(Control... shown) {
    return new Option<>(flag, label, parser, help, marks, bare, List.of(shown), applies);
  }

  public Option<T> when(BiPredicate<Model, Choices> condition) {
    return new Option<>(flag, label, parser, help, marks, bare, controls, condition);
  }

  public boolean is(Mark mark) {
    return marks.contains(mark);
  }

  String key() {
    return flag.isEmpty() ? label : flag;
  }

  /** Makes something of this option's value, and blames the option if that is refused. */
  public <V> V checked(String word, Supplier<V> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw new ModelException((key() + " " + word).strip(), String.valueOf(e.getMessage()));
    }
  }

  public ModelException refusal(String reason) {
    return new ModelException(key(), reason);
  }
}
