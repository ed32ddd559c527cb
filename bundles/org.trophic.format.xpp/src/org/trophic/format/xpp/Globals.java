package org.trophic.format.xpp;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.format.xpp.Entry.Global;
import org.trophic.format.xpp.Entry.Kind;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Rank;
import org.trophic.model.text.Numbers;

/** Writes {@code global} statements as events. */
final class Globals {
  /** These steer only XPPAUT's output and its search for the time. */
  private static final Set<String> IGNORED = Set.of("out_put", "no_interp");

  private Globals() {}

  /**
   * XPPAUT sets the states one after another, so a formula gets the new values of those before it
   * in place of their names. Fixed quantities and parameters change only afterwards.
   */
  static String event(Global global, Names names, FormulaWriter writer, TimeSpan time) {
    var replaced = new HashMap<String, String>();
    var changes = new LinkedHashMap<String, String>();
    boolean stops = false;
    for (Declaration action : global.actions()) {
      if (action.key().equals("arret")) {
        stops = true;
      } else if (!IGNORED.contains(action.key())) {
        Declaration target =
            names
                .find(action.key())
                .orElseThrow(() -> names.unknown(action.name().text(), action.name().span()));
        if (target.kind() != Kind.EQUATION && target.kind() != Kind.PARAMETER) {
          throw Unsupported.ASSIGNMENT.at(action.name());
        }
        checkFunctions(action, names, replaced.keySet());
        Code value = writer.write(action.value(), replaced);
        changes.put(target.key(), names.spelling(target.name()) + " = " + value.number());
        if (target.kind() == Kind.EQUATION) {
          replaced.put(target.key(), value.number(Rank.ATOM));
        }
      }
    }
    String effects =
        Stream.concat(changes.values().stream(), stops ? Stream.of("stop") : Stream.empty())
            .collect(Collectors.joining(", "));
    return effects.isEmpty()
        ? "# An event that changes nothing"
        : trigger(global, writer, time) + ": " + effects;
  }

  private static void checkFunctions(Declaration action, Names names, Set<String> changed) {
    for (Formula part : action.value().all().toList()) {
      if (part instanceof Formula.Call call
          && !Collections.disjoint(
              changed,
              names.reached(new Formula.Name(call.name().text(), call.span()), Kind.FUNCTION))) {
        throw Unsupported.SEQUENCE.at(call.name());
      }
    }
  }

  private static String trigger(Global global, FormulaWriter writer, TimeSpan time) {
    String condition = writer.write(global.condition(), Map.of()).number();
    if (global.sign() != 0) {
      return "when " + condition + (global.sign() > 0 ? " > 0" : " < 0");
    }
    if (!condition.equals(time.from() == 0 ? "t" : "t - " + Numbers.exact(time.from()))) {
      throw Unsupported.EVENT.at(global.span(), "global 0");
    }
    return "at " + Numbers.exact(time.from());
  }
}
