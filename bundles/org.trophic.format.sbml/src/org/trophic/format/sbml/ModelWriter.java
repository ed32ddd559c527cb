package org.trophic.format.sbml;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trophic.model.expression.TooLargeException;
import org.trophic.model.syntax.Limits;
import org.trophic.model.text.Spelling;
import org.trophic.solver.exchange.Dialect;
import org.trophic.solver.service.Translation;

/**
 * Writes a network as a model. States get no keyword, so each is a population only if SBML's own
 * equations keep it from going negative.
 */
final class ModelWriter {
  private static final Pattern HEADING_LINE = Pattern.compile("\\S.{0,110}(?=\\s|$)|\\S+");
  private static final int HEADING_LINES = 12;

  private final Network network;
  private final Quantities quantities;
  private final Names names;
  private final Script script;
  private final Set<String> read = new HashSet<>();
  private final Set<String> differentiated = new HashSet<>();
  private int depth;

  ModelWriter(Network network) {
    this.network = network;
    names = network.names;
    quantities = new Quantities(network);
    script = new Script(names, quantities);
    List<Term> parts =
        Stream.of(
                Stream.of(quantities.starts, quantities.formulas, network.rates)
                    .flatMap(rules -> rules.values().stream())
                    .map(Network.Rule::term),
                quantities.effects.values().stream().flatMap(List::stream).map(Map.Entry::getValue),
                network.events.stream()
                    .flatMap(
                        event ->
                            Stream.concat(
                                Stream.of(event.condition()), event.changes().values().stream())))
            .flatMap(terms -> terms)
            .flatMap(term -> term.all().stream())
            .toList();
    parts.stream().filter(part -> part.is(Term.NAME)).forEach(part -> read.add(part.word()));
    parts.stream()
        .filter(part -> part.is("rateOf"))
        .forEach(part -> differentiated.addAll(quantities.read(part)));
  }

  Translation write() {
    Element model = network.model;
    Stream.of(
            model.attribute("name").or(() -> model.attribute("id")).map(Dialect::plain).orElse(""),
            model.notes())
        .flatMap(words -> HEADING_LINE.matcher(words).results())
        .limit(HEADING_LINES)
        .forEach(line -> script.add(model, "", () -> "# " + line.group()));
    // Species that stay come last, since the first states are those that figures show.
    List<String> ids =
        quantities.starts.keySet().stream()
            .sorted(
                Comparator.comparing(
                    id -> quantities.varies(id) && !quantities.changed.contains(id)))
            .toList();
    for (boolean areStates : new boolean[] {false, true}) {
      script.gap(model);
      ids.stream()
          .filter(id -> quantities.varies(id) == areStates)
          .forEach(id -> declare(id, quantities.starts.get(id)));
    }
    if (quantities.starts.keySet().stream().noneMatch(quantities::varies)) {
      String clock = names.fresh("clock");
      script.add(
          model, "A model needs a state", () -> "variable %1$s = 0; %1$s' = 1".formatted(clock));
    }
    script.gap(model);
    network.math.kept().forEach(this::function);
    quantities.formulas.forEach(this::formula);
    ids.stream().filter(quantities::varies).forEach(this::equation);
    new EventWriter(network, quantities, script).write();
    return script.finish(model, network.notes);
  }

  private void declare(String id, Network.Rule start) {
    Element element = start.element();
    boolean isState = quantities.varies(id);
    if (start.term().is("missing") && !isState && !read.contains(id)) {
      return;
    }
    if (start.term().is("missing")) {
      if (!element.name().matches("compartment|speciesReference")) {
        throw element.error(
            Spelling.quoted(Names.id(element))
                + " has no value; give it one, or an initial assignment");
      }
      network.notes.add(
          element
              .place()
              .problem("this %s has no value, so it is taken as 1".formatted(element.name())));
    }
    Term term = start.term().is("missing") ? Term.ONE : start.term();
    String head =
        isState
            ? "%s(0) = "
            : term.has("infinity") || term.has("notanumber") ? "output %s = " : "parameter %s = ";
    boolean hasPast = isState && network.math.hasDelay;
    script.add(
        element,
        element.description(),
        () ->
            head.formatted(names.of(id))
                + script.value(hasPast ? early(term, Term.TIME, false) : term, element));
    Term past = hasPast ? early(term, Term.TIME, true) : Term.ZERO;
    if (past.has("time") && differentiated.contains(id)) {
      throw element.error(
          "this varies before the start, and has a rateOf in a model with delay; that is not supported");
    }
    if (past.has("time")) {
      script.add(
          element,
          "",
          () -> "history %s = %s".formatted(names.of(id), script.value(past, element)));
    }
  }

  /**
   * A term at a time up to the start. Initial assignments hold then too, and a start can read no
   * delay, so all that varies is written out, unless it is wanted only at the start.
   */
  private Term early(Term term, Term time, boolean isPast) {
    if (++depth > Limits.NESTING) {
      throw new TooLargeException("this start depends on itself, or on too long a chain of others");
    }
    String id = term.word();
    List<Term> parts = term.operands();
    Term found =
        switch (term.operator()) {
          case "time" -> time;
          case "missing" -> Term.ONE;
          case "delay" ->
              early(
                  parts.getFirst(),
                  Term.of("minus", time, early(parts.getLast(), time, isPast)),
                  true);
          case "rateOf" -> early(quantities.rateOf(parts.getFirst()), time, isPast);
          case Term.NAME ->
              !quantities.varies(id) || !isPast && quantities.starts.containsKey(id)
                  ? term
                  : early(
                      quantities.starts.getOrDefault(id, quantities.formulas.get(id)).term(),
                      time,
                      isPast);
          default -> term.with(parts.stream().map(part -> early(part, time, isPast)).toList());
        };
    depth--;
    return found;
  }

  private void function(MathReader.Lambda lambda) {
    Element element = lambda.element();
    String arguments =
        lambda.arguments().stream()
            .map(argument -> names.of(Names.checked(argument, element)))
            .collect(Collectors.joining(", "));
    script.add(
        element,
        element.description(),
        () ->
            "let %s(%s) = %s"
                .formatted(
                    names.of(Names.id(element)), arguments, script.value(lambda.body(), element)));
  }

  private void formula(String id, Network.Rule rule) {
    Element element = rule.element();
    List<Map.Entry<String, Term>> effects = quantities.effects.getOrDefault(id, List.of());
    script.add(
        element,
        network.symbols.get(id).description(),
        () ->
            (effects.isEmpty() ? "output " : "process ")
                + names.of(id)
                + " = "
                + script.value(rule.term(), element)
                + (effects.isEmpty()
                    ? ""
                    : effects.stream()
                        .map(
                            effect ->
                                names.of(effect.getKey())
                                    + script.increase(effect.getValue(), element))
                        .collect(Collectors.joining(", ", ": ", ""))));
  }

  private void equation(String id) {
    Network.Rule rule = network.rates.get(id);
    if (rule != null) {
      script.add(
          rule.element(),
          rule.element().description(),
          () -> names.of(id) + "' = " + script.value(rule.term(), rule.element()));
    } else if (!quantities.changed.contains(id)) {
      script.add(quantities.starts.get(id).element(), "", () -> names.of(id) + "' = 0");
    }
  }
}
