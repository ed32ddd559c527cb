package org.trophic.format.xpp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.format.xpp.Entry.Kind;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Rank;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Spelling;

/** Writes a file's formulas in the model language, and keeps track of what they need. */
final class FormulaWriter {
  /** Counts each part of a formula again in every part that holds it. */
  private static final long MOST_CHARACTERS = 200_000_000;

  private static final int MOST_TERMS = 200_000;
  private static final Set<String> SAME_FUNCTIONS =
      Set.of(
          "exp ln log log10 sqrt abs sign min max sin cos tan asin acos atan atan2 sinh cosh tanh erf erfc besselj bessely besseli"
              .split(" "));

  private final Names names;
  private final Subscripts subscripts;
  private final Networks networks;
  private final boolean discrete;
  private final List<Volterra.Integral> integrals = new ArrayList<>();
  private final Map<String, Span> draws = new LinkedHashMap<>();
  private final String age;
  private final Set<String> delayed = new HashSet<>();
  private final Map<String, Span> prelude = new LinkedHashMap<>();
  private final Map<String, String> arguments = new HashMap<>();
  private final Map<String, Double> local = new HashMap<>();
  private Kind kind = Kind.FIXED;
  private boolean comparesFirst;
  private long characters;
  private long terms;

  /**
   * A declaration's formula.
   *
   * @param comparesFirst whether a comparison took only a part of the arithmetic beside it
   */
  record Written(String text, boolean comparesFirst) {}

  FormulaWriter(Names names, Subscripts subscripts, Networks networks, boolean discrete) {
    this.networks = networks;
    this.discrete = discrete;
    age = names.fresh("age_");
    this.names = names;
    this.subscripts = subscripts;
  }

  Written write(Declaration declaration) {
    begin(declaration.kind(), Map.of());
    for (Token argument : declaration.arguments()) {
      local.put(Cursor.key(argument.text()), Double.NaN);
      if (arguments.put(Cursor.key(argument.text()), names.spelling(argument)) != null) {
        throw argument.error("two arguments have the same name");
      }
    }
    return new Written(code(declaration.value()).number(), comparesFirst);
  }

  /** A formula that declares nothing, with other texts in place of some names. */
  Code write(Formula formula, Map<String, String> replaced) {
    begin(Kind.NUMBER, replaced);
    return code(formula);
  }

  private void begin(Kind owner, Map<String, String> replaced) {
    kind = owner;
    arguments.clear();
    arguments.putAll(replaced);
    local.clear();
    comparesFirst = false;
  }

  /** The name that the integrals have for t - t'. */
  String age() {
    return age;
  }

  /** Those in the formulas so far, each of which stands there as its name. */
  List<Volterra.Integral> integrals() {
    return integrals;
  }

  /** The noises that stand for the calls of ran and normal. */
  Map<String, Span> draws() {
    return draws;
  }

  /** Whether a formula written so far looks into this state's past. */
  boolean isDelayed(Declaration state) {
    return delayed.contains(state.key());
  }

  /** The definitions that the formulas need, each with its first use. */
  Map<String, Span> prelude() {
    return prelude;
  }

  private Code code(Formula formula) {
    Code code =
        switch (formula) {
          case Formula.Literal literal -> Code.of(literal.value());
          case Formula.Name name -> name(name);
          case Formula.Group group -> code(group.inner()).bracketed();
          case Formula.Negation negation -> arithmetic(negation.operand()).negated();
          case Formula.Chain chain -> chain(chain);
          case Formula.Call call -> call(call);
          default -> throw new IllegalStateException("XPPAUT has no such formula");
        };
    return counted(code, formula);
  }

  private Code counted(Code code, Formula formula) {
    characters += code.text().length() + 50;
    if (characters > MOST_CHARACTERS) {
      throw formula.error(
          "the formulas are too long to write out; they are past the limit of the translation");
    }
    return code;
  }

