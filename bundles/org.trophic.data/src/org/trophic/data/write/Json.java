package org.trophic.data.write;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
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

  /** Adds a number, text, boolean, enum, optional, array, collection, map or other such object. */
  public Json with(String name, Object value) {
    object.add(name, element(value));
    return this;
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
      case Json json -> json.object;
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
    return layOut(object, "\n") + "\n";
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
        out.append(
            "\n    " + layOut(each.next().object, "\n    ") + (each.hasNext() ? "," : "\n  "));
      }
      out.append("],");
    }
    out.append(toString().substring(leading.isPresent() ? 1 : 0));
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
