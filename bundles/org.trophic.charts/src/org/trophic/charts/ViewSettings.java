package org.trophic.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/**
 * Keeps the state of a view's controls for each open model, and puts it back when that model's tab
 * returns. A model that is new to the view gets the controls as they were made.
 */
final class ViewSettings {
  private final Composite tools;
  private final List<Supplier<Runnable>> others = new ArrayList<>();
  private final Map<Desk.Subject, List<Runnable>> kept = new WeakHashMap<>();
  private List<Runnable> fresh = List.of();
  private Optional<Desk.Subject> owner = Optional.empty();

  ViewSettings(Composite tools) {
    this.tools = tools;
  }

  /** Keeps something that no control holds. The getter must give a value that will not change. */
  <T> void keep(Supplier<T> getter, Consumer<T> setter) {
    others.add(() -> restorer(getter.get(), setter));
  }

  /** The same, but a model that is new to the view starts with what the last one had. */
  <T> void keepAndPassOn(Supplier<T> getter, Consumer<T> setter) {
    keep(
        getter,
        value -> {
          if (owner.filter(kept::containsKey).isPresent()) {
            setter.accept(value);
          }
        });
  }

  boolean areOf(Desk.Subject subject) {
    return owner.equals(Optional.of(subject));
  }

  /** Makes the controls those of a model; says whether they were another's. */
  boolean turnTo(Desk.Subject subject) {
    if (areOf(subject)) {
      return false;
    }
    List<Runnable> present =
        Stream.concat(snapshot(tools), others.stream().map(Supplier::get)).toList();
    owner.ifPresentOrElse(earlier -> kept.put(earlier, present), () -> fresh = present);
    owner = Optional.of(subject);
    kept.getOrDefault(subject, fresh).forEach(Runnable::run);
    return true;
  }

  private static Stream<Runnable> snapshot(Control control) {
    return switch (control) {
      case Combo combo ->
          Stream.of(
              restorer(combo.getItems(), combo::setItems),
              restorer(combo.getSelectionIndex(), combo::select),
              restorer(combo.getData(), combo::setData),
              combo::requestLayout);
      case Spinner spinner ->
          Stream.of(
              restorer(spinner.getMaximum(), spinner::setMaximum),
              restorer(spinner.getSelection(), spinner::setSelection));
      case Text field -> Stream.of(restorer(field.getText(), text -> Widgets.fill(field, text)));
      case Button box when (box.getStyle() & SWT.CHECK) != 0 ->
          Stream.of(restorer(box.getSelection(), box::setSelection));
      case Composite group -> Arrays.stream(group.getChildren()).flatMap(ViewSettings::snapshot);
      default -> Stream.empty();
    };
  }

  private static <T> Runnable restorer(T value, Consumer<T> setter) {
    return () -> setter.accept(value);
  }
}