  private Code chain(Formula.Chain chain) {
    boolean logical = Set.of("&", "|").containsAll(chain.operators());
    Function<Formula, Code> operand = logical ? this::code : this::arithmetic;
    Code result = operand.apply(chain.operands().getFirst());
    for (int i = 0; i < chain.operators().size(); i++) {
      result =
          counted(
              result.join(chain.operators().get(i), operand.apply(chain.operands().get(i + 1))),
              chain);
    }
    return result;
  }

  private Code arithmetic(Formula operand) {
    comparesFirst |=
        operand instanceof Formula.Chain chain
            && chain.operators().stream().anyMatch(FormulaReader.COMPARISONS::contains);
    return code(operand);
  }

  private Code name(Formula.Name name) {
    String key = Cursor.key(name.name());
    if (arguments.containsKey(key)) {
      return Code.atom(arguments.get(key));
    }
    if (key.equals(FormulaReader.INDEX)) {
      if (!local.containsKey(key)) {
        throw name.error("i' has a value only inside sum(...)of(...)");
      }
      return Code.of(local.get(key));
    }
    if (key.equals(FormulaReader.EARLIER)) {
      throw name.error("t' has a value only inside int{...}");
    }
    if (key.equals("t") || key.equals("pi")) {
      return Code.atom(key);
    }
    return Code.atom(names.spelling(declaration(name).name()));
  }

  private Declaration declaration(Formula.Name name) {
    return names.find(name.name()).orElseThrow(() -> names.unknown(name.name(), name.span()));
  }

  private Code call(Formula.Call call) {
    String key = Cursor.key(call.name().text());
    Optional<Declaration> own = names.find(key);
    if (own.isPresent() && own.get().kind() == Kind.NETWORK) {
      return element(own.get(), call);
    }
    if (own.isPresent() && (own.get().kind() == Kind.FUNCTION || own.get().kind() == Kind.INPUT)) {
      return applied(names.spelling(own.get().name()), call);
    }
    List<Formula> given = call.arguments();
    return switch (key) {
      case "if" -> {
        checkCount(call, 3);
        yield Code.choice(code(given.get(0)), code(given.get(1)), code(given.get(2)));
      }
      case "not" -> code(given.getFirst()).join("==", Code.of(0));
      case "ran", "normal", "poisson" -> draw(key, call);
      case FormulaReader.INTEGRAL -> integral(call);
      case "flr" -> applied("floor", call);
      case "sum" -> sum(call);
      case "shift" -> {
        checkCount(call, 2);
        yield Code.atom(global(shifted(call), call));
      }
      case "delay" -> {
        checkCount(call, 2);
        yield delay(target(call), call);
      }
      case "del_shft" -> {
        checkCount(call, 3);
        yield delay(shifted(call), call);
      }
      case "ishift", "set" -> throw Unsupported.INDIRECT.at(call.name());
      default -> {
        List<String> definitions = Prelude.neededBy(key);
        if (definitions.isEmpty() && !SAME_FUNCTIONS.contains(key)) {
          throw own.isEmpty() && !arguments.containsKey(key)
              ? names.unknown(call.name().text(), call.span())
              : call.error(
                  Spelling.quoted(call.name().text())
                      + " is not a function; write * for a product, or delay(x, lag) for a delay");
        }
        definitions.forEach(definition -> prelude.putIfAbsent(definition, call.span()));
        yield applied(key, call);
      }
    };
  }

  private Code applied(String function, Formula.Call call) {
    return Code.call(function, call.arguments().stream().map(this::code).toList());
  }

  /**
   * Each call draws anew at each step. The normal law's distribution function makes one uniform.
   */
  private Code draw(String law, Formula.Call call) {
    if (!discrete
        || law.equals("poisson")
        || !Set.of(Kind.EQUATION, Kind.FIXED, Kind.AUXILIARY).contains(kind)) {
      throw Unsupported.RANDOM.at(call.name());
    }
    checkCount(call, law.equals("ran") ? 1 : 2);
    String noise = names.fresh("draw" + (draws.size() + 1));
    draws.put(noise, call.span());
    Code first = code(call.arguments().getFirst());
    return (law.equals("ran")
            ? first.join("*", Code.atom("erfc(-" + noise + "/sqrt(2))")).join("/", Code.of(2))
            : first.join("+", code(call.arguments().getLast()).join("*", Code.atom(noise))))
        .bracketed();
  }

