package org.trophic.model.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Rank;

/**
 * Writes formulas in the order in which they were typed, with only the brackets that they need.
 *
 * @param declared the model's own names, which hide those of built-in functions
 * @param inline whether quotients take a slash, as they do in an exponent
 */
record FormulaWriter(Set<String> declared, boolean inline) {
  private static final Map<String, String> RELATIONS =
      Map.of("<=", "\\le", ">=", "\\ge", "==", "=", "!=", "\\ne");
  private static final Set<String> OPERATORS =
      Set.of("exp", "ln", "min", "max", "sin", "cos", "tan", "sinh", "cosh", "tanh");

  /** The most characters of a formula that go into the exponent of e. */
  private static final int SHORT = 20;

  Term write(Formula formula) {
    return switch (formula) {
      case Formula.Literal literal -> number(literal.value());
      case Formula.Name name ->
          Term.atom(
              name.is("infinity") && !declared.contains("infinity")
                  ? "\\infty"
                  : Latex.name(name.name()));
      case Formula.Element element -> {
        String name = element(element.name().text(), element.indices());
        yield element.arguments().isEmpty()
            ? Term.atom(name)
            : applied(name, all(element.arguments()));
      }
      case Formula.Interval interval ->
          Term.of(Rank.SUM, "%s, \\ldots, %s", write(interval.low()), write(interval.high()));
      case Formula.Items items -> applied("", all(items.items()));
      case Formula.Text text -> Term.atom(Latex.text(text.text()));
      case Formula.Bound bound -> write(bound.inner());
      case Formula.Group group -> write(group.inner());
      case Formula.Negation negation -> negated(write(negation.operand()));
      case Formula.Call call -> call(call.name().text(), call.arguments());
      case Formula.Chain chain ->
          switch (chain.operators().getFirst()) {
            case "+", "-" -> sum(all(chain.operands()), chain.operators());
            case "*", "/" -> product(chain);
            case "^" -> power(write(chain.operands().getFirst()), chain.operands().getLast());
            case "and" -> joined(Rank.AND, "\\ \\mathrm{and}\\ ", chain);
            case "or" -> joined(Rank.OR, "\\ \\mathrm{or}\\ ", chain);
            default -> {
              String sign = chain.operators().getFirst();
              yield joined(Rank.COMPARISON, " " + RELATIONS.getOrDefault(sign, sign) + " ", chain);
            }
          };
    };
  }

  /** A name with its indices below it, after any subscript of its own. */
  String element(String name, List<Formula> indices) {
    String plain = Latex.name(name);
    if (indices.isEmpty()) {
      return plain;
    }
    String below = Term.joined(Rank.SUM, ",", small().all(indices)).unbroken();
    return plain.matches(".*[^\\\\]_\\{.*}")
        ? plain.substring(0, plain.length() - 1) + "," + below + "}"
        : plain + "_{" + below + "}";
  }

  static Term sum(List<Term> terms, List<String> signs) {
    var signed = new ArrayList<>(List.of(terms.getFirst()));
    for (int i = 1; i < terms.size(); i++) {
      Term term = terms.get(i);
      String sign = signs.get(i - 1);
      Term safe = sign.equals("-") || term.isNegative() ? term.atLeast(Rank.PRODUCT) : term;
      signed.add(safe.after(sign + " ", Rank.SUM));
    }
    return Term.joined(Rank.SUM, " " + Latex.BREAK, signed);
  }

  /** Factors side by side; a dot keeps a number, and a thin space a word, from its neighbour. */
  static Term times(List<Term> factors) {
    if (factors.size() == 1) {
      return factors.getFirst();
    }
    var spaced = new ArrayList<Term>();
    boolean afterWord = false;
    for (Term factor : factors) {
      boolean isOpenSum = factor.latex().startsWith("\\sum") && spaced.size() < factors.size() - 1;
      Term safe = isOpenSum ? factor.bracketed() : factor.atLeast(Rank.PRODUCT);
      boolean isWord = safe.latex().matches("(?s)\\\\(mathrm|text)\\{[^}]{2}.*");
      boolean isNumber = safe.latex().matches("(?s)(\\\\frac\\{)?\\d.*");
      String gap = isNumber ? " \\cdot " : isWord || afterWord ? "\\, " : " ";
      spaced.add(spaced.isEmpty() ? safe : safe.after(gap, Rank.PRODUCT));
      afterWord = isWord;
    }
    return Term.joined(Rank.PRODUCT, "", spaced);
  }

