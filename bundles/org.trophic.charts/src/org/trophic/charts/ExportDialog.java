package org.trophic.charts;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Failures;
import org.trophic.analysis.FigureStyle;
import org.trophic.data.write.AtomicFile;
import org.trophic.figure.draw.Figure;
import org.trophic.model.ModelException;
import org.trophic.model.text.Numbers;
import org.trophic.ui.FileQuestions;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;
import org.trophic.ui.Worker;

/** Fits a figure to a paper beside a preview, and saves it. The shell's data are the dialog. */
public final class ExportDialog {
  private final Shell shell;
  private final Figure figure;
  private final Choices initial;
  private final Worker worker;
  private final FigureFields fields;
  private final FigurePreview preview;
  private final Label remark;
  private final Button save;
  private String ending = Figure.ENDINGS.getFirst();
  private Optional<Choices> used = Optional.empty();

  private ExportDialog(Shell parent, Figure figure, String name, Choices initial) {
    this.figure = figure;
    this.initial = initial;
    FigureStyle style = FigureStyle.of(initial);
    shell = new Shell(parent, SWT.DIALOG_TRIM | SWT.RESIZE | SWT.APPLICATION_MODAL);
    shell.setText("Export the figure");
    shell.setData(this);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(12, 12).spacing(14, 10).applyTo(shell);
    worker = new Worker(shell);
    fields = new FigureFields(shell, figure, style, this::refresh);
    preview = new FigurePreview(shell);
    GridDataFactory.fillDefaults().grab(true, true).hint(620, 440).applyTo(preview);
    Composite formats = Widgets.grid(shell, 1 + Figure.ENDINGS.size());
    Widgets.label(formats, "Format  ");
    for (String each : Figure.ENDINGS) {
      String format = each.substring(1).toUpperCase(Locale.ROOT);
      Widgets.button(formats, SWT.RADIO, format, "", () -> choose(each))
          .setSelection(each.equals(ending));
    }
    Composite foot = Widgets.grid(shell, 3);
    GridDataFactory.fillDefaults().applyTo(foot);
    remark = new Label(foot, SWT.WRAP);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(100, SWT.DEFAULT)
        .applyTo(remark);
    Widgets.button(foot, SWT.PUSH, "Cancel", "", shell::close);
    save =
        Widgets.button(
            foot,
            SWT.PUSH,
            "Save…",
            "",
            () -> FileQuestions.toSave(shell, name, ending).ifPresent(this::saveAs));
    shell.setDefaultButton(save);
    preview.addListener(SWT.Resize, event -> refresh());
  }

  /**
   * Opens the dialog, and waits until it closes.
   *
   * @param name suggested for the file; the format gives its ending
   * @return the initial choices with the figure's options as they were saved; empty if cancelled
   */
  public static Optional<Choices> ask(Shell parent, Figure figure, String name, Choices initial) {
    var dialog = new ExportDialog(parent, figure, name, initial);
    Shell shell = dialog.shell;
    shell.pack();
    Rectangle screen = parent.getMonitor().getClientArea();
    Point size =
        new Point(
            Math.min(shell.getSize().x, screen.width), Math.min(shell.getSize().y, screen.height));
    shell.setBounds(
        screen.x + (screen.width - size.x) / 2,
        screen.y + (screen.height - size.y) / 2,
        size.x,
        size.y);
    shell.open();
    for (Display display = parent.getDisplay(); !shell.isDisposed(); ) {
      if (!display.readAndDispatch()) {
        display.sleep();
      }
    }
    return dialog.used;
  }

  private void choose(String format) {
    ending = format;
    refresh();
  }

  private void refresh() {
    Point room = preview.getSize();
    work(
        150,
        (choices, styled) -> {
          ImageData rendered = FigurePreview.render(styled, room);
          return () -> {
            preview.show(rendered);
            fields.hint(styled);
            say(summary(styled), false);
          };
        });
  }

  private String summary(Figure styled) {
    double pixels = styled.page().density() / 25.4;
    return Numbers.rounded(styled.width(), 4)
        + " × "
        + Numbers.rounded(styled.height(), 4)
        + " mm"
        + (ending.equals(".png")
            ? ", "
                + Math.round(pixels * styled.width())
                + " × "
                + Math.round(pixels * styled.height())
                + " pixels"
            : "");
  }

  /** Writes the file, in the format of its ending, and closes when that is done. */
  public void saveAs(Path file) {
    say("Saving…", false);
    shell.setEnabled(false);
    work(
        0,
        (choices, styled) -> {
          AtomicFile.write(file, styled.bytesFor(file));
          return () -> {
            used = Optional.of(choices);
            shell.dispose();
          };
        });
  }

  /** Works on the figure off the UI thread, and then runs what that gives. */
  private void work(int pause, BiFunction<Choices, Figure, Runnable> task) {
    try {
      Choices choices = fields.read(initial);
      worker.start(
          pause,
          job -> {
            try {
              job.deliver(task.apply(choices, FigureStyle.of(choices).applyTo(figure)));
            } catch (RuntimeException | LinkageError | VirtualMachineError e) {
              job.deliver(() -> refuse(e));
            }
          });
    } catch (ModelException e) {
      worker.abandon();
      refuse(e);
    }
  }

  private void refuse(Throwable cause) {
    // A file that cannot be written is no reason not to try another.
    boolean wasSaving = !shell.getEnabled();
    shell.setEnabled(true);
    say(
        cause instanceof ModelException
            ? String.valueOf(cause.getMessage())
            : Failures.describe(cause),
        true);
    save.setEnabled(wasSaving);
  }

  private void say(String text, boolean alarm) {
    Widgets.setText(remark, text);
    remark.setForeground(alarm ? Theme.alarm() : Theme.quiet());
    remark.getParent().layout(true);
    save.setEnabled(!alarm);
  }
}
