package org.trophic.format.xpp;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.trophic.format.xpp.Entry.Setting;
import org.trophic.model.syntax.Span;
import org.trophic.model.text.Numbers;
import org.trophic.model.text.Spelling;

/**
 * What the {@code @} options say about time. Of an option given twice, the last counts.
 *
 * @param hasStart whether the file gives the starting time
 * @param place the last option that sets it
 * @param method the first letter of the method, in lower case
 */
record TimeSpan(double from, boolean hasStart, double total, Span place, String method) {
  /** The setting that stands for an equation {@code x(t+1)=}, which overrules any method. */
  static final String MAP = "(t+1)";

  private static final double DEFAULT_TOTAL = 20;

  /** The first letters of the methods for flows. XPPAUT iterates a map for any other. */
  private static final String METHODS = "emragvbqsc582y";

  static boolean isSetBy(Setting setting) {
    return setting.name().startsWith("t0") || setting.name().startsWith("total");
  }

  boolean isDiscrete() {
    return !METHODS.contains(method);
  }

  /** Refuses the options under which the time does not run forward. */
  static TimeSpan of(List<Setting> settings, Span start) {
    String method =
        last(settings, MAP::equals)
            .or(() -> last(settings, name -> name.startsWith("meth")))
            .map(given -> Cursor.key(given.value() + "d").substring(0, 1))
            .orElse("r");
    Optional<Setting> from = last(settings, name -> name.startsWith("t0"));
    Optional<Setting> total = last(settings, name -> name.startsWith("total"));
    for (Optional<Setting> length : List.of(total, last(settings, "dt"::equals))) {
      if (length.isPresent() && length.get().value().startsWith("-")) {
        throw Unsupported.BACKWARD.at(length.get().span(), written(length.get()));
      }
    }
    return new TimeSpan(
        from.map(TimeSpan::number).orElse(0.0),
        from.isPresent(),
        total.map(TimeSpan::number).orElse(DEFAULT_TOTAL),
        total.or(() -> from).map(Setting::span).orElse(start),
        method);
  }

  /** Rounded, so that 0.1 + 0.2 is written 0.3. */
  String until() {
    return from == 0 ? Numbers.exact(total) : Numbers.rounded(from + total, 15);
  }

  private static Optional<Setting> last(List<Setting> settings, Predicate<String> named) {
    return settings.reversed().stream().filter(setting -> named.test(setting.name())).findFirst();
  }

  private static double number(Setting setting) {
    return Numbers.parse(setting.value())
        .orElseThrow(
            () ->
                setting
                    .span()
                    .error("the option " + Spelling.quoted(written(setting)) + " needs a number"));
  }

  private static String written(Setting setting) {
    return setting.name() + "=" + setting.value();
  }
}
