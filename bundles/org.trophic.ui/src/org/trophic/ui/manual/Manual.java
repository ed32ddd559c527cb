package org.trophic.ui.manual;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.util.Util;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;

/**
 * Opens the manual. A topic is "page" or "page#anchor", as in "space#the-mesh", or else words. A
 * statement, function, command, flag or family finds its definition; anything else is searched for.
 */
public final class Manual {
  private static final int MODAL = SWT.APPLICATION_MODAL | SWT.PRIMARY_MODAL | SWT.SYSTEM_MODAL;

  private static final String TOPIC = "org.trophic.ui.manual.topic";
  private static final Listener F1 = Manual::helpAtF1;

  private Manual() {}

  /** Makes F1 open a topic, from a control or from any within it that has no topic of its own. */
  public static void attach(Control control, Supplier<String> topic) {
    control.addListener(SWT.Help, event -> show(control, topic.get()));
    control.setData(TOPIC, topic);
    if (!Util.isWindows()) {
      control.getDisplay().removeFilter(SWT.KeyDown, F1);
      control.getDisplay().addFilter(SWT.KeyDown, F1);
    }
  }

  /** Only Windows takes F1 as a call for help by itself. */
  private static void helpAtF1(Event event) {
    if (event.keyCode == SWT.F1 && event.stateMask == 0 && event.widget instanceof Control focus) {
      Stream.iterate(focus, Objects::nonNull, Control::getParent)
          .filter(control -> control.getData(TOPIC) != null)
          .findFirst()
          .ifPresent(control -> control.notifyListeners(SWT.Help, new Event()));
    }
  }

  /** Returns at once. The pages are read on another thread, and then the one window shows them. */
  public static void show(Control from, String topic) {
    Display display = from.getDisplay();
    Shell caller = from.getShell();
    Thread.ofPlatform()
        .daemon()
        .name("Trophic manual")
        .start(
            () -> {
              Book book = Book.bundled();
              display.asyncExec(
                  () -> {
                    if (!caller.isDisposed()) {
                      open(caller, book, topic);
                    }
                  });
            });
  }

  private static void open(Shell caller, Book book, String topic) {
    // A modal dialog blocks all windows but its own. Other callers may cover the manual.
    Shell owner = (caller.getStyle() & MODAL) == 0 ? null : caller;
    for (Shell shell : caller.getDisplay().getShells()) {
      if (shell.getData(Manual.class.getName()) instanceof ManualWindow window) {
        if (shell.getParent() == owner) {
          shell.setMinimized(false);
          shell.forceActive();
          window.open(topic);
          return;
        }
        shell.close();
      }
    }
    Shell shell = owner == null ? new Shell(caller.getDisplay()) : new Shell(owner, SWT.SHELL_TRIM);
    var window = new ManualWindow(shell, book);
    shell.setData(Manual.class.getName(), window);
    shell.setImages(caller.getImages());
    Rectangle screen = caller.getMonitor().getClientArea();
    int width = Math.min(1080, screen.width);
    int height = screen.height * 7 / 8;
    shell.setBounds(
        screen.x + screen.width - width, screen.y + (screen.height - height) / 2, width, height);
    shell.open();
    window.open(topic);
  }
}
