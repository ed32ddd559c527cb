package org.trophic.workbench;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.trophic.install.Installer;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.ui.FileQuestions;
import org.trophic.ui.Widgets;
import org.trophic.ui.Worker;

/** Lists the families, and installs and removes extra ones. */
final class FamiliesDialog extends org.eclipse.jface.dialogs.Dialog {
  private final FamilyCatalog catalog;

  FamiliesDialog(Shell parent, FamilyCatalog catalog) {
    super(parent);
    this.catalog = catalog;
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected void createButtonsForButtonBar(@Nullable Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, IDialogConstants.CLOSE_LABEL, false);
  }

  @Override
  protected Control createDialogArea(@Nullable Composite parent) {
    getShell().setText("Model families");
    var area = (Composite) super.createDialogArea(parent);
    new Page(area);
    return area;
  }

  private final class Page {
    private final Table table;
    private final Text source;
    private final Label status;
    private final Worker worker;
    private final Composite area;

    Page(Composite area) {
      this.area = area;
      worker = new Worker(area);
      table = new Table(area, SWT.BORDER | SWT.FULL_SELECTION);
      GridDataFactory.fillDefaults().grab(true, true).hint(680, 200).applyTo(table);
      table.setHeaderVisible(true);
      Stream.of("Name", "Comes from")
          .forEach(title -> new TableColumn(table, SWT.NONE).setText(title));
      Composite row = Widgets.grid(area, 5);
      GridDataFactory.fillDefaults().applyTo(row);
      source = new Text(row, SWT.BORDER);
      source.setMessage("A site's zip, folder or URL");
      GridDataFactory.fillDefaults().grab(true, false).applyTo(source);
      Widgets.button(
          row,
          SWT.PUSH,
          "Zip…",
          "Choose a site's zip file",
          () ->
              FileQuestions.toOpen(getShell(), "*.zip")
                  .ifPresent(file -> source.setText(file.toString())));
      Widgets.button(
          row,
          SWT.PUSH,
          "Folder…",
          "Choose a site's folder",
          () ->
              Optional.ofNullable(new DirectoryDialog(getShell()).open())
                  .ifPresent(source::setText));
      Widgets.button(
          row, SWT.PUSH, "Install", "See what the site holds, and install it", this::install);
      Widgets.button(
          row, SWT.PUSH, "Remove", "Remove the added feature that is selected", this::remove);
      status = new Label(area, SWT.WRAP);
      GridDataFactory.fillDefaults().hint(100, 54).applyTo(status);
      change(
          catalog.problems().stream()
                  .map(problem -> "Broken: " + problem + "\n")
                  .collect(Collectors.joining())
              + Installer.WARNING,
          () -> {});
    }

    /** Does something slow with the dialog disabled, and goes on with its result. */
    private <T> void work(Supplier<T> slow, Consumer<T> then) {
      area.setEnabled(false);
      status.setText("Working…");
      worker.start(
          0,
          job -> {
            try {
              T result = slow.get();
              job.deliver(() -> then.accept(result));
            } catch (RuntimeException e) {
              job.deliver(() -> Widgets.setText(status, String.valueOf(e.getMessage())));
            }
            job.deliver(() -> area.setEnabled(true));
          });
    }

    private void change(String outcome, Runnable action) {
      work(
          () -> {
            action.run();
            return new Installer().installed();
          },
          added -> {
            table.removeAll();
            catalog.families().values().stream()
                .filter(
                    family ->
                        added.stream()
                            .noneMatch(feature -> feature.bundles().contains(family.bundle())))
                .forEach(
                    family ->
                        new TableItem(table, SWT.NONE)
                            .setText(new String[] {family.name(), "bundle " + family.bundle()}));
            for (Installer.Feature feature : added) {
              var item = new TableItem(table, SWT.NONE);
              item.setText(
                  new String[] {
                    feature.name(), "added feature " + feature.id() + " " + feature.version()
                  });
              item.setData(feature);
            }
            Arrays.stream(table.getColumns()).forEach(TableColumn::pack);
            Widgets.setText(status, outcome);
          });
    }

    private void install() {
      String site = source.getText().strip();
      if (site.isEmpty()) {
        status.setText("Name a site first.");
        return;
      }
      work(
          () -> new Installer().plan(site),
          plan -> {
            status.setText(
                plan.features().isEmpty() ? "Everything on this site is installed already." : "");
            String features =
                plan.features().stream().map(Object::toString).collect(Collectors.joining("\n"));
            if (!features.isEmpty()
                && MessageDialog.openConfirm(
                    getShell(),
                    "Install",
                    "To be installed:\n"
                        + features.replace("&", "&&")
                        + "\n\n"
                        + Installer.WARNING)) {
              change("Installed. Its examples appear when you next start Trophic.", plan.install());
            }
          });
    }

    private void remove() {
      if (table.getSelectionCount() == 1
          && table.getSelection()[0].getData() instanceof Installer.Feature feature) {
        change(
            "Removed. It is gone when you next start Trophic; your model files stay as they are.",
            () -> new Installer().uninstall(feature));
      } else {
        status.setText("Select an added feature to remove.");
      }
    }
  }
}