  static Term applied(String function, List<Term> arguments) {
    return Term.joined(Rank.SUM, ", ", arguments).bracketed().after(function, Rank.ATOM);
  }

  private List<Term> all(List<Formula> formulas) {
    return formulas.stream().map(this::write).toList();
  }

  private static Term number(double value) {
    String latex = Latex.number(value);
    return new Term(latex, latex.contains("^") ? Rank.PRODUCT : Rank.ATOM, 0);
  }

  private static Term negated(Term term) {
    return term.atLeast(Rank.PRODUCT).after("-", Rank.SUM);
  }

  private Term joined(Rank rank, String between, Formula.Chain chain) {
    return Term.joined(
        rank, between, all(chain.operands()).stream().map(term -> term.atLeast(rank)).toList());
  }

  /** Each run of divisors goes under the factors before it, and a leading minus in front of all. */
  private Term product(Formula.Chain chain) {
    Formula first = chain.operands().getFirst();
    var factors = new ArrayList<Term>();
    var above = new ArrayList<Term>();
    var below = new ArrayList<Term>();
    above.add(write(first instanceof Formula.Negation negation ? negation.operand() : first));
    for (int i = 1; i < chain.operands().size(); i++) {
      boolean divides = chain.operators().get(i - 1).equals("/");
      if (!divides && !below.isEmpty()) {
        Term quotient = quotient(above, below);
        factors.add(inline ? quotient.bracketed() : quotient);
        above.clear();
        below.clear();
      }
      (divides ? below : above).add(write(chain.operands().get(i)));
    }
    factors.addAll(below.isEmpty() ? above : List.of(quotient(above, below)));
    if (inline) {
      factors.replaceAll(
          factor ->
              factors.size() > 1 && factor.latex().contains("/")
                  ? factor.atLeast(Rank.POWER)
                  : factor);
    }
    return first instanceof Formula.Negation ? negated(times(factors)) : times(factors);
  }

  private Term quotient(List<Term> above, List<Term> below) {
    return inline
        ? Term.of(
            Rank.PRODUCT,
            "%s/%s",
            times(above).atLeast(Rank.PRODUCT),
            times(below).atLeast(Rank.POWER))
        : Term.of(Rank.POWER, "\\frac{%s}{%s}", times(above), times(below)).taller(1);
  }

  private Term power(Term base, Formula exponent) {
    return Term.of(Rank.POWER, "%s^{%s}", base.atLeast(Rank.ATOM), small().write(exponent));
  }

  private FormulaWriter small() {
    return new FormulaWriter(declared, true);
  }

  private Term call(String name, List<Formula> arguments) {
    if (arguments.size() == 2
        && (arguments.getFirst() instanceof Formula.Interval
            || name.equals("sum") && !declared.contains(name))) {
      return total(name, arguments.getFirst(), write(arguments.getLast()).atLeast(Rank.PRODUCT));
    }
    if (declared.contains(name) || arguments.isEmpty()) {
      return applied(Latex.name(name), all(arguments));
    }
    Formula first = arguments.getFirst();
    // The arm of an if that indices rule out is never checked, so its calls may be of any shape.
    boolean fits =
        arguments.size() == (name.equals("if") ? 3 : name.startsWith("bessel") ? 2 : 1)
            || name.equals("memory");
    return switch (fits && (!name.equals("memory") || arguments.size() > 1) ? name : "") {
      case "if" -> cases(arguments);
      case "memory" -> memory(arguments);
      case "sqrt" -> Term.of(Rank.POWER, "\\sqrt{%s}", write(first));
      case "abs" -> Term.of(Rank.ATOM, "\\left|%s\\right|", write(first));
      case "floor" -> Term.of(Rank.ATOM, "\\left\\lfloor %s\\right\\rfloor", write(first));
      case "besselj", "bessely", "besseli" ->
          applied(
              "%S_{%s}".formatted(name.charAt(6), small().write(first).unbroken()),
              all(arguments.subList(1, 2)));
      case "log" -> applied("\\ln", all(arguments));
      case "log10" -> applied("\\log_{10}", all(arguments));
      case "asin", "acos", "atan" -> applied("\\arc" + name.substring(1), all(arguments));
      default ->
          name.equals("exp") && first.span().length() <= SHORT && !declared.contains("e")
              ? power(Term.atom("\\mathrm{e}"), first)
              : applied(
                  OPERATORS.contains(name) ? "\\" + name : "\\mathrm{" + name + "}",
                  all(arguments));
    };
  }

