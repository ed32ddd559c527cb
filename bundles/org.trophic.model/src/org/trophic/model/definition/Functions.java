package org.trophic.model.definition;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.trophic.model.expression.Operator;

/** The built-in functions, by the names that users type. */
public final class Functions {
  public static final Map<String, Operator> BY_NAME = table();

  /** The built-ins that are more than one operator. */
  public static final Set<String> FORMS = Set.of("memory", "mod", "sum", "integral");

  private Functions() {}

  public static boolean isBuiltIn(String name) {
    return FORMS.contains(name) || BY_NAME.containsKey(name);
  }

  private static Map<String, Operator> table() {
    var table = new TreeMap<String, Operator>(Map.of("ln", Operator.LOG, "sign", Operator.SIGNUM));
    for (String name :
        "exp log log10 sqrt abs floor min max sin cos tan asin acos atan atan2 sinh cosh tanh erf erfc besselj bessely besseli if"
            .split(" ")) {
      table.put(name, Operator.valueOf(name.toUpperCase(Locale.ROOT)));
    }
    return Collections.unmodifiableMap(table);
  }
}
