package org.trophic.analysis;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trophic.data.write.Json;
import org.trophic.model.Range;
import org.trophic.model.text.Numbers;
import org.trophic.model.text.Spelling;
import org.trophic.solver.Scan;
import org.trophic.solver.Sweep;

/** Reads the values of options. Each throws {@link IllegalArgumentException}, in a user's words. */
public final class Parsers {
  private Parsers() {}

  public static double number(String text) {
    return Numbers.parse(text)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Spelling.quoted(text)
                        + " is not a number"
                        + (text.contains(",") ? "; write decimals with a point" : "")));
  }

  public static long whole(String text) {
    try {
      return Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(Spelling.quoted(text) + " is not a whole number", e);
    }
  }

  /** One that is too large for an int stays too large for whatever it counts. */
  public static int count(String text) {
    return Math.clamp(whole(text), Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  public static Function<String, Integer> upTo(int most) {
    return text ->
        Optional.of(count(text))
            .filter(count -> count >= 1 && count <= most)
            .orElseThrow(() -> new IllegalArgumentException("give a number from 1 to " + most));
  }

  /** One of an enum's constants, in any letter case. */
  public static <E extends Enum<E>> Function<String, E> among(List<E> constants) {
    return text ->
        constants.stream()
            .filter(constant -> Json.word(constant).equalsIgnoreCase(text.strip()))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        constants.stream()
                            .map(Json::word)
                            .collect(Collectors.joining(", ", "give one of ", ""))));
  }

  /** LO:HI, or the other way round. */
  public static Range range(String text) {
    double[] ends =
        Arrays.stream(text.split(":", -1)).mapToDouble(Parsers::number).sorted().toArray();
    if (ends.length != 2 || ends[0] == ends[1]) {
      throw new IllegalArgumentException("write a range as LO:HI, with two different numbers");
    }
    return new Range(ends[0], ends[1]);
  }

  /** What {@link #range} reads. */
  public static String word(Range range) {
    return Numbers.exact(range.low()) + ":" + Numbers.exact(range.high());
  }

  /** Splits a text of some form at its equals sign. */
  public static Map.Entry<String, String> pair(String text, String form) {
    int equals = text.indexOf('=');
    if (equals <= 0) {
      throw new IllegalArgumentException("write it as " + form);
    }
    return Map.entry(text.substring(0, equals).strip(), text.substring(equals + 1).strip());
  }

  public static Scan scan(String text) {
    Map.Entry<String, String> pair = pair(text, "P=LO:HI");
    return new Scan(pair.getKey(), range(pair.getValue()));
  }

  public static Sweep.Axis axis(String text) {
    Map.Entry<String, String> pair = pair(text, "P=LO:HI:N");
    String[] parts = pair.getValue().split(":", -1);
    if (parts.length < 3
        || parts.length > 4
        || !parts[2].strip().matches("\\d{1,9}")
        || parts.length == 4 && !parts[3].equalsIgnoreCase("log")) {
      throw new IllegalArgumentException(
          "write it as P=LO:HI:N, or P=LO:HI:N:log, where N is a whole number below a billion");
    }
    return new Sweep.Axis(
        pair.getKey(), number(parts[0]), number(parts[1]), count(parts[2]), parts.length == 4);
  }

  /** What {@link #axis} reads: so many values of a scan, on the scale that suits it. */
  public static String word(Scan scan, String count) {
    return scan.parameter()
        + "="
        + word(scan.range())
        + ":"
        + count
        + (scan.isWide() ? ":log" : "");
  }

  /** What {@link #assignments} reads, for each value. */
  public static List<String> words(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + Numbers.exact(entry.getValue()))
        .toList();
  }

  /** NAME=VALUE, or several with commas between. Another comma is a slip for a decimal point. */
  public static Map<String, Double> assignments(String text) {
    return values(Arrays.stream(text.split("(?<=.),(?=[^,]*=|$)")).map(Parsers::assignment));
  }

  private static Map.Entry<String, Double> assignment(String text) {
    Map.Entry<String, String> pair = pair(text, "NAME=VALUE");
    return Map.entry(pair.getKey(), number(pair.getValue()));
  }

  /** Of two values for one name, the later holds. */
  public static Map<String, Double> values(Stream<Map.Entry<String, Double>> assignments) {
    var values = new LinkedHashMap<String, Double>();
    assignments.forEach(each -> values.put(each.getKey(), each.getValue()));
    return values;
  }
}
