package org.trophic.format.xpp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trophic.format.xpp.Entry.Constraint;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.format.xpp.Entry.Global;
import org.trophic.format.xpp.Entry.Kind;
import org.trophic.format.xpp.Entry.Note;
import org.trophic.format.xpp.Entry.Remark;
import org.trophic.format.xpp.Entry.Setting;
import org.trophic.format.xpp.Entry.Table;
import org.trophic.format.xpp.FormulaWriter.Written;
import org.trophic.model.definition.Chance;
import org.trophic.model.definition.Definition;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Span;
import org.trophic.model.text.Numbers;
import org.trophic.model.text.Spelling;
import org.trophic.solver.service.Translation;

/** Writes a file's entries as a model, in the file's own order. */
final class ModelWriter {
  private final List<Entry> entries;
  private final Span start;
  private final TimeSpan time;
  private final List<Declaration> states;
  private final Names names;
  private final Subscripts subscripts;
  private final FormulaWriter writer;
  private final Map<Declaration, Written> formulas = new IdentityHashMap<>();
  private final Map<String, Initial> initials = new HashMap<>();
  private final Map<Global, String> events = new IdentityHashMap<>();
  private final Map<Declaration, List<String>> chains = new LinkedHashMap<>();

  /** The parameters that events set, which become states. */
  private final Set<String> reset = new HashSet<>();

  private final boolean hasNoise;
  private final Script script = new Script();
  private final List<Note> notes;

  ModelWriter(String source, List<Entry> entries) {
    this.entries = entries;
    notes = new ArrayList<>(all(Note.class));
    start = new Span(source, 1, 1, 0, 0);
    time = TimeSpan.of(all(Setting.class), start);
    List<Declaration> declarations = all(Declaration.class);
    states = declarations.stream().filter(each -> each.kind() == Kind.EQUATION).toList();
    if (states.isEmpty() && of(Kind.VOLTERRA).isEmpty()) {
      throw start.error("the file has no differential equation, such as x'=-x or dx/dt=-x");
    }
    if (states.size() > Limits.STATES) {
      throw states.get(Limits.STATES).name().error(Limits.TOO_MANY_STATES);
    }
    hasNoise = !of(Kind.NOISE).isEmpty();
    names = new Names(declarations);
    subscripts = new Subscripts(names);
    of(Kind.NETWORK).forEach(Networks::checked);
    writer =
        new FormulaWriter(
            names,
            subscripts,
            new Networks(names, subscripts, all(Table.class)),
            time.isDiscrete());
    for (Declaration declaration : declarations) {
      if (declaration.kind().hasFormula()) {
        formulas.put(declaration, writer.write(declaration));
      }
      if (declaration.kind().isInitial()) {
        noteInitial(declaration);
      }
    }
    for (Global global : all(Global.class)) {
      events.put(global, Globals.event(global, names, writer, time));
      global.actions().stream()
          .map(Declaration::key)
          .filter(key -> names.isOf(key, Kind.PARAMETER::equals))
          .forEach(reset::add);
    }
    of(Kind.CHAIN).forEach(chain -> chains.put(chain, Chains.places(chain, names)));
  }

  private List<Declaration> of(Kind kind) {
    return all(Declaration.class).stream().filter(each -> each.kind() == kind).toList();
  }

