package org.trophic.data.write;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;

/**
 * A JSON object under construction. Numbers read back exactly, and one that is not finite is null.
 */
public final class Json {
  private final JsonObject object = new JsonObject();
  private Optional<Map.Entry<String, Stream<Json>>> leading = Optional.empty();

  /** The members that are matrices. The object holds only their places. */
  private final Map<String, List<List<Double>>> matrices = new HashMap<>();

  /** Adds a number, text, boolean, enum, optional, array, collection, map or other such object. */
  public Json with(String name, Object value) {
    object.add(name, element(value));
    return this;
  }

  /** Adds a matrix, which may be too large to be held as text or as elements. */
  public Json withRows(String name, Optional<List<List<Double>>> rows) {
    rows.filter(list -> !list.isEmpty()).ifPresent(list -> matrices.put(name, list));
    return with(name, rows.map(list -> List.of()));
  }

  private JsonObject whole() {
    matrices.forEach(this::with);
    matrices.clear();
    return object;
  }

  /** Adds an item to a list, which need not be there yet. */
  public Json adding(String name, Object item) {
    JsonArray items = object.get(name) instanceof JsonArray earlier ? earlier : new JsonArray();
    items.add(element(item));
    object.add(name, items);
    return this;
  }

  /** How an enum's constant is spelt in files and on the command line. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static JsonElement element(@Nullable Object value) {
    return switch (value) {
      case null -> JsonNull.INSTANCE;
      case Json json -> json.whole();
      case Double number ->
          Double.isFinite(number) ? new JsonPrimitive(number + 0.0) : JsonNull.INSTANCE;
      case Number number -> new JsonPrimitive(number);
      case Boolean truth -> new JsonPrimitive(truth);
      case Enum<?> constant -> new JsonPrimitive(word(constant));
      case Optional<?> optional ->
          optional.isPresent() ? element(optional.get()) : JsonNull.INSTANCE;
      case OptionalDouble optional -> element(optional.orElse(Double.NaN));
      case double[] numbers -> element(Arrays.stream(numbers).boxed().toList());
      case Object[] items -> element(Arrays.asList(items));
      case Collection<?> items -> {
        var array = new JsonArray();
        items.forEach(item -> array.add(element(item)));
        yield array;
      }
      case Map<?, ?> map -> {
        var members = new JsonObject();
        map.forEach((key, item) -> members.add(String.valueOf(key), element(item)));
        yield members;
      }
      default -> new JsonPrimitive(value.toString());
    };
  }

  /** Indented, with each list of plain values on one line. */
  @Override
  public String toString() {
    return layOut(whole(), "\n") + "\n";
  }

  /**
   * Puts a long list before all other members, of which one must be a list or an object too. Its
   * items are made one at a time by {@link #write}, which alone gives them.
   */
  public Json after(String name, Stream<Json> items) {
    leading = Optional.of(Map.entry(name, items));
    return this;
  }

  public void write(Appendable out) throws IOException {
    if (leading.isPresent()) {
      out.append("{\n  " + new JsonPrimitive(leading.get().getKey()) + ": [");
      Iterator<Json> each = leading.get().getValue().iterator();
      while (each.hasNext()) {
        each.next().writeItem(out.append("\n    "), "\n    ");
        out.append(each.hasNext() ? "," : "\n  ");
      }
      out.append("],");
    }
    out.append(toString().substring(leading.isPresent() ? 1 : 0));
  }

  private void writeItem(Appendable out, String newLine) throws IOException {
    if (matrices.isEmpty()) {
      out.append(layOut(object, newLine));
      return;
    }
    String inner = newLine + "  ";
    String separator = "{";
    for (Map.Entry<String, JsonElement> member : object.entrySet()) {
      out.append(separator + inner + new JsonPrimitive(member.getKey()) + ": ");
      separator = ",";
      List<List<Double>> rows = matrices.getOrDefault(member.getKey(), List.of());
      for (int i = 0; i < rows.size(); i++) {
        out.append(i == 0 ? "[" : ",").append(inner + "  ").append(row(rows.get(i)));
      }
      out.append(rows.isEmpty() ? layOut(member.getValue(), inner) : inner + "]");
    }
    out.append(newLine + "}");
  }

  /** Most entries of a large matrix are 0, and are written in runs. */
  private static StringBuilder row(List<Double> numbers) {
    var text = new StringBuilder(4 * numbers.size() + 256).append('[');
    int zeros = 0;
    for (Object entry : numbers.toArray()) {
      double number = (Double) entry;
      if (number != 0) {
        text.repeat("0.0,", zeros).append(Double.isFinite(number) ? number : "null").append(',');
      }
      zeros = number == 0 ? zeros + 1 : 0;
    }
    text.repeat("0.0,", zeros);
    return text.replace(Math.max(1, text.length() - 1), text.length(), "]");
  }

  private static String layOut(JsonElement element, String newLine) {
    String inner = newLine + "  ";
    if (element instanceof JsonObject members
        && members.asMap().values().stream().anyMatch(Json::isNested)) {
      return members.entrySet().stream()
          .map(
              member ->
                  new JsonPrimitive(member.getKey()) + ": " + layOut(member.getValue(), inner))
          .collect(Collectors.joining("," + inner, "{" + inner, newLine + "}"));
    }
    if (element instanceof JsonArray items && items.asList().stream().anyMatch(Json::isNested)) {
      return items.asList().stream()
          .map(item -> layOut(item, inner))
          .collect(Collectors.joining("," + inner, "[" + inner, newLine + "]"));
    }
    return element.toString();
  }

  private static boolean isNested(JsonElement element) {
    return element.isJsonArray() || element.isJsonObject();
  }
}
