package org.trophic.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.trophic.analysis.ModelEdits;
import org.trophic.analysis.kept.KeptFigure;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.Range;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Desk;
import org.trophic.ui.Worker;

/**
 * An open model: its text, where it is kept, and what the text last defined. It is used on the UI
 * thread only.
 */
public final class ModelDocument implements Desk.Subject {
  static final int UNDO_STEPS = 1_000;

  /** The milliseconds for which a slider must rest before its text is read. */
  private static final int REST = 80;

  final IDocument text = new Document();

  private final FamilyCatalog catalog;
  private final Desk desk;
  private final Worker reader;
  private final IDocumentUndoManager history;
  private final List<Runnable> listeners = new ArrayList<>();
  private ModelSource saved;
  private Optional<Model> model = Optional.empty();
  private List<Problem> problems = List.of();
  private boolean hasError;
  private boolean upToDate;
  private int openSteps;

  /** Whether the text differs from the model's in nothing but values that the form has set. */
  private boolean namesKnown;

  private boolean settingValues;

  /** Whether the last edit was of values only, and the text before it had been read. */
  private boolean onlyRevalued;

  /** Whether a slider has made the model from the one before, and the text is yet to be read. */
  private boolean isAhead;

  private boolean sliding;

  private Optional<Model> confirmed = Optional.empty();
  private List<Problem> figureProblems = List.of();

  ModelDocument(Widget owner, FamilyCatalog catalog, Desk desk, ModelSource source) {
    this.catalog = catalog;
    this.desk = desk;
    saved = source;
    reader = new Worker(owner);
    text.set(source.text());
    DocumentUndoManagerRegistry.connect(text);
    history = DocumentUndoManagerRegistry.getDocumentUndoManager(text);
    history.connect(this);
    history.setMaximalUndoLevel(UNDO_STEPS);
    text.addDocumentListener(
        new IDocumentListener() {
          @Override
          public void documentAboutToBeChanged(@Nullable DocumentEvent event) {}

          @Override
          public void documentChanged(@Nullable DocumentEvent event) {
            if (!sliding) {
              read();
            }
          }
        });
    new TableWatch(owner, this).watch();
    owner.addListener(
        SWT.Dispose,
        event -> {
          history.disconnect(this);
          DocumentUndoManagerRegistry.disconnect(text);
        });
  }

  /** Calls a listener when the text changes, when it has been read, and when it is saved. */
  public void listen(Runnable listener) {
    listeners.add(listener);
  }

  void read() {
    onlyRevalued = settingValues && (upToDate || onlyRevalued);
    upToDate = false;
    namesKnown &= settingValues;
    isAhead = false;
    startReading(0, Optional.empty());
  }

  private void startReading(int pause, Optional<Model> expected) {
    listeners.forEach(Runnable::run);
    String now = text.get();
    var source = new ModelSource(saved.name(), now, saved.file());
    reader.start(
        pause,
        job -> {
          if (!job.isCancelled()) {
            job.deliver(reading(source.name(), now, expected));
          }
          if (!job.isCancelled()) {
            List<Problem> found = KeptFigure.problems(source);
            job.deliver(() -> acceptFigures(found));
          }
        });
  }

  private void acceptFigures(List<Problem> found) {
    if (!found.equals(figureProblems)) {
      figureProblems = found;
      listeners.forEach(Runnable::run);
    }
  }

  @Override
  public boolean isOnlyRevalued() {
    return onlyRevalued;
  }

  @Override
  public boolean confirms(Model earlier) {
    return upToDate && confirmed.equals(Optional.of(earlier));
  }

  /** Whether a slider is moving: the model has its value, but the text has not been read. */
  public boolean isAhead() {
    return isAhead;
  }

  /** Reads a text on any thread, and gives what takes the outcome on the UI thread. */
  private Runnable reading(String name, String content, Optional<Model> expected) {
    try {
      Model read = catalog.read(name, content);
      Optional<Model> same = expected.filter(made -> made.text().equals(read.text()));
      return () -> accept(Optional.of(read), same, read.warnings(), false);
    } catch (ModelException e) {
      return () -> accept(model, Optional.empty(), e.problems(), true);
    }
  }

  /**
   * Reads the text now, if more than values has changed; an edit must not rest on an older model.
   */
  void catchUp() {
    if (!upToDate && !namesKnown) {
      reader.abandon();
      figureProblems = KeptFigure.problems(new ModelSource(saved.name(), text.get(), saved.file()));
      reading(saved.name(), text.get(), Optional.empty()).run();
    }
  }

  private void accept(
      Optional<Model> latest, Optional<Model> same, List<Problem> found, boolean failed) {
    model = latest;
    confirmed = same;
    isAhead = false;
    problems = found;
    hasError = failed;
    upToDate = true;
    // A value that breaks a requirement is an error that the same slider can mend.
    namesKnown |= !failed;
    listeners.forEach(Runnable::run);
  }

  @Override
  public Optional<Model> model() {
    return model;
  }

