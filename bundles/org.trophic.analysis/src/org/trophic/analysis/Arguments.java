package org.trophic.analysis;

import java.util.Arrays;
import java.util.List;

/**
 * The user's arguments, as they reach an application. The Equinox launcher takes words such as
 * -data for itself, so our own launcher puts a colon before each argument.
 */
public final class Arguments {
  private Arguments() {}

  public static List<String> unwrap(String[] arguments) {
    return Arrays.stream(arguments)
        .filter(argument -> argument.startsWith(":"))
        .map(argument -> argument.substring(1))
        .toList();
  }
}
