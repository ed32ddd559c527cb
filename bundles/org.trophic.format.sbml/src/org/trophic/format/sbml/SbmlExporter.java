package org.trophic.format.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trophic.model.definition.Chance;
import org.trophic.model.definition.Change;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Event;
import org.trophic.model.definition.Trait;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.text.Numbers;
import org.trophic.solver.exchange.Dialect;
import org.trophic.solver.exchange.Exporter;
import org.trophic.solver.exchange.Listing;

/**
 * Writes SBML of level 3, version 2. Populations, and whatever a process changes, are species, as
 * amounts in one compartment.
 */
public final class SbmlExporter implements Exporter {
  private static final Dialect DIALECT =
      new Dialect(
          "SBML",
          Set.of(
              Trait.DELAY,
              Trait.VARYING_LAG,
              Trait.MEMORY,
              Trait.FORCING,
              Trait.EVENTS,
              Trait.PROCESSES),
          Pattern.compile("time"),
          OptionalInt.empty(),
          5_000);

  @Override
  public String ending() {
    return ".xml";
  }

  @Override
  public String write(DefinedModel model) {
    return new Sbml(new Listing(model, DIALECT)).write();
  }

  private static final class Sbml {
    private static final List<String> LISTS =
        List.of(
            "Compartments",
            "Species",
            "Parameters",
            "InitialAssignments",
            "Rules",
            "Reactions",
            "Events");

    private final Listing listing;
    private final MathWriter math;
    private final Map<String, StringBuilder> lists = new HashMap<>();
    private final String compartment;

    /** The states that are changed by reactions, and not by a rule. */
    private final Set<Integer> reacting = new HashSet<>();

    private final List<Expression> formulas;

    Sbml(Listing listing) {
      this.listing = listing;
      math = new MathWriter(listing);
      compartment = listing.fresh("habitat");
      formulas = new ArrayList<>(listing.roots());
      listing.processes.forEach(
          process ->
              process
                  .effects()
                  .forEach(
                      effect -> {
                        if (listing.states.get(effect.state()).flow().isPresent()) {
                          reacting.add(effect.state());
                          formulas.addAll(
                              List.of(
                                  process.rate(),
                                  effect.value(),
                                  listing.states.get(effect.state()).flow().orElseThrow()));
                        }
                      }));
    }

    String write() {
      add(
          "Compartments",
          "<compartment id=\"%s\" spatialDimensions=\"3\" size=\"1\" constant=\"true\"/>",
          compartment);
      listing.parameters.forEach(each -> constant(each.name(), each.description(), each.value()));
      Map<Expression, String> reactions = new HashMap<>();
      for (Chance.Process process : listing.processes) {
        List<Change> effects =
            process.effects().stream().filter(effect -> reacting.contains(effect.state())).toList();
        Optional<String> own =
            listing
                .nameOf(process.rate())
                .filter(
                    name ->
                        !process.rate().operands().isEmpty()
                            && !process.rate().isFixed()
                            && !reactions.containsKey(process.rate()));
        if (!effects.isEmpty()) {
          own.ifPresent(name -> reactions.put(process.rate(), name));
          reaction(
              own.orElseGet(() -> listing.fresh(process.name())),
              listing.description(process.name()),
              math.definition(process.rate()),
              effects,
              false);
        }
      }
      for (Listing.Entry let : listing.lets(formulas)) {
        if (let.value().isFixed()) {
          parameter(let.name(), let.description(), true, "");
          start(let.name(), math.definition(let.value()));
        } else if (!reactions.containsKey(let.value())) {
          assigned(let.name(), let.description(), math.definition(let.value()));
        }
      }
      IntStream.range(0, listing.states.size()).forEach(this::state);
      listing.outputs.forEach(
          output -> assigned(output.name(), output.description(), math.of(output.value())));
      events();
      String body =
          LISTS.stream()
              .filter(lists::containsKey)
              .map(
                  list ->
                      "    <listOf%1$s>\n%2$s    </listOf%1$s>\n".formatted(list, lists.get(list)))
              .collect(Collectors.joining());
      return """
          <?xml version="1.0" encoding="UTF-8"?>
          <sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
            <model id="%s"%s>
              <notes><p xmlns="http://www.w3.org/1999/xhtml">From Trophic. Time 0 is the model's time %s, and a run lasts %s.</p></notes>
          %s  </model>
          </sbml>
          """
          .formatted(
              listing.fresh("model"),
              named(listing.title),
              Numbers.exact(listing.model.from()),
              Numbers.exact(listing.model.until() - listing.model.from()),
              body);
    }

