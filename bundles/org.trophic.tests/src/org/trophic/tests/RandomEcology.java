package org.trophic.tests;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.trophic.model.text.Numbers;

/**
 * A seeded ecological model: a resource, and a chain or web of consumers, with the usual functional
 * responses, Allee effects, harvests, closed nutrient cycles, lags and slow predators. Its one
 * parameter, K, enriches it. It can be written in any units.
 */
final class RandomEcology {
  private static final Pattern REFERENCE = Pattern.compile("\\{(\\w+)(?:@([\\d.E-]+))?}");

  /** The multiples of the plain units in which a model is written, and how long it runs. */
  record Units(double time, double length, Map<String, Double> abundance, double until) {
    double of(String state) {
      return abundance.getOrDefault(state, 1.0);
    }
  }

  static final Units PLAIN = new Units(1, 1, Map.of(), 100);

  final double enrichment;

  /** About the longest time in which any state turns over. */
  double slowness = 1;

  private final SplittableRandom random;
  private final Map<String, String> rates = new LinkedHashMap<>();
  private final Map<String, String> starts = new LinkedHashMap<>();
  private final boolean closed;

  RandomEcology(long seed) {
    random = new SplittableRandom(seed);
    enrichment = number(1, 6);
    closed = chance(0.2);
    addResource();
    var food = new ArrayList<>(List.of("R"));
    for (String consumer :
        List.of("A", "B", "C").subList(0, chance(0.4) ? 1 : chance(0.7) ? 2 : 3)) {
      addConsumer(consumer, food);
      food.add(consumer);
    }
    if (!closed && chance(0.3)) {
      addHarvest(food.get(random.nextInt(food.size())));
    }
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Evenly spread in its logarithm, and of three digits. */
  private double number(double low, double high) {
    return Double.parseDouble(Numbers.rounded(low * Math.pow(high / low, random.nextDouble()), 3));
  }

  private void add(String state, String term) {
    rates.merge(state, term, (sum, more) -> sum + " " + more);
  }

  private void recycle(String flow) {
    if (closed) {
      add("N", "+ " + flow);
    }
  }

  private void addResource() {
    starts.put("R", Double.toString(number(0.2, 1)));
    if (closed) {
      String uptake = "{R}*{N}/(" + number(0.2, 2) + " + {N})";
      String death = number(0.03, 0.2) + "*{R}";
      starts.put("N", "K");
      add("R", uptake + " - " + death);
      add("N", "-" + uptake + " + " + death);
      return;
    }
    add(
        "R",
        switch (random.nextInt(10)) {
          case 0, 1 -> "{R}*(1 - {R}/K)*({R} - " + number(0.02, 0.25) + ")/K";
          case 2 -> "{R}*(1 - {R@" + number(0.3, 2.2) + "}/K)";
          case 3 -> number(0.1, 1) + "*(K - {R})";
          case 4 -> "%s*{R@%s}*exp(-{R@%2$s}/K) - 0.5*{R}".formatted(number(1, 10), number(0.5, 6));
          default -> "{R}*(1 - {R}/K)";
        });
  }

  private void addConsumer(String name, List<String> food) {
    starts.put(name, Double.toString(number(0.05, 1)));
    double pace = chance(0.15) ? number(0.01, 0.1) : number(0.3, 1);
    slowness = Math.max(slowness, 1 / pace);
    List<String> diet =
        chance(0.25) ? food : List.of(chance(0.65) ? food.getLast() : food.getFirst());
    String lag = !closed && chance(0.15) ? "@" + number(0.1, 2) : "";
    boolean remembers = lag.isEmpty() && !closed && chance(0.1);
    for (String prey : diet) {
      String response = response("{" + prey + "}", "{" + name + "}");
      String eaten = response + "*{" + name + "}";
      double share = pace * number(0.4, 0.9);
      add(prey, "- " + eaten);
      add(
          name,
          "+ "
              + share
              + "*"
              + (remembers
                  ? "memory(" + response + ", " + number(0.3, 3) + "/TIME)*{" + name + "}"
                  : eaten.replace("}", lag + "}")));
      recycle("(1 - " + share + ")*" + eaten);
    }
    String deaths =
        pace
            + "*{"
            + name
            + "}*("
            + number(0.08, 0.4) / food.size()
            + (chance(0.3) ? " + " + number(0.01, 0.2) + "*{" + name + "})" : ")");
    add(name, "- " + deaths);
    recycle(deaths);
  }

  private String response(String prey, String predator) {
    double half = number(0.25, 1.5);
    return number(0.5, 2)
        + "*"
        + switch (random.nextInt(12)) {
          case 0 -> "0.5*" + prey;
          case 1 -> "%s^2/(%s + %1$s^2)".formatted(prey, half);
          case 2 -> "(1 - exp(-%s/%s))".formatted(prey, half);
          case 3 -> "%s/(%s + %1$s + %s*%s)".formatted(prey, half, number(0.05, 1), predator);
          case 4 -> "%s/(%s + %1$s + %s*%1$s^2)".formatted(prey, half, number(0.03, 0.3));
          case 5 -> "min(%s/%s, 1)".formatted(prey, 2 * half);
          default -> "%s/(%s + %1$s)".formatted(prey, half);
        };
  }

  private void addHarvest(String name) {
    String state = "{" + name + "}";
    double effort = number(0.02, 0.2) / (name.equals("R") ? 1 : slowness);
    String catchRate =
        switch (random.nextInt(4)) {
          case 0 -> effort + "*" + state + "/(" + number(0.1, 1) + " + " + state + ")";
          case 1 -> "if(" + state + " > " + number(0.3, 1.5) + ", " + effort + ", 0)*" + state;
          default -> effort + "*" + state;
        };
    add(name, "- " + catchRate);
    if (chance(0.4)) {
      starts.put("H", "0");
      add("H", catchRate);
    }
  }

  Units otherUnits() {
    var abundance = new HashMap<String, Double>();
    starts.keySet().forEach(name -> abundance.put(name, number(1e-6, 1e9)));
    return new Units(number(1e-4, 1e4), number(1e-3, 1e4), abundance, number(1, 1e4));
  }

  String text(Units units) {
    return text(units, "");
  }

  /** The same on an interval, with the last consumer released at one end. */
  String spatialText(Units units, double length, double spread) {
    String released =
        starts.keySet().stream().filter("ABC"::contains).reduce((a, b) -> b).orElseThrow();
    double area = units.length * units.length / units.time;
    return text(units, released).replace("EDGE", Double.toString(-0.45 * length * units.length))
        + "\nhabitat interval("
        + length * units.length
        + ")\ndiffusion R = "
        + area
        + ", "
        + released
        + " = "
        + spread * area;
  }

  private String text(Units units, String released) {
    var lines = new ArrayList<>(List.of("parameter K = " + enrichment));
    starts.forEach(
        (name, start) -> {
          lines.add(
              (name.equals("H") ? "variable " : "population ")
                  + name
                  + " = "
                  + units.of(name)
                  + "*"
                  + (name.equals(released) ? "if(X < EDGE, " + start + ", 0)" : start));
          lines.add(
              name
                  + "' = "
                  + units.of(name) / units.time
                  + "*("
                  + rates.get(name).replaceFirst("^\\+ ", "")
                  + ")");
        });
    lines.add("until " + units.until * units.time);
    return REFERENCE
        .matcher(String.join("\n", lines))
        .replaceAll(
            match -> {
              String value =
                  match.group(1)
                      + (match.group(2) == null
                          ? ""
                          : "(t - " + Double.parseDouble(match.group(2)) * units.time + ")");
              return units.of(match.group(1)) == 1
                  ? value
                  : "(" + value + "/" + units.of(match.group(1)) + ")";
            })
        .replace("TIME", Double.toString(units.time));
  }
}
