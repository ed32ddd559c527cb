package org.trophic.format.xpp;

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
  private final Set<String> delayed = new HashSet<>();
  private final Map<String, Span> prelude = new LinkedHashMap<>();
  private final Map<String, String> arguments = new HashMap<>();
  private final Map<String, Double> local = new HashMap<>();
  private boolean comparesFirst;
  private long characters;
  private long terms;

  /**
   * A declaration's formula.
   *
   * @param comparesFirst whether a comparison took only a part of the arithmetic beside it
   */
  record Written(String text, boolean comparesFirst) {}

  FormulaWriter(Names names, Subscripts subscripts) {
    this.names = names;
    this.subscripts = subscripts;
  }

  Written write(Declaration declaration) {
    arguments.clear();
    local.clear();
    comparesFirst = false;
    for (Token argument : declaration.arguments()) {
      local.put(Cursor.key(argument.text()), Double.NaN);
      if (arguments.put(Cursor.key(argument.text()), names.spelling(argument)) != null) {
        throw argument.error("two arguments have the same name");
      }
    }
    return new Written(code(declaration.value()).number(), comparesFirst);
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
    if (own.isPresent() && own.get().kind() == Kind.FUNCTION) {
      return applied(names.spelling(own.get().name()), call);
    }
    List<Formula> given = call.arguments();
    return switch (key) {
      case "if" -> {
        checkCount(call, 3);
        yield Code.atom(
            "if(%s, %s, %s)"
                .formatted(
                    code(given.get(0)).condition(Rank.OR),
                    code(given.get(1)).number(),
                    code(given.get(2)).number()));
      }
      case "not" -> code(given.getFirst()).join("==", Code.of(0));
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
    var text = new StringJoiner(", ", function + "(", ")");
    call.arguments().forEach(argument -> text.add(code(argument).number()));
    return Code.atom(text.toString());
  }

  private Code sum(Formula.Call call) {
    checkCount(call, 3);
    if (local.containsKey(FormulaReader.INDEX)) {
      throw call.error("a sum cannot hold another, since there is only the one index i'");
    }
    long first = subscripts.whole(call.arguments().get(0), local);
    long last = subscripts.whole(call.arguments().get(1), local);
    terms += Math.max(0, last - first + 1);
    if (terms > MOST_TERMS) {
      throw call.error("the sums have more than 200,000 terms, which is the limit");
    }
    var text = new StringJoiner(" + ", "(", ")").setEmptyValue("0");
    for (long index = first; index <= last; index++) {
      local.put(FormulaReader.INDEX, (double) index);
      text.add(code(call.arguments().get(2)).number(Rank.PRODUCT));
    }
    local.remove(FormulaReader.INDEX);
    return Code.atom(text.toString());
  }

  private Code delay(Declaration state, Formula.Call call) {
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