    private void add(String list, String form, Object... values) {
      lists
          .computeIfAbsent(list, key -> new StringBuilder())
          .append(form.formatted(values).indent(6));
    }

    private static String named(String description) {
      return description.isEmpty()
          ? ""
          : " name=\""
              + description.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;")
              + "\"";
    }

    /** A number as an attribute; any other formula is an initial assignment. */
    private String initially(String id, String attribute, Expression value) {
      if (value.operator() == Operator.CONSTANT && Double.isFinite(value.value())) {
        return " %s=\"%s\"".formatted(attribute, Numbers.exact(value.value()));
      }
      start(id, math.of(value));
      return "";
    }

    private void constant(String id, String description, Expression value) {
      parameter(id, description, true, initially(id, "value", value));
    }

    private void parameter(String id, String description, boolean isConstant, String value) {
      add(
          "Parameters",
          "<parameter id=\"%s\"%s%s constant=\"%s\"/>",
          id,
          named(description),
          value,
          isConstant);
    }

    private void start(String id, String formula) {
      add(
          "InitialAssignments",
          "<initialAssignment symbol=\"%s\">\n  %s\n</initialAssignment>",
          id,
          MathWriter.math(formula));
    }

    private void rule(String kind, String id, String formula) {
      add("Rules", "<%1$s variable=\"%2$s\">\n  %3$s\n</%1$s>", kind, id, MathWriter.math(formula));
    }

    private void assigned(String id, String description, String formula) {
      parameter(id, description, false, "");
      rule("assignmentRule", id, formula);
    }

    private void state(int index) {
      Listing.State state = listing.states.get(index);
      String id = state.name();
      if (state.isPopulation() || reacting.contains(index)) {
        add(
            "Species",
            "<species id=\"%s\"%s compartment=\"%s\"%s hasOnlySubstanceUnits=\"true\" boundaryCondition=\"false\" constant=\"false\"/>",
            id,
            named(state.description()),
            compartment,
            initially(id, "initialAmount", state.start()));
      } else {
        parameter(id, state.description(), false, initially(id, "value", state.start()));
      }
      if (!reacting.contains(index)) {
        rule("rateRule", id, math.of(state.change()));
      } else if (!state.flow().orElseThrow().is(0)) {
        reaction(
            listing.fresh(id + "_flow"),
            "",
            math.of(state.flow().orElseThrow()),
            List.of(new Change(index, listing.algebra.constant(1))),
            true);
      }
    }

