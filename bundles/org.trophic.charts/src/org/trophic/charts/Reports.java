package org.trophic.charts;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Shell;
import org.trophic.analysis.Failures;
import org.trophic.analysis.Services;
import org.trophic.analysis.document.Report;
import org.trophic.model.ModelException;
import org.trophic.solver.Monitor;
import org.trophic.solver.Solver;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Desk;
import org.trophic.ui.FileQuestions;
import org.trophic.ui.Widgets;
import org.trophic.ui.Worker;

/** Writes the report of the active model, in a small window that shows the progress. */
public final class Reports {
  private Reports() {}

  public static void ask(Shell parent, Desk desk, Solver solver) {
    Widgets.commit();
    desk.active()
        .ifPresent(
            subject ->
                FileQuestions.toSave(
                        parent, new File(subject.saved().name()).getName(), ".pdf", ".html")
                    .ifPresent(file -> write(parent, subject, solver, file)));
  }

  /** Starts the work. The window stays only if there is something to say. */
  public static void write(Shell parent, Desk.Subject subject, Solver solver, Path file) {
    var shell = new Shell(parent, SWT.DIALOG_TRIM | SWT.APPLICATION_MODAL);
    shell.setText("Writing " + file.getFileName());
    GridLayoutFactory.swtDefaults().margins(16, 16).applyTo(shell);
    var worker = new Worker(shell);
    new StatusBar(shell, worker, () -> false).begin("Making the figures…");
    shell.setSize(440, shell.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
    shell.open();
    var services = new Services(subject.catalog(), solver);
    ModelSource source = Figures.source(subject);
    worker.start(
        0,
        job -> {
          String faults = faults(services, source, file, job);
          boolean cancelled = job.isCancelled();
          job.deliver(
              () -> {
                shell.dispose();
                if (!faults.isEmpty() && !cancelled) {
                  MessageDialog.openWarning(parent, "Report", faults.replace("&", "&&"));
                }
              });
        });
  }

  private static String faults(Services services, ModelSource source, Path file, Monitor monitor) {
    try {
      Report.Faults faults = Report.write(services, source, file, monitor);
      return Stream.concat(faults.refused().stream(), faults.failed().stream())
          .map(fault -> "\n" + fault)
          .reduce(String::concat)
          .map("The report is written, but some of its figures are missing or incomplete."::concat)
          .orElse("");
    } catch (ModelException e) {
      return "The report was not written.\n" + e.getMessage();
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      return "The report was not written: " + Failures.describe(e) + ".";
    }
  }
}
