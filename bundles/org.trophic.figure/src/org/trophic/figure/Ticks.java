package org.trophic.figure;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.Range;
import org.trophic.model.text.Numbers;

/** Round values along an axis, and their labels. */
public final class Ticks {
  /** A tick at a position along the axis. */
  public record Tick(double position, String label) {}

  private Ticks() {}

  /** As many ticks as suit an axis of some length, on which each label needs some room. */
  public static List<Tick> spaced(
      Axis axis, Range span, double length, ToDoubleFunction<String> room) {
    double scale = length / (span.high() - span.low());
    List<Tick> all = within(axis, span, (int) Math.round(Math.sqrt(length) / 2.9));
    for (int stride = 1; ; stride++) {
      int step = stride;
      List<Tick> ticks =
          IntStream.range(0, all.size()).filter(i -> i % step == 0).mapToObj(all::get).toList();
      if (IntStream.range(1, ticks.size())
          .allMatch(
              i ->
                  2 * scale * (ticks.get(i).position() - ticks.get(i - 1).position())
                      >= room.applyAsDouble(ticks.get(i).label())
                          + room.applyAsDouble(ticks.get(i - 1).label()))) {
        return ticks;
      }
    }
  }

  /** About {@code wanted} ticks within a span of positions. */
  public static List<Tick> within(Axis axis, Range span, int wanted) {
    if (!axis.logarithmic()) {
      return aligned(
          linear(span, wanted).stream().map(value -> new Tick(value, label(value))).toList());
    }
    double decades = span.high() - span.low();
    Stream<Double> values;
    if (decades < 0.8) {
      values = linear(new Range(axis.value(span.low()), axis.value(span.high())), wanted).stream();
    } else if (decades < 2.5) {
      values =
          IntStream.rangeClosed((int) Math.floor(span.low()), (int) Math.ceil(span.high()))
              .boxed()
              .flatMap(power -> Stream.of(1, 2, 5).map(digit -> digit * Math.pow(10, power)));
    } else {
      boolean plain = span.low() > -4 && span.high() < 5;
      return linear(span, Math.min(wanted, (int) decades)).stream()
          .filter(power -> power == Math.rint(power))
          .map(power -> new Tick(power, plain ? label(axis.value(power)) : power(power.intValue())))
          .toList();
    }
    return values
        .map(value -> new Tick(axis.position(value), label(value)))
        .filter(tick -> span.contains(tick.position()))
        .toList();
  }

  public static String label(double value) {
    String text = Numbers.rounded(value, 12);
    if (text.toLowerCase(Locale.ROOT).contains("e")
        || text.length() > 8 && Math.abs(value) >= 1e6) {
      BigDecimal exact = new BigDecimal(text).stripTrailingZeros();
      int exponent = exact.precision() - exact.scale() - 1;
      String digits = exact.scaleByPowerOfTen(-exponent).toPlainString();
      text = (digits.equals("1") ? "" : digits + "×") + power(exponent);
    }
    return text.replace('-', '−');
  }

  private static String power(int exponent) {
    return String.valueOf(exponent)
        .chars()
        .mapToObj(digit -> String.valueOf("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(digit))))
        .collect(Collectors.joining("", "10", ""));
  }

  /** Gives plain labels the same number of decimals. */
  private static List<Tick> aligned(List<Tick> ticks) {
    if (!ticks.stream().allMatch(tick -> tick.label().matches("[−\\d.]+"))) {
      return ticks;
    }
    int most = ticks.stream().mapToInt(Ticks::decimals).max().orElse(0);
    return ticks.stream()
        .map(
            tick ->
                new Tick(
                    tick.position(),
                    tick.label()
                        + (most > 0 && decimals(tick) == 0 ? "." : "")
                        + "0".repeat(most - decimals(tick))))
        .toList();
  }

  private static int decimals(Tick tick) {
    return tick.label().replaceFirst("[^.]*\\.?", "").length();
  }

  private static List<Double> linear(Range span, int wanted) {
    double rough = (span.high() / 2 - span.low() / 2) / Math.max(2, wanted) * 2;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * (rough < 1.5 * power ? 1 : rough < 3.3 * power ? 2 : rough < 7 * power ? 5 : 10);
    double first = Math.ceil(span.low() / step - 1e-9);
    return IntStream.range(0, 4 * wanted + 8)
        .mapToDouble(i -> (first + i) * step + 0.0)
        .filter(value -> value <= span.high() + 1e-9 * step)
        .boxed()
        .distinct()
        .toList();
  }
}