    /** SBML wants every species that a rate reads to be listed, as a modifier if need be. */
    private void reaction(
        String id, String description, String rate, List<Change> effects, boolean isReversible) {
      var parts = new LinkedHashMap<String, String>();
      var listed = new HashSet<Integer>();
      for (boolean isLoss : new boolean[] {true, false}) {
        effects.stream()
            .filter(
                effect -> isLoss == (effect.value().isFixed() && listing.value(effect.value()) < 0))
            .forEach(
                effect -> {
                  listed.add(effect.state());
                  parts.merge(
                      isLoss ? "Reactants" : "Products",
                      share(
                          id,
                          effect.state(),
                          isLoss ? listing.algebra.negate(effect.value()) : effect.value()),
                      String::concat);
                });
      }
      Set<String> read =
          Pattern.compile("<ci>(\\w+)")
              .matcher(rate)
              .results()
              .map(found -> found.group(1))
              .collect(Collectors.toSet());
      IntStream.range(0, listing.states.size())
          .filter(
              i ->
                  !listed.contains(i)
                      && read.contains(listing.states.get(i).name())
                      && (listing.states.get(i).isPopulation() || reacting.contains(i)))
          .forEach(
              i ->
                  parts.merge(
                      "Modifiers",
                      "<modifierSpeciesReference species=\"%s\"/>"
                          .formatted(listing.states.get(i).name()),
                      String::concat));
      String references =
          parts.entrySet().stream()
              .map(
                  part ->
                      "  <listOf%1$s>%2$s</listOf%1$s>\n".formatted(part.getKey(), part.getValue()))
              .collect(Collectors.joining());
      add(
          "Reactions",
          "<reaction id=\"%s\"%s reversible=\"%s\">\n%s  <kineticLaw>%s</kineticLaw>\n</reaction>",
          id,
          named(description),
          isReversible,
          references,
          MathWriter.math(rate));
    }

    private String share(String reaction, int state, Expression count) {
      String species = listing.states.get(state).name();
      String id =
          count.operator() == Operator.CONSTANT ? "" : listing.fresh(reaction + "_" + species);
      if (!count.isFixed()) {
        rule("assignmentRule", id, math.of(count));
      }
      return "<speciesReference%s species=\"%s\"%s constant=\"%s\"/>"
          .formatted(
              id.isEmpty() ? "" : " id=\"" + id + "\"",
              species,
              count.isFixed() ? initially(id, "stoichiometry", count) : "",
              count.isFixed());
    }

    /** Priorities keep the file's order. */
    private void events() {
      int priority =
          listing.events.stream()
              .mapToInt(event -> event.trigger() instanceof Event.At at ? at.times().size() : 1)
              .sum();
      boolean isAlone = listing.events.size() == 1;
      for (Event event : listing.events) {
        if (event.stops()) {
          throw listing.refusal(event, "stop");
        }
        String changes =
            event.changes().stream()
                .map(
                    change ->
                        assignment(
                            listing.states.get(change.state()).name(), math.of(change.value())))
                .collect(Collectors.joining());
        List<String> triggers =
            switch (event.trigger()) {
              case Event.When when -> List.of(math.condition(when.condition()));
              case Event.At at ->
                  at.times().stream()
                      .map(time -> MathWriter.apply("geq", math.time(), math.of(time)))
                      .toList();
              case Event.Every every -> {
                String next = listing.fresh("next");
                parameter(
                    next,
                    "When an event is next due",
                    false,
                    initially(next, "value", every.first()));
                changes +=
                    assignment(
                        next,
                        MathWriter.apply("plus", MathWriter.name(next), math.of(every.period())));
                yield List.of(MathWriter.apply("geq", math.time(), MathWriter.name(next)));
              }
            };
        for (String trigger : triggers) {
          add(
              "Events",
              "<event useValuesFromTriggerTime=\"false\">\n  <trigger initialValue=\"%s\" persistent=\"true\">%s</trigger>\n%s  <listOfEventAssignments>\n%s  </listOfEventAssignments>\n</event>",
              !mayRunAtStart(event),
              MathWriter.math(trigger),
              isAlone
                  ? ""
                  : "  <priority>"
                      + MathWriter.math(MathWriter.number(priority--))
                      + "</priority>\n",
              changes);
        }
      }
    }

    /** Also with other values of the parameters. */
    private boolean mayRunAtStart(Event event) {
      return switch (event.trigger()) {
        case Event.When when -> false;
        case Event.At at -> true;
        case Event.Every every ->
            !every.followsStart()
                && !(every.first().operator() == Operator.CONSTANT
                    && every.first().value() > listing.model.from());
      };
    }

    private static String assignment(String id, String formula) {
      return "    <eventAssignment variable=\"%s\">%s</eventAssignment>\n"
          .formatted(id, MathWriter.math(formula));
    }
  }
}
