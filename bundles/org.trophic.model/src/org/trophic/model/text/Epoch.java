package org.trophic.model.text;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** How dates become times: they are counted in a unit, from a first one. */
public record Epoch(LocalDateTime first, ChronoUnit unit) {
  /** The time of the first date: 0, but years keep their numbers. */
  public int origin() {
    return unit == ChronoUnit.YEARS ? first.getYear() : 0;
  }

  /** Whole units, and the share of the next; so months and years follow the calendar. */
  public double time(LocalDateTime date) {
    long whole = unit.between(first, date);
    whole -= first.plus(whole, unit).isAfter(date) ? 1 : 0;
    LocalDateTime passed = first.plus(whole, unit);
    double share =
        (double) Duration.between(passed, date).toMillis()
            / Duration.between(passed, first.plus(whole + 1, unit)).toMillis();
    return origin() + (whole + share);
  }

  public String rule() {
    return "dates are counted in %s, with t = %s on %s"
        .formatted(
            unit.name().toLowerCase(Locale.ROOT), origin(), first.toString().replace("T00:00", ""));
  }
}
