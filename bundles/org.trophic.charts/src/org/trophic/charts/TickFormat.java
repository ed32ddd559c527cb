package org.trophic.charts;

import java.text.FieldPosition;
import java.text.Format;
import java.text.ParsePosition;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.trophic.figure.Axis;
import org.trophic.figure.Ticks;
import org.trophic.model.text.Numbers;

/** Labels the ticks of an axis as the exported figures do. */
@NonNullByDefault({})
final class TickFormat extends Format {
  private static final long serialVersionUID = 1L;

  private final transient Axis axis;

  TickFormat(Axis axis) {
    this.axis = axis;
  }

  @Override
  public StringBuffer format(Object position, StringBuffer text, FieldPosition field) {
    double value = axis.value(((Number) position).doubleValue());
    return text.append(
        Ticks.label(
            axis.logarithmic()
                ? Double.parseDouble(Numbers.rounded(Math.min(value, 1e308), 3))
                : value));
  }

  /** SWTChart reads a label back, to hide those that rounding has made wrong; none of ours are. */
  @Override
  public Object parseObject(String source, ParsePosition position) {
    return null;
  }
}
