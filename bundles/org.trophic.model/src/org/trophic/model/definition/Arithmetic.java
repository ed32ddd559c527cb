package org.trophic.model.definition;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Statement;

/**
 * Works out what follows from indices alone, far faster than expanding it would. Whatever else a
 * formula has is unknown, and comes out as NaN, unless a factor of 0 makes it vanish.
 */
final class Arithmetic {

  /** Lets that call lets could take for ever. */
  private static final int MOST_CALLS = 100;

  /** The value of a name, in front of those of other names. */
  record Known(String name, double value, @Nullable Known outer) {
    static final Known NOTHING = new Known("pi", Math.PI, null);

    Known and(String other, double its) {
      return new Known(other, its, this);
    }
  }

  private final Map<String, Statement> written;
  private final Set<String> structural;
  private final Zeros zeros;
  private int calls;

  /** Of the names in the written statements, it reads only the structural ones. */
  Arithmetic(Map<String, Statement> written, Set<String> structural, Zeros zeros) {
    this.written = written;
    this.structural = structural;
    this.zeros = zeros;
  }

  /** The values of a counter at which a term may be other than 0. */
  int[] support(Formula term, Known known, String counter, Extent extent) {
    return IntStream.rangeClosed(extent.first(), extent.last())
        .filter(value -> value(term, known.and(counter, value)) != 0)
        .toArray();
  }

  double value(Formula formula, Known known) {
    calls = 0;
    return of(formula, known);
  }

  private double of(Formula formula, Known known) {
    return switch (formula) {
      case Formula.Name name -> name(name.name(), known);
      case Formula.Chain chain -> chain(chain, known);
      case Formula.Element element ->
          zeros.has(
                  element.name().text(),
                  element.indices().size(),
                  slot -> of(element.indices().get(slot), known))
              ? 0
              : Double.NaN;
      case Formula.Literal literal -> literal.value();
      case Formula.Group group -> of(group.inner(), known);
      case Formula.Negation negation -> -of(negation.operand(), known);
      case Formula.Call call -> call(call.name().text(), call.arguments(), known);
      default -> Double.NaN;
    };
  }

  private double name(String name, Known known) {
    for (Known each = known; each != null; each = each.outer) {
      if (each.name.equals(name)) {
        return each.value;
      }
    }
    return structural.contains(name) ? let(written.get(name), List.of(), known) : Double.NaN;
  }

  private double let(Statement let, List<Formula> arguments, Known known) {
    if (++calls > MOST_CALLS || let.arguments().size() != arguments.size()) {
      return Double.NaN;
    }
    Known own = Known.NOTHING;
    for (int i = 0; i < arguments.size(); i++) {
      own = own.and(let.arguments().get(i).text(), of(arguments.get(i), known));
    }
    return of(let.value(), own);
  }

  private double call(String name, List<Formula> arguments, Known known) {
    if (written.containsKey(name)) {
      return written.get(name).arguments().isEmpty()
          ? Double.NaN
          : let(written.get(name), arguments, known);
    }
    double first = arguments.isEmpty() ? Double.NaN : of(arguments.getFirst(), known);
    boolean isMod = name.equals("mod");
    Operator operator = Functions.BY_NAME.getOrDefault(name, Operator.DIVIDE);
    if (Double.isNaN(first)
        || arguments.size() != operator.arity()
        || operator == Operator.DIVIDE && !isMod) {
      return Double.NaN;
    }
    if (operator == Operator.IF) {
      return of(arguments.get(first != 0 ? 1 : 2), known);
    }
    double last = arguments.size() == 1 ? first : of(arguments.getLast(), known);
    double value = Double.isNaN(last) ? last : operator.apply(first, last, 0);
    return isMod ? first - last * Math.floor(value) : value;
  }

  private double chain(Formula.Chain chain, Known known) {
    double a = of(chain.operands().getFirst(), known);
    for (int i = 0; i < chain.operators().size(); i++) {
      String sign = chain.operators().get(i);
      boolean isProduct = sign.equals("*") || sign.equals("and");
      if (a == 0 && (isProduct || sign.equals("/"))) {
        return 0;
      }
      double b = of(chain.operands().get(i + 1), known);
      a = isProduct && b == 0 ? 0 : Double.isNaN(a + b) ? Double.NaN : combine(sign, a, b);
    }
    return a;
  }

  private static double combine(String sign, double a, double b) {
    return switch (sign) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*", "and" -> a * b;
      case "/" -> a / b;
      case "^" -> Math.pow(a, b);
      case "or" -> Math.max(a, b);
      case "!=" -> a != b ? 1 : 0;
      default -> sign.contains(a < b ? "<" : a > b ? ">" : "=") ? 1 : 0;
    };
  }
}
