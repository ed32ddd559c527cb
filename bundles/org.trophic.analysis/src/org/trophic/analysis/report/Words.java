package org.trophic.analysis.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.trophic.data.write.Json;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Root;

/** Values as readable text. */
public final class Words {
  private static final int MOST_NAMED = 12;
  private static final int MOST_SURVIVORS = 100;

  private Words() {}

  public static String number(double value) {
    return Double.isNaN(value) ? "none" : Numbers.rounded(value, 8);
  }

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  public static String of(Equilibrium.Type type) {
    return type == Equilibrium.Type.SADDLE_FOCUS || type == Equilibrium.Type.NON_HYPERBOLIC
        ? Json.word(type)
        : of((Enum<?>) type);
  }

  public static String of(Bifurcation.Type type) {
    return switch (type) {
      case HOPF -> "Hopf";
      case BRANCH -> "branch point";
      case CYCLE_FOLD -> "fold of cycles";
      case CYCLE_BRANCH -> "branch point of cycles";
      case BOGDANOV_TAKENS -> "Bogdanov-Takens";
      case HOMOCLINIC, HETEROCLINIC -> of((Enum<?>) type) + " loop";
      case SADDLE_NODE_ON_CYCLE -> "saddle-node on a cycle";
      case GENERALISED_HOPF -> "generalised Hopf";
      case DOUBLE_HOPF -> "double Hopf";
      case ZERO_HOPF -> "zero-Hopf";
      default -> of((Enum<?>) type);
    };
  }

  public static String state(Map<String, Double> state) {
    return state(state, 8);
  }

  /**
   * Without the states that were set aside. Of a large community, it names all that are present.
   */
  public static String state(Map<String, Double> state, int digits) {
    List<Map.Entry<String, Double>> named =
        state.entrySet().stream()
            .filter(
                entry ->
                    !entry.getValue().isNaN()
                        && (state.size() <= MOST_NAMED || entry.getValue() != 0))
            .toList();
    String values =
        list(
            named,
            MOST_SURVIVORS,
            entry -> entry.getKey() + " = " + Numbers.rounded(entry.getValue(), digits));
    return state.size() <= MOST_NAMED || !state.containsValue(0.0)
        ? values
        : named.isEmpty() ? "all 0" : values + "; the others 0";
  }

  /** Complex pairs are written once, with a plus-minus sign. */
  public static String roots(List<Root> roots) {
    return list(
        roots.stream().filter(root -> root.imaginary() >= 0).toList(),
        MOST_NAMED,
        root ->
            Numbers.rounded(root.real(), 7)
                + (root.imaginary() > 0 ? " ± " + Numbers.rounded(root.imaginary(), 7) + "i" : ""));
  }

  /** A number, a truth, a text or a list of them. */
  public static String value(Object value) {
    return switch (value) {
      case Double number -> number(number);
      case Boolean truth -> truth ? "yes" : "no";
      case List<?> items ->
          items.isEmpty()
              ? "none"
              : list(
                  items.stream()
                      .map(
                          item ->
                              item instanceof List<?> inner
                                  ? "(" + value(inner) + ")"
                                  : value(Objects.requireNonNull(item)))
                      .toList());
      default -> value.toString();
    };
  }

  public static String count(int count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }

  public static String notes(List<String> notes) {
    return notes.stream()
        .map(note -> "\n" + wrapped("Note: " + note, ""))
        .collect(Collectors.joining());
  }

  /** A paragraph in lines of about 100 characters. */
  public static String wrapped(String text, String indent) {
    return text.replaceAll("(.{1," + (100 - indent.length()) + "})(?: +|$)", indent + "$1\n");
  }

  public static List<List<Double>> pairs(List<Root> roots) {
    return roots.stream().map(root -> List.of(root.real(), root.imaginary())).toList();
  }

  private static String list(List<String> items) {
    return list(items, MOST_NAMED, item -> item);
  }

  private static <T> String list(List<T> items, int most, Function<T, String> word) {
    return items.stream().limit(most).map(word).collect(Collectors.joining(", "))
        + (items.size() > most ? ", and " + (items.size() - most) + " more" : "");
  }
}
