package org.trophic.ui;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.eclipse.e4.core.di.annotations.Creatable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.trophic.analysis.Choices;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.solver.fit.Observations;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.solver.service.ModelSource;

/** Tells the views which model is active. It is used on the UI thread only. */
@Creatable
@Singleton
public final class Desk {
  /** An open model, as the views see it. */
  public interface Subject {
    /** The last model that its text defined. */
    Optional<Model> model();

    /** Whether the text has an error now, so that the model is an earlier one. */
    boolean hasError();

    /** Whether the model has the same equations as the one before it. */
    boolean isOnlyRevalued();

    /** Whether the model is an earlier one, which a slider made, as the text now defines it. */
    boolean confirms(Model earlier);

    /** Changes values in the text, as one step to undo. */
    void set(Map<String, Double> values);

    /** Changes values and the times between which the model runs, as one step to undo. */
    void set(Map<String, Double> values, Range times);

    /** Changes the text, as one step to undo. */
    void replace(String wanted);

    /** Adds a line at the end of the text, as one step to undo. */
    void append(String line);

    /** Removes the line with a number, counted from 1, if there is one; as one step to undo. */
    void removeLine(int number);

    /** The text as it is now. */
    String content();

    /** What was last read or written. */
    ModelSource saved();

    FamilyCatalog catalog();

    /**
     * The headless line that runs a command on this model, with texts for it to read by descriptor.
     */
    String command(String name, List<String> arguments, Map<Integer, String> inputs);
  }

  private final List<Runnable> listeners = new ArrayList<>();
  private Optional<Subject> active = Optional.empty();

  private final List<Runnable> dataListeners = new ArrayList<>();
  private final Map<Subject, Observations> data = new WeakHashMap<>();
  private final Map<Subject, Map.Entry<String, Choices>> wanted = new WeakHashMap<>();
  private final Map<Subject, Consumer<Model>> awaited = new HashMap<>();
  private Consumer<String> revealer = view -> {};
  private Consumer<Runnable> postponer = Runnable::run;

  /** The data that are being compared with the active model; perhaps none. */
  public Observations data() {
    return active.map(data::get).orElse(Observations.NONE);
  }

  public void showData(Observations shown) {
    if (active.isPresent() && !shown.equals(data())) {
      data.put(active.get(), shown);
      List.copyOf(dataListeners).forEach(Runnable::run);
    }
  }

  /** Calls a listener whenever other data are shown, for as long as a widget lives. */
  public void listenToData(Widget owner, Runnable listener) {
    dataListeners.add(listener);
    owner.addListener(SWT.Dispose, event -> dataListeners.remove(listener));
  }

  /** Says how the window brings a view to the front, by its id. */
  public void revealBy(Consumer<String> window) {
    revealer = window;
  }

  /** Brings a view to the front, and asks it to take some choices. */
  public void show(String view, Choices choices) {
    active.ifPresent(subject -> wanted.put(subject, Map.entry(view, choices)));
    revealer.accept(view);
    announce();
  }

  /** What a view has been asked to take for the active model. It is given once. */
  public Optional<Choices> takeWanted(String view) {
    return active
        .filter(subject -> wanted.containsKey(subject) && wanted.get(subject).getKey().equals(view))
        .map(wanted::remove)
        .map(Map.Entry::getValue);
  }

  public Optional<Subject> active() {
    return active;
  }

  public void activate(Subject subject) {
    if (!active.equals(Optional.of(subject))) {
      active = Optional.of(subject);
      changed(subject);
    }
  }

  /**
   * Gives a subject's first model to an action, before any view has it, unless its text is faulty.
   */
  public void onceRead(Subject subject, Consumer<Model> action) {
    awaited.put(subject, action);
    changed(subject);
  }

  public void changed(Subject subject) {
    if (active.equals(Optional.of(subject))) {
      if (subject.model().isPresent() || subject.hasError()) {
        Optional.ofNullable(awaited.remove(subject)).ifPresent(subject.model()::ifPresent);
      }
      announce();
    }
  }

  /** The same, with other work for this thread while the views compute. */
  public void changed(Subject subject, Runnable meanwhile) {
    var waits = new ArrayList<Runnable>();
    postponer = waits::add;
    try {
      changed(subject);
    } finally {
      postponer = Runnable::run;
      meanwhile.run();
    }
    waits.forEach(Runnable::run);
  }

  /** Has a view wait for its result, once this thread has nothing else to do about the change. */
  public void lastly(Runnable wait) {
    postponer.accept(wait);
  }

  public void closed(Subject subject) {
    awaited.remove(subject);
    if (active.equals(Optional.of(subject))) {
      active = Optional.empty();
      announce();
    }
  }

  /** Calls a listener at each change, for as long as a widget lives. */
  public void listen(Widget owner, Runnable listener) {
    listeners.add(listener);
    owner.addListener(SWT.Dispose, event -> listeners.remove(listener));
  }

  private void announce() {
    List.copyOf(listeners).forEach(Runnable::run);
  }
}