  /** A sum or an integral. */
  private Term total(String name, Formula over, Term body) {
    if (!(over instanceof Formula.Interval interval)) {
      return tall(Term.of(Rank.PRODUCT, "\\sum_{%s} %s", small().write(over), body));
    }
    String pattern =
        name.equals("sum") ? "\\sum_{%s = %s}^{%s} %s" : "\\int_{%2$s}^{%3$s} %4$s\\, d%1$s";
    return tall(
        Term.of(
            Rank.PRODUCT,
            pattern,
            Term.atom(Latex.name(interval.variable().text())),
            small().write(interval.low()),
            small().write(interval.high()),
            body));
  }

  private static Term tall(Term term) {
    return term.taller(term.storeys() == 0 ? 1 : 0);
  }

  /** An {@code if} in the last place of another adds a case to it. */
  private Term cases(List<Formula> arguments) {
    var rows = new ArrayList<Term>();
    List<Formula> rest = arguments;
    while (true) {
      rows.add(Term.of(Rank.SUM, "%s & \\mathrm{if}\\ %s", write(rest.get(1)), write(rest.get(0))));
      if (!(rest.get(2) instanceof Formula.Call next
          && next.name().is("if")
          && next.arguments().size() == 3)) {
        break;
      }
      rest = next.arguments();
    }
    rows.add(Term.of(Rank.SUM, "%s & \\mathrm{otherwise}", write(rest.get(2))));
    return Term.of(
            Rank.SUM, "\\begin{cases} %s \\end{cases}", Term.joined(Rank.SUM, " \\\\ ", rows))
        .taller(2);
  }

  /** The integral over the lag s, with the weight a^k s^(k - 1) exp(-a s)/(k - 1)!. */
  private Term memory(List<Formula> arguments) {
    Term lag =
        Term.atom(
            Stream.of("s", "u", "v", "w")
                .filter(name -> !declared.contains(name))
                .findFirst()
                .orElse("\\varsigma"));
    Term rate = small().write(arguments.get(1)).atLeast(Rank.ATOM);
    Term decay = Term.of(Rank.POWER, "\\mathrm{e}^{-%s %s}", rate, lag);
    String order =
        arguments.size() < 3 ? "1" : small().write(arguments.get(2)).atLeast(Rank.ATOM).unbroken();
    String less =
        order.matches("\\d{1,9}")
            ? String.valueOf(Integer.parseInt(order) - 1)
            : "(" + order + " - 1)";
    Term weight =
        switch (order) {
          case "1" -> rate;
          case "2" -> Term.of(Rank.PRODUCT, "%s^{2} %s", rate, lag);
          default ->
              Term.of(
                  Rank.POWER,
                  "\\frac{%1$s^{%3$s} %2$s^{%4$s}}{%4$s!}",
                  rate,
                  lag,
                  Term.atom(order),
                  Term.atom(less));
        };
    Term past =
        Term.of(
            Rank.ATOM,
            arguments.getFirst() instanceof Formula.Name name && !name.name().equals("t")
                ? "%s(t - %s)"
                : "\\left[%s\\right]_{t - %s}",
            write(arguments.getFirst()),
            lag);
    return tall(
        Term.of(
            Rank.PRODUCT, "\\int_{0}^{\\infty} %s\\, %s\\, %s\\, d%s", weight, decay, past, lag));
  }
}
