package org.trophic.format.xpp;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** XPPAUT's functions that the model language lacks. A translation defines those that it uses. */
final class Prelude {
  /**
   * The last term of mod is XPPAUT's answer for two negative numbers. lgamma is Stirling's series
   * (DLMF 5.11.1) at |x| + 10, brought back by recurrence and, below zero, by reflection.
   */
  static final Map<String, String> DEFINITIONS =
      Map.of(
          "heav", "let heav(x) = if(x < 0, 0, 1)",
          "ceil", "let ceil(x) = -floor(-x)",
          "mod", "let mod(x, m) = x - abs(m)*floor(x/abs(m)) + if(m < 0 and x < 0, 2*m, 0)",
          "lgamma",
              "let lgamma(x) = if(x > 0, lgamma_positive(x), ln(pi/abs(x*sin(pi*x))) - lgamma_positive(-x))",
          "lgamma_positive",
              "let lgamma_positive(x) = stirling(x + 10) - ln(x*(x + 1)*(x + 2)*(x + 3)*(x + 4)*(x + 5)*(x + 6)*(x + 7)*(x + 8)*(x + 9))",
          "stirling",
              "let stirling(x) = (x - 0.5)*ln(x) - x + ln(2*pi)/2 + 1/(12*x) - 1/(360*x^3) + 1/(1260*x^5) - 1/(1680*x^7) + 1/(1188*x^9)");

  private Prelude() {}

  /** The definitions that a call of one of XPPAUT's functions needs; none if it is not here. */
  static List<String> neededBy(String function) {
    return switch (function) {
      case "heav", "ceil", "mod" -> List.of(DEFINITIONS.get(function));
      case "lgamma" ->
          Stream.of(function, "lgamma_positive", "stirling").map(DEFINITIONS::get).toList();
      default -> List.of();
    };
  }
}