  private <T extends Entry> List<T> all(Class<T> type) {
    return entries.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private void noteInitial(Declaration given) {
    if (!names.isOf(given.key(), Set.of(Kind.EQUATION, Kind.VOLTERRA, Kind.CHAIN)::contains)) {
      throw given
          .name()
          .error(
              Spelling.quoted(given.name().text())
                  + " has a starting value but no differential equation");
    }
    initials.put(given.key(), initials.getOrDefault(given.key(), Initial.UNSET).with(given));
  }

  Translation write() {
    boolean declared = false;
    for (Entry entry : entries) {
      if (entry instanceof Remark remark) {
        line(remark.span(), remark.text());
      } else if (entry instanceof Global global) {
        line(global.span(), events.get(global), global.comment());
      } else if (entry instanceof Table table) {
        table(table);
      } else if (entry instanceof Declaration declaration) {
        if (!declared && (declaration.kind().isInitial() || declaration.kind() == Kind.EQUATION)) {
          states.forEach(this::state);
          declared = true;
        }
        if (!declaration.kind().isInitial()) {
          declaration(declaration);
        }
      }
    }
    addedStates();
    Optional<String> residual =
        all(Constraint.class).stream()
            .findFirst()
            .map(each -> writer.write(each.residual(), Map.of()).number());
    writer.draws().forEach((noise, use) -> line(use, "noise " + noise));
    writer.prelude().forEach((definition, use) -> line(use, definition, "as in XPPAUT"));
    for (Declaration parameter : subscripts.frozen()) {
      if (reset.contains(parameter.key())) {
        throw Unsupported.INDIRECT.at(parameter.name());
      }
      line(
          parameter.name().span(),
          "require " + names.spelling(parameter.name()) + " == " + formulas.get(parameter).text(),
          "a sum or a shift is written out for this value");
    }
    if (states.stream().anyMatch(writer::isDelayed)
        && all(Setting.class).stream().noneMatch(each -> each.name().startsWith("delay"))) {
      line(start, "# The delays apply here. XPPAUT takes them for 0 until @ delay=... is set.");
    }
    if (time.hasStart()) {
      line(time.place(), "from " + Numbers.exact(time.from()));
    }
    line(time.place(), "until " + time.until());
    algebraic(residual);
    if (!writer.integrals().isEmpty()) {
      Volterra.write(script, names, writer.age(), writer.integrals());
    }
    checkNoise(script.read());
    return script.translation(Notes.told(notes));
  }

  /** They follow the file's own, which so keep their columns. */
  private void addedStates() {
    for (Declaration parameter : of(Kind.PARAMETER)) {
      String name = names.spelling(parameter.name());
      if (reset.contains(parameter.key())) {
        line(
            parameter.name().span(),
            "variable " + name + " = " + formulas.get(parameter).text(),
            parameter.comment(),
            "an event sets it");
      }
    }
    chains.forEach(
        (chain, places) -> {
          Optional<Declaration> given = initials.getOrDefault(chain.key(), Initial.UNSET).start();
          double first = given.map(each -> Initial.leadingNumber(each.value())).orElse(0.0);
          Chains.write(script, chain, places, first, names, writer);
        });
  }

  private void algebraic(Optional<String> residual) {
    List<Constraint> constraints = all(Constraint.class);
    List<Declaration> solved = of(Kind.SOLVED);
    if (constraints.isEmpty() && solved.isEmpty()) {
      return;
    }
    Span place =
        constraints.isEmpty() ? solved.getFirst().name().span() : constraints.getLast().span();
    if (constraints.size() != solved.size()) {
      throw place.error(
          "each algebraic equation, 0=..., needs a variable of its own, as in solve y=1");
    }
    if (solved.size() > 1 || time.isDiscrete() || !writer.integrals().isEmpty()) {
      throw Unsupported.ALGEBRAIC.at(place, "0=");
    }
    Declaration unknown = solved.getFirst();
    Algebraic.write(
        script,
        names,
        names.spelling(unknown.name()),
        formulas.get(unknown).text(),
        residual.orElseThrow(),
        place);
  }

  /**
   * XPPAUT holds its noise through a step, so its better methods tend to Stratonovich's reading.
   */
  private void checkNoise(Definition definition) {
    for (Chance.Noise noise : definition.chance().noises()) {
      if (!time.method().equals("e")
          && noise.effects().stream().anyMatch(effect -> effect.value().dependsOnState())) {
        throw script
            .translation(List.of())
            .located(Unsupported.STRATONOVICH.at(noise.place(), noise.name()));
      }
    }
  }

  private void table(Table table) {
    Declaration nodes = names.find(table.nodes().text()).orElseThrow();
    if (names
        .reached(new Formula.Name(nodes.key(), table.nodes().span()), Kind.FUNCTION, Kind.FIXED)
        .stream()
        .anyMatch(
            key ->
                reset.contains(key)
                    || names.isOf(key, kind -> kind.varies() && kind != Kind.FIXED))) {
      throw Unsupported.TABLE.at(table.nodes().span(), table.key());
    }
    if (nodes.kind() == Kind.INPUT) {
      String points =
          IntStream.range(0, table.count())
              .mapToObj(
                  k ->
                      Numbers.exact(table.argument(k))
                          + ", "
                          + Numbers.exact(table.values().get(k)))
              .collect(
                  Collectors.joining(", ", " = points(", table.steps() ? ") step hold" : ") hold"));
      line(table.nodes().span(), "input " + names.spelling(nodes.name()) + points, nodes.comment());
    }
  }

  private boolean isRandom(Declaration declaration) {
    return (!writer.draws().isEmpty() || hasNoise)
        && names.reached(declaration.value(), Kind.FUNCTION, Kind.FIXED).stream()
            .anyMatch(
                key ->
                    key.equals("ran")
                        || key.equals("normal")
                        || names.isOf(key, Kind.NOISE::equals));
  }

  private void declaration(Declaration declaration) {
    String name = names.spelling(declaration.name());
    Span place = declaration.name().span();
    switch (declaration.kind()) {
      case PARAMETER -> {
        if (!reset.contains(declaration.key())) {
          statement("parameter " + name, declaration);
        }
      }
      case DERIVED -> statement((reset.isEmpty() ? "parameter " : "let ") + name, declaration);
      case EQUATION -> statement(name + (time.isDiscrete() ? "(t + 1)" : "'"), declaration);
      case AUXILIARY, VOLTERRA -> {
        if (declaration.kind() == Kind.AUXILIARY && isRandom(declaration)) {
          line(
              place,
              "# "
                  + noted(
                      declaration,
                      "the column " + name + " is left out, since an output cannot hold noise"));
        } else {
          statement("output " + name, declaration);
        }
      }
      case FUNCTION ->
          statement(
              declaration.arguments().stream()
                  .map(names::spelling)
                  .collect(Collectors.joining(", ", "let " + name + "(", ")")),
              declaration);
      case NOISE -> line(place, "noise " + name, declaration.comment());
      case CHAIN ->
          line(
              place,
              "output " + name + " = " + Chains.value(chains.get(declaration)),
              noted(
                  declaration,
                  "a Markov chain jumps with --stochastic; without that, it is replaced by its mean"));
      case INPUT, NETWORK, SOLVED -> {}
      default -> statement("let " + name, declaration);
    }
  }

  private void statement(String head, Declaration declaration) {
    Written formula = formulas.get(declaration);
    line(
        declaration.name().span(),
        head + " = " + formula.text(),
        declaration.comment(),
        formula.comparesFirst()
            ? noted(declaration, "XPPAUT compares before it adds, multiplies or negates")
            : "");
  }

  /** A comment that the user is also told, because the line may not do what it seems to. */
  private String noted(Declaration declaration, String comment) {
    notes.add(new Note(declaration.name().span(), comment));
    return comment;
  }

  /** XPPAUT's states may take any sign, so none is a population. */
  private void state(Declaration state) {
    String name = names.spelling(state.name());
    Span place = state.name().span();
    Initial initial = initials.getOrDefault(state.key(), Initial.UNSET);
    initial
        .start()
        .ifPresentOrElse(
            given -> start("variable " + name, given),
            () -> line(place, "variable " + name + " = 0"));
    if (writer.isDelayed(state) && initial.history().isPresent()) {
      statement("history " + name, initial.history().get());
    } else if (writer.isDelayed(state)) {
      line(
          place,
          "history " + name + " = 0",
          "XPPAUT's past is 0 unless " + name + "(0)=... gives it");
    }
  }

  private void start(String head, Declaration given) {
    if (given.kind() != Kind.HISTORY || Initial.isNumber(given.value())) {
      statement(head, given);
    } else {
      String rule =
          "XPPAUT starts from the leading number of " + formulas.get(given).text() + ", or from 0";
      String number = Numbers.exact(Initial.leadingNumber(given.value()));
      line(given.name().span(), head + " = " + number, given.comment(), noted(given, rule));
    }
  }

  private void line(Span origin, String statement, String... comments) {
    script.line(origin, statement, comments);
  }
}
