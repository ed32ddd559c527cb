package org.trophic.workbench;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.trophic.ui.Widgets;

/** The preferences. Each takes effect at once. */
@NonNullByDefault({})
final class LookDialog extends Dialog {
  private final Look look;
  private Combo theme;
  private Combo size;

  LookDialog(Shell parent, Look look) {
    super(parent);
    this.look = look;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Preferences");
    var area = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(16, 16).spacing(12, 8).applyTo(area);
    new Label(area, SWT.NONE).setText("&Theme");
    theme =
        Widgets.choice(
            area,
            "The colours of the window. Exports are always on white.",
            () -> look.set(theme.getSelectionIndex(), look.size()));
    Widgets.offer(theme, Look.THEMES, look.theme());
    new Label(area, SWT.NONE).setText("&Size of text");
    size =
        Widgets.choice(
            area,
            "In points",
            () -> {
              look.set(look.theme(), Integer.parseInt(size.getText()));
              getShell()
                  .getDisplay()
                  .timerExec(200, () -> Optional.ofNullable(getShell()).ifPresent(Shell::pack));
            });
    List<String> sizes =
        IntStream.rangeClosed(Look.SMALLEST, Look.LARGEST).mapToObj(String::valueOf).toList();
    Widgets.offer(size, sizes, sizes.indexOf(String.valueOf(look.size())));
    GridDataFactory.fillDefaults().applyTo(size);
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, OK, "Close", true);
  }
}
