package org.trophic.workbench;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.ToolBar;
import org.trophic.ui.Theme;

/** The user's theme and size of text. */
public final class Look {
  static final List<String> THEMES = List.of("As the system", "Light", "Dark");
  static final int SMALLEST = 7;
  static final int LARGEST = 20;

  private static final List<String> FONTS =
      List.of(JFaceResources.DEFAULT_FONT, JFaceResources.DIALOG_FONT, JFaceResources.TEXT_FONT);

  private final Display display;
  private final Workspace workspace;
  private final boolean systemIsDark = Display.isSystemDarkTheme();
  private final Set<Font> plain = new HashSet<>();
  private int theme;
  private int size;

  Look(Display display, Workspace workspace) {
    this.display = display;
    this.workspace = workspace;
    size = display.getSystemFont().getFontData()[0].getHeight();
    plain.add(display.getSystemFont());
    display.addListener(
        SWT.Skin,
        event -> {
          if (event.widget instanceof Control control && !control.isDisposed()) {
            dress(control);
          }
        });
    display.addListener(SWT.Settings, event -> refresh());
    List<String> stored = workspace.look();
    if (stored.size() == 2 && stored.getLast().matches("\\d{1,2}")) {
      set(Math.max(0, THEMES.indexOf(stored.getFirst())), Integer.parseInt(stored.getLast()));
    }
  }

  int theme() {
    return theme;
  }

  public int size() {
    return size;
  }

  /** Takes a place among the themes, and a size in points. */
  public void set(int newTheme, int points) {
    if (newTheme != theme) {
      theme = newTheme;
      display.setDarkThemePreferred(theme == 0 ? systemIsDark : theme == 2);
    }
    if (points != size) {
      size = Math.clamp(points, SMALLEST, LARGEST);
      for (String name : FONTS) {
        JFaceResources.getFontRegistry()
            .put(
                name,
                FontDescriptor.createFrom(JFaceResources.getFont(name))
                    .setHeight(size)
                    .getFontData());
      }
    }
    workspace.setLook(List.of(THEMES.get(theme), String.valueOf(size)));
    refresh();
  }

  private void refresh() {
    Arrays.stream(display.getShells()).forEach(this::dressAll);
    Theme.changed();
    Arrays.stream(display.getShells()).forEach(shell -> shell.layout(true, true));
  }

  private void dressAll(Control control) {
    dress(control);
    if (control instanceof Composite parent) {
      Arrays.stream(parent.getChildren()).forEach(this::dressAll);
    }
  }

  /** GTK measures a control by its new font only once it has been shown. */
  private static void layOutWhenPainted(Control control) {
    control.requestLayout();
    control.addListener(
        SWT.Paint,
        new Listener() {
          @Override
          public void handleEvent(@Nullable Event event) {
            control.removeListener(SWT.Paint, this);
            if (control instanceof ToolBar) {
              // Its frame takes its size, and not the other way round.
              control
                  .getDisplay()
                  .asyncExec(
                      () ->
                          Optional.of(control)
                              .filter(bar -> !bar.isDisposed())
                              .ifPresent(Control::pack));
            }
            control.requestLayout();
          }
        });
  }

  /** A control with a font of its own follows the theme by itself. */
  private void dress(Control control) {
    Font font = JFaceResources.getDefaultFont();
    plain.add(font);
    if (plain.contains(control.getFont())
        && control.getFont().getFontData()[0].getHeight() != size) {
      control.setFont(font);
      layOutWhenPainted(control);
    }
    if (control instanceof CTabFolder tabs) {
      tabs.setBackground(new Color(display.getSystemColor(SWT.COLOR_WIDGET_BACKGROUND).getRGB()));
      tabs.setSelectionBackground(Theme.paper());
      tabs.setSelectionForeground(Theme.ink());
    }
  }
}