  @Override
  public boolean hasError() {
    return hasError;
  }

  /** Whether the model and the problems are those of the present text. */
  public boolean isUpToDate() {
    return upToDate;
  }

  /** The errors, or if there are none the warnings, among which are the faults of figure lines. */
  public List<Problem> problems() {
    return hasError ? problems : Stream.concat(problems.stream(), figureProblems.stream()).toList();
  }

  public String content() {
    return text.get();
  }

  @Override
  public FamilyCatalog catalog() {
    return catalog;
  }

  @Override
  public ModelSource saved() {
    return saved;
  }

  public String title() {
    return saved.file().map(file -> file.getFileName().toString()).orElse(saved.name());
  }

  public boolean isDirty() {
    return !text.get().equals(saved.text());
  }

  /** Takes a text as what is stored now. */
  void setSaved(ModelSource source) {
    boolean renamed = !source.name().equals(saved.name());
    saved = source;
    if (renamed) {
      read();
    }
    listeners.forEach(Runnable::run);
  }

  /** Makes all edits until {@link #endStep} one step to undo. */
  void beginStep() {
    if (openSteps++ == 0) {
      history.beginCompoundChange();
    }
  }

  void endStep() {
    if (openSteps > 0 && --openSteps == 0) {
      history.endCompoundChange();
    }
  }

  /** Ends a drag's step, so that undo and redo never act inside one. */
  void endAllSteps() {
    while (openSteps > 0) {
      endStep();
    }
  }

  /** Changes the text as one step, touching only the stretch that differs. */
  @Override
  public void replace(String wanted) {
    String now = text.get();
    if (now.equals(wanted)) {
      return;
    }
    Difference difference = Difference.between(now, wanted);
    beginStep();
    try {
      text.replace(difference.offset(), difference.length(), difference.replacement());
    } catch (BadLocationException e) {
      throw new IllegalStateException(e);
    } finally {
      endStep();
    }
  }

  @Override
  public void append(String line) {
    String now = text.get();
    String end = TextUtilities.getDefaultLineDelimiter(text);
    boolean isEnded = now.isEmpty() || now.endsWith("\n") || now.endsWith("\r");
    replace(now + (isEnded ? "" : end) + line + end);
  }

  @Override
  public void removeLine(int number) {
    var lines = new ArrayList<>(List.of(text.get().split("(?<=\n|\r(?!\n))")));
    if (number >= 1 && number <= lines.size()) {
      lines.remove(number - 1);
      replace(String.join("", lines));
    }
  }

  /** Whether the form may change values: not while an error leaves the names in doubt. */
  boolean takesValues() {
    return namesKnown;
  }

  @Override
  public void set(Map<String, Double> values) {
    editValues(known -> ModelEdits.withValues(text.get(), known, values));
  }

  @Override
  public void set(Map<String, Double> values, Range times) {
    editValues(
        known -> ModelEdits.withTimes(ModelEdits.withValues(text.get(), known, values), times));
  }

  /**
   * Sets a slider's value in the text and, without reading that, in the model. The text is read
   * when the slider rests, and has the last word.
   */
  void slide(String name, double value) {
    Optional<Model> next =
        model
            .filter(
                known ->
                    !hasError && (upToDate || isAhead) && SavedValues.own(known).containsKey(name))
            .flatMap(known -> revalued(known, name, value));
    if (next.isPresent()) {
      model = next;
      isAhead = true;
      onlyRevalued = true;
      upToDate = false;
      desk.changed(this, () -> writeSlid(name, value));
    } else {
      set(Map.of(name, value));
    }
  }

  private void writeSlid(String name, double value) {
    sliding = true;
    try {
      replace(ModelEdits.withValues(text.get(), model.orElseThrow(), Map.of(name, value)));
    } finally {
      sliding = false;
      startReading(REST, model);
    }
  }

  private static Optional<Model> revalued(Model model, String name, double value) {
    try {
      return model.value(name) == value ? Optional.empty() : Optional.of(model.with(name, value));
    } catch (ModelException wordedByReading) {
      return Optional.empty();
    }
  }

  /** Reads the text without waiting, since the slider has been let go. */
  void rest() {
    if (isAhead) {
      isAhead = false;
      startReading(0, model);
    }
  }

  /** Replaces the text by one that differs only in values, if the names are not in doubt. */
  void editValues(Function<Model, String> edit) {
    catchUp();
    settingValues = true;
    try {
      model.filter(known -> namesKnown).map(edit).ifPresent(this::replace);
    } finally {
      settingValues = false;
    }
    if (!upToDate) {
      reader.awaitIfQuick();
    }
  }

  void setOption(String option, String value) {
    catchUp();
    if (namesKnown && model.flatMap(known -> known.defined().definition().origin()).isPresent()) {
      replace(ModelEdits.withOption(catalog, text.get(), option, value));
    }
  }

  @Override
  public String command(String name, List<String> arguments, Map<Integer, String> inputs) {
    return HeadlessLine.of(this, name, arguments, inputs);
  }
}
