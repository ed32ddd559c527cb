package org.trophic.format.xpp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.format.xpp.Entry.Kind;
import org.trophic.format.xpp.Entry.Note;
import org.trophic.format.xpp.Entry.Remark;
import org.trophic.format.xpp.Entry.Setting;
import org.trophic.format.xpp.FormulaWriter.Written;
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
  private final StringBuilder text = new StringBuilder();
  private final List<Span> origins = new ArrayList<>();
  private final List<Note> notes;

  ModelWriter(String source, List<Entry> entries) {
    this.entries = entries;
    notes = new ArrayList<>(all(Note.class));
    start = new Span(source, 1, 1, 0, 0);
    time = TimeSpan.of(all(Setting.class), start);
    List<Declaration> declarations = all(Declaration.class);
    states = declarations.stream().filter(each -> each.kind() == Kind.EQUATION).toList();
    if (states.isEmpty()) {
      throw start.error("the file has no differential equation, such as x'=-x or dx/dt=-x");
    }
    if (states.size() > Limits.STATES) {
      throw states.get(Limits.STATES).name().error(Limits.TOO_MANY_STATES);
    }
    names = new Names(declarations);
    subscripts = new Subscripts(names);
    writer = new FormulaWriter(names, subscripts);
    for (Declaration declaration : declarations) {
      formulas.put(declaration, writer.write(declaration));
      if (declaration.kind().isInitial()) {
        noteInitial(declaration);
      }
    }
  }

  private <T extends Entry> List<T> all(Class<T> type) {
    return entries.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private void noteInitial(Declaration given) {
    if (names.find(given.key()).filter(state -> state.kind() == Kind.EQUATION).isEmpty()) {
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
    writer.prelude().forEach((definition, use) -> line(use, definition, "as in XPPAUT"));
    for (Declaration parameter : subscripts.frozen()) {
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
    return new Translation(text.toString(), List.copyOf(origins), Notes.told(notes));
  }

  private void declaration(Declaration declaration) {
    String name = names.spelling(declaration.name());
    String head =
        switch (declaration.kind()) {
          case PARAMETER, DERIVED -> "parameter " + name;
          case EQUATION -> name + "'";
          case AUXILIARY -> "output " + name;
          case FUNCTION ->
              declaration.arguments().stream()
                  .map(names::spelling)
                  .collect(Collectors.joining(", ", "let " + name + "(", ")"));
          default -> "let " + name;
        };
    statement(head, declaration);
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
    String comment =
        Arrays.stream(comments).filter(each -> !each.isEmpty()).collect(Collectors.joining("; "));
    text.append(statement).append(comment.isEmpty() ? "" : "  # " + comment).append('\n');
    origins.add(origin);
    if (text.length() > Limits.FILE_MEGABYTES << 20) {
      throw origin.error(
          "the translation is larger than " + Limits.FILE_MEGABYTES + " MB, which is the limit");
    }
  }
}