  /** In what it is written as, t is the earlier time. */
  private Code integral(Formula.Call call) {
    if (discrete || !arguments.isEmpty()) {
      throw Unsupported.VOLTERRA.at(call.span(), "int");
    }
    List<Formula> parts = call.arguments();
    boolean convolves = parts.size() == 3;
    arguments.put("t", age);
    String kernel = convolves ? code(parts.get(1)).number() : "1";
    arguments.putAll(
        convolves
            ? Map.of("t", "t")
            : Map.of("t", "(t + " + age + ")", FormulaReader.EARLIER, "t"));
    String integrand = code(parts.getLast()).number();
    arguments.clear();
    String name = names.fresh("integral" + (integrals.size() + 1));
    integrals.add(
        new Volterra.Integral(
            name, Initial.leadingNumber(parts.getFirst()), kernel, integrand, call.span()));
    return Code.atom(name);
  }

  private Code element(Declaration network, Formula.Call call) {
    checkCount(call, 1);
    List<Formula> parts =
        networks.terms(network, subscripts.whole(call.arguments().getFirst(), local), call.span());
    count(parts.size(), call);
    var text = new StringJoiner(" + ", "(", ")").setEmptyValue("0");
    parts.forEach(part -> text.add(code(part).number(Rank.PRODUCT)));
    return Code.atom(text.toString());
  }

  private void count(long more, Formula.Call call) {
    terms += more;
    if (terms > MOST_TERMS) {
      throw call.error("the sums have more than 200,000 terms, which is the limit");
    }
  }

  private Code sum(Formula.Call call) {
    checkCount(call, 3);
    if (local.containsKey(FormulaReader.INDEX)) {
      throw call.error("a sum cannot hold another, since there is only the one index i'");
    }
    long first = subscripts.whole(call.arguments().get(0), local);
    long last = subscripts.whole(call.arguments().get(1), local);
    count(Math.max(0, last - first + 1), call);
    var text = new StringJoiner(" + ", "(", ")").setEmptyValue("0");
    for (long index = first; index <= last; index++) {
      local.put(FormulaReader.INDEX, (double) index);
      text.add(code(call.arguments().get(2)).number(Rank.PRODUCT));
    }
    local.remove(FormulaReader.INDEX);
    return Code.atom(text.toString());
  }

  private Code delay(Declaration state, Formula.Call call) {
    if (state.kind() == Kind.VOLTERRA) {
      throw Unsupported.VOLTERRA.at(call.name());
    }
    if (state.kind() != Kind.EQUATION) {
      throw call.error("only a variable with a differential equation can be delayed");
    }
    delayed.add(state.key());
    return Code.atom(
        global(state, call)
            + "(t - "
            + code(call.arguments().getLast()).number(Rank.PRODUCT)
            + ")");
  }

  /** What the first argument names. */
  private Declaration target(Formula.Call call) {
    if (call.arguments().getFirst() instanceof Formula.Name name
        && !local.containsKey(Cursor.key(name.name()))) {
      return declaration(name);
    }
    throw call.error(
        "the first argument of " + call.name().text() + " must be a variable's own name");
  }

  private Declaration shifted(Formula.Call call) {
    Declaration first = target(call);
    int places = subscripts.whole(call.arguments().get(1), local);
    return names
        .shifted(first, places)
        .orElseThrow(
            () ->
                call.error(
                    "a shift by %s leads outside the names of the same kind as %s"
                        .formatted(places, first.name().text())));
  }

  private String global(Declaration declaration, Formula.Call call) {
    String spelling = names.spelling(declaration.name());
    if (arguments.containsValue(spelling)) {
      throw call.error(
          "the argument " + spelling + " hides the name that this shift leads to; rename it");
    }
    return spelling;
  }

  private static void checkCount(Formula.Call call, int wanted) {
    if (call.arguments().size() != wanted) {
      throw call.error(call.name().text() + " has the wrong number of arguments");
    }
  }
}
