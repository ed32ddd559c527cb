package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.trophic.model.Model;

/** A case of reference.json, whose values were computed independently in Python. */
record ReferenceCase(JsonObject json) {
  static final List<ReferenceCase> ALL =
      JsonParser.parseString(Models.resource("reference.json"))
          .getAsJsonObject()
          .getAsJsonArray("cases")
          .asList()
          .stream()
          .map(element -> new ReferenceCase(element.getAsJsonObject()))
          .toList();

  /** A test for each case that has the given key among its expected values. */
  static Stream<DynamicTest> having(String key, Consumer<ReferenceCase> check) {
    List<ReferenceCase> cases = ALL.stream().filter(each -> each.expected().has(key)).toList();
    assertFalse(cases.isEmpty(), key);
    return cases.stream()
        .map(
            each ->
                DynamicTest.dynamicTest(
                    each.name(), () -> assertAll(each.name(), () -> check.accept(each))));
  }

  /** The same for each of several keys, which the check is told. */
  static Stream<DynamicTest> having(List<String> keys, BiConsumer<String, ReferenceCase> check) {
    return keys.stream().flatMap(key -> having(key, reference -> check.accept(key, reference)));
  }

  String name() {
    return json.get("name").getAsString();
  }

  String kind() {
    return json.get("model").getAsString();
  }

  JsonObject expected() {
    return json.getAsJsonObject("expected");
  }

  /** The object or the list of objects under a key of the expected values. */
  List<JsonObject> objects(String key) {
    JsonElement value = expected().has(key) ? expected().get(key) : JsonNull.INSTANCE;
    return (value.isJsonArray() ? value.getAsJsonArray().asList().stream() : Stream.of(value))
        .filter(JsonElement::isJsonObject)
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  JsonObject parameters() {
    return json.getAsJsonObject("parameters");
  }

  Model model() {
    return model(family());
  }

  /** The given family with this case's parameters, and its start if that fits. */
  Model model(String family) {
    var values = new HashMap<String, Double>();
    parameters()
        .asMap()
        .forEach(
            (name, value) -> {
              if (value.isJsonArray()) {
                double[] each = numbers(value);
                IntStream.range(0, each.length).forEach(i -> values.put(name + (i + 1), each[i]));
              } else if (!name.equals("power")) {
                values.put(name, value.getAsDouble());
              }
            });
    Model model = Models.model("family " + family).with(values);
    return json.has("initial_state")
            && numbers(json.get("initial_state")).length == model.states().size()
        ? startedAt(model, numbers(json.get("initial_state")))
        : model;
  }

  static Model startedAt(Model model, double[] state) {
    return model.with(
        IntStream.range(0, state.length)
            .boxed()
            .collect(Collectors.toMap(i -> model.states().get(i).name(), i -> state[i])));
  }

  private String family() {
    String kind = kind();
    int memory = kind.endsWith("memory") ? 1 : 0;
    if (kind.startsWith("ratio")) {
      return "ratio-dependent(predators = "
          + numbers(parameters().get("m")).length
          + ", response = "
          + kind.split("-")[1]
          + ", memory = "
          + memory
          + ")";
    }
    return switch (kind) {
      case "cf", "cf-delay" -> "cavani-farkas";
      case "cf-diffusion" -> "cavani-farkas(habitat = hexagon)";
      case "patch" -> "patch(power = " + parameters().get("power").getAsInt() + ")";
      case "may", "may-memory" -> "may(memory = " + memory + ")";
      default -> "classical(model = " + kind + ")";
    };
  }

  /** Compares within the file's own tolerance for the given key. */
  void assertMatches(String key, JsonElement expected, double... actual) {
    JsonObject tolerance = json.getAsJsonObject("tolerance");
    JsonObject override = tolerance.getAsJsonObject("overrides").getAsJsonObject(key);
    JsonObject used = override == null ? tolerance : override;
    double[] wanted = numbers(expected);
    assertEquals(
        wanted.length,
        actual.length,
        () -> key + ": " + expected + " against " + Arrays.toString(actual));
    for (int i = 0; i < wanted.length; i++) {
      assertEquals(
          wanted[i],
          actual[i],
          used.get("abs").getAsDouble() + used.get("rel").getAsDouble() * Math.abs(wanted[i]),
          key + "[" + i + "]");
    }
  }

  /** Compares one member of an object of expected values. */
  void assertMember(JsonElement owner, String key, double... actual) {
    assertMatches(key, owner.getAsJsonObject().get(key), actual);
  }

  /** All the numbers within an element, in order; null has none. */
  static double[] numbers(JsonElement element) {
    if (element.isJsonArray()) {
      return element.getAsJsonArray().asList().stream()
          .flatMapToDouble(item -> Arrays.stream(numbers(item)))
          .toArray();
    }
    return element.isJsonNull() ? new double[0] : new double[] {element.getAsDouble()};
  }
}
