package org.trophic.model.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private Numbers() {}

  /** The shortest text that reads back as the same double. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return nonFinite(value);
    }
    String java = Double.toString(value + 0.0);
    if (java.indexOf('E') >= 0) {
      return text(new BigDecimal(java), 15);
    }
    return java.endsWith(".0") ? java.substring(0, java.length() - 2) : java;
  }

  /** Rounded to a number of significant digits, without trailing zeros. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? text(new BigDecimal(value, new MathContext(digits)), Math.max(6, digits))
        : nonFinite(value);
  }

  /** Rounded for a message or a label. */
  public static String brief(double value) {
    return rounded(value, 6);
  }

  /** A finite decimal number; Java's own forms, such as 1d, 0x1p3 and NaN, are not ones. */
  public static OptionalDouble parse(String text) {
    String plain = text.strip().replace('−', '-');
    double value = DECIMAL.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  private static String text(BigDecimal value, int largestPlainExponent) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    return exponent >= -4 && exponent < largestPlainExponent
        ? stripped.toPlainString()
        : stripped.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  private static String nonFinite(double value) {
    return Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
  }
}
