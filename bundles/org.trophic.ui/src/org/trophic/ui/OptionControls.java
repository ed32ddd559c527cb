package org.trophic.ui;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Control;
import org.trophic.analysis.Option;
import org.trophic.analysis.Parsers;
import org.trophic.model.Model;
import org.trophic.model.text.Numbers;

/** The widgets of some options, made from their descriptions. */
public final class OptionControls {
  /**
   * One control.
   *
   * @param word fits it to a model, and gives its value
   */
  private record Shown(
      Option<?> option,
      Composite group,
      BiFunction<Model, Choices, Optional<String>> word,
      Consumer<String> setter) {}

  private final List<Shown> all = new ArrayList<>();

  /** Adds an option's controls to a row. */
  public void add(Composite parent, Option<?> option, Runnable changed) {
    for (Control control : option.controls()) {
      Composite group = Widgets.grid(parent, 4);
      if (!control.caption().isEmpty() && !(control instanceof Control.Tick)) {
        Widgets.label(group, control.caption());
      }
      all.add(make(option, control, group, changed));
    }
  }

  private static Shown make(Option<?> option, Control control, Composite group, Runnable changed) {
    String tip = option.help() + " (" + option.flag() + ")";
    return switch (control) {
      case Control.Tick tick -> {
        Button box = Widgets.button(group, SWT.CHECK, tick.caption(), tip, changed);
        box.setSelection(tick.ticked());
        yield new Shown(
            option,
            group,
            (model, earlier) -> Optional.of("on").filter(on -> box.getSelection()),
            word -> box.setSelection(!word.isEmpty()));
      }
      case Control.Field described -> {
        Text field = Widgets.field(group, tip, changed);
        yield new Shown(
            option,
            group,
            (model, earlier) -> {
              double hint = described.hint().applyAsDouble(model);
              field.setMessage(Double.isNaN(hint) ? "automatic" : Numbers.brief(hint));
              return Widgets.number(field).stream().mapToObj(Numbers::exact).findFirst();
            },
            word -> Widgets.fill(field, word));
      }
      case Control.Phrase phrase -> {
        Text field = Widgets.field(group, tip, changed);
        field.setMessage(phrase.hint());
        yield new Shown(
            option,
            group,
            (model, earlier) ->
                Optional.of(field.getText().strip()).filter(text -> !text.isEmpty()),
            word -> Widgets.fill(field, word));
      }
      case Control.Count count -> {
        Spinner spinner =
            Widgets.spinner(group, tip, count.least(), count.most(), value -> changed.run());
        spinner.setSelection(count.first());
        yield new Shown(
            option,
            group,
            (model, earlier) -> Optional.of(String.valueOf(spinner.getSelection())),
            word -> spinner.setSelection(word.isEmpty() ? count.first() : Parsers.count(word)));
      }
      case Control.Pick pick -> {
        Combo combo = Widgets.choice(group, pick.tip(), changed);
        yield new Shown(
            option,
            group,
            (model, earlier) -> {
              List<String> items = pick.items().apply(model, earlier);
              Widgets.offer(combo, items, Math.min(pick.first(), items.size() - 1));
              return Optional.of(combo.getText());
            },
            word ->
                combo.select(
                    Math.max(
                        0,
                        word.isEmpty()
                            ? Math.min(pick.first(), combo.getItemCount() - 1)
                            : combo.indexOf(word))));
      }
      case Control.Scanned scanned -> {
        var scan =
            new ScanControls(
                group,
                scanned,
                !option.is(Option.Mark.REQUIRED) || control != option.controls().getFirst(),
                changed);
        yield new Shown(option, group, (model, earlier) -> scan.word(model), scan::choose);
      }
    };
  }

  /** Fits the controls to a model, and gives what they choose. */
  public Choices read(Model model) {
    Choices choices = Choices.NONE;
    for (Shown shown : all) {
      boolean applies = shown.option().applies().test(model, choices);
      Widgets.show(shown.group(), applies);
      choices =
          choices.with(
              shown.option(),
              Stream.concat(
                      choices.words(shown.option()).stream(),
                      shown.word().apply(model, choices).filter(word -> applies).stream())
                  .toList());
    }
    return choices;
  }

  /** Sets every control to some choices, which does not act on them. */
  public void write(Model model, Choices choices) {
    var used = new HashMap<String, Integer>();
    for (Shown shown : all) {
      int place = used.merge(shown.option().flag(), 1, Integer::sum) - 1;
      // Reading a control fills it with what it offers.
      shown.word().apply(model, choices);
      shown
          .setter()
          .accept(choices.words(shown.option()).stream().skip(place).findFirst().orElse(""));
    }
  }

  /** Sets the first control of an option, which does not act on it. */
  public void set(Option<?> option, String word) {
    all.stream()
        .filter(shown -> shown.option().flag().equals(option.flag()))
        .findFirst()
        .orElseThrow()
        .setter()
        .accept(word);
  }
}
