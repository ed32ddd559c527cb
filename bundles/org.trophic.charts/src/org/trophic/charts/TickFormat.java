package org.trophic.charts;

import java.text.FieldPosition;
import java.text.Format;
import java.text.ParsePosition;
import java.util.function.DoubleFunction;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Hands SWTChart the label for each position along an axis. */
@NonNullByDefault({})
final class TickFormat extends Format {
  private static final long serialVersionUID = 1L;

  private final transient DoubleFunction<String> label;

  TickFormat(DoubleFunction<String> label) {
    this.label = label;
  }

  @Override
  public StringBuffer format(Object position, StringBuffer text, FieldPosition field) {
    return text.append(label.apply(((Number) position).doubleValue()));
  }

  /** SWTChart reads a label back, to hide those that rounding has made wrong; none of ours are. */
  @Override
  public Object parseObject(String source, ParsePosition position) {
    return null;
  }
}
