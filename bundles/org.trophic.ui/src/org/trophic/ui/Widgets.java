package org.trophic.ui;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.layout.RowLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.trophic.model.ModelException;
import org.trophic.model.text.Numbers;

/** Small widgets, made the same way everywhere. */
public final class Widgets {

  private static final String COMMIT = "commit";

  private Widgets() {}

  /** A row of controls that wraps when it is short of room. */
  public static Composite bar(Composite parent) {
    var bar = new Composite(parent, SWT.NONE);
    RowLayoutFactory.fillDefaults().center(true).spacing(6).margins(4, 2).applyTo(bar);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(bar);
    return bar;
  }

  /** A composite with its children in a grid and no margins. */
  public static Composite grid(Composite parent, int columns) {
    var grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).spacing(4, 0).applyTo(grid);
    return grid;
  }

  public static <T extends Control> T filling(T control) {
    GridDataFactory.fillDefaults().grab(true, true).hint(50, 50).applyTo(control);
    return control;
  }

  public static Label label(Composite parent, String text) {
    var label = new Label(parent, SWT.NONE);
    setText(label, text);
    return label;
  }

  /** A label would take an ampersand in a user's text for a mnemonic. */
  public static void setText(Label label, String text) {
    label.setText(text.replace("&", "&&"));
  }

  public static Button button(
      Composite parent, int style, String text, String tip, Runnable action) {
    var button = new Button(parent, style);
    button.setText(text);
    button.setToolTipText(tip);
    button.addListener(SWT.Selection, event -> action.run());
    return button;
  }

  public static Combo choice(Composite parent, String tip, Runnable action) {
    var combo = new Combo(parent, SWT.READ_ONLY);
    combo.setToolTipText(tip);
    combo.addListener(SWT.Selection, event -> action.run());
    return combo;
  }

  /**
   * Offers other items, keeping the choice if it is among them; says whether it had to fall back.
   */
  public static boolean offer(Combo combo, List<String> items, int fallback) {
    int kept = items.indexOf(combo.getText());
    if (!List.of(combo.getItems()).equals(items)) {
      combo.setItems(items.toArray(String[]::new));
      combo.select(kept >= 0 ? kept : fallback);
      combo.requestLayout();
    }
    return kept < 0;
  }

  /** A field that acts once on an edit: on Enter, or when it loses the focus. */
  public static Text field(Composite parent, String tip, Runnable action) {
    var field = new Text(parent, SWT.BORDER | SWT.SINGLE);
    field.setToolTipText(tip);
    field.setLayoutData(parent.getLayout() instanceof RowLayout ? new RowData() : new GridData());
    width(field, 66);
    fill(field, "");
    Listener commit =
        event -> {
          if (isEdited(field)) {
            field.setData(field.getText());
            action.run();
          }
        };
    field.addListener(SWT.DefaultSelection, commit);
    field.addListener(SWT.FocusOut, commit);
    field.setData(COMMIT, commit);
    return field;
  }

  /** Gives a control in a row or a grid a width, which grows with the size of text. */
  public static void width(Control control, int usual) {
    Theme.follow(
        control,
        () -> {
          if (control.getLayoutData() instanceof GridData data) {
            data.widthHint = Theme.scaled(usual);
          } else if (control.getLayoutData() instanceof RowData data) {
            data.width = Theme.scaled(usual);
          }
        });
  }

  /** Sets a field's text, which is no edit. */
  public static void fill(Text field, String text) {
    field.setText(text);
    field.setData(text);
    field.setForeground(null);
  }

  /** Whether a field has been typed in, and has yet to act. */
  public static boolean isEdited(Text field) {
    return !field.getText().equals(field.getData());
  }

  /**
   * A spinner that acts on its arrows at once, but on typing as a field does: 12 is never 1 first.
   */
  public static Spinner spinner(
      Composite parent, String tip, int least, int most, IntConsumer action) {
    var spinner = new Spinner(parent, SWT.BORDER);
    spinner.setValues(least, least, most, 0, 1, 10);
    spinner.setToolTipText(tip);
    var typing = new AtomicBoolean();
    Listener commit =
        event -> {
          if (typing.getAndSet(false)) {
            action.accept(spinner.getSelection());
          }
        };
    spinner.addListener(
        SWT.KeyDown,
        event -> {
          if (event.character != SWT.CR) {
            typing.set(event.character != 0);
          }
        });
    spinner.addListener(SWT.MouseDown, commit);
    spinner.addListener(
        SWT.Selection,
        event -> {
          if (!typing.get()) {
            action.accept(spinner.getSelection());
          }
        });
    spinner.addListener(SWT.DefaultSelection, commit);
    spinner.addListener(SWT.FocusOut, commit);
    spinner.setData(COMMIT, commit);
    return spinner;
  }

  /** Makes the field that is being typed in act now, as it must before a save. */
  public static void commit() {
    Control focus = Display.getCurrent().getFocusControl();
    if (focus != null && focus.getData(COMMIT) instanceof Listener commit) {
      commit.handleEvent(new Event());
    }
  }

  /** The number in a field, where a decimal comma is a point; a field without one turns red. */
  public static OptionalDouble number(Text field) {
    OptionalDouble value =
        Numbers.parse(
            field.getText().matches("\\s*[1-9]\\d{0,2},\\d{3}\\s*")
                ? "ambiguous"
                : field.getText().replace(',', '.'));
    field.setForeground(value.isPresent() ? null : Theme.alarm());
    return value;
  }

  /** Shows or hides a control in a grid or a row, and gives its room to the others. */
  public static void show(Control control, boolean visible) {
    if (control.getLayoutData() == null) {
      control.setLayoutData(
          control.getParent().getLayout() instanceof RowLayout ? new RowData() : new GridData());
    }
    if (control.getVisible() != visible) {
      if (control.getLayoutData() instanceof GridData data) {
        data.exclude = !visible;
      } else if (control.getLayoutData() instanceof RowData data) {
        data.exclude = !visible;
      }
      control.setVisible(visible);
      control.requestLayout();
    }
  }

  /** Gives a control and all that it holds a menu, which is filled afresh whenever it opens. */
  public static void contextMenu(Control control, Consumer<Menu> filling) {
    share(control, menu(control, filling));
  }

  private static void share(Control control, Menu menu) {
    control.setMenu(menu);
    if (control instanceof Composite parent) {
      Arrays.stream(parent.getChildren()).forEach(child -> share(child, menu));
    }
  }

  /** A button that drops such a menu down. */
  public static Button dropDown(Composite parent, String text, String tip, Consumer<Menu> filling) {
    Button button = button(parent, SWT.PUSH, text + " ▾", tip, () -> {});
    Menu menu = menu(button, filling);
    button.setData(menu);
    button.addListener(
        SWT.Selection,
        event -> {
          menu.setLocation(button.toDisplay(0, button.getSize().y));
          menu.setVisible(true);
        });
    return button;
  }

  private static Menu menu(Control owner, Consumer<Menu> filling) {
    var menu = new Menu(owner);
    menu.addListener(
        SWT.Show,
        event -> {
          Arrays.stream(menu.getItems()).forEach(MenuItem::dispose);
          filling.accept(menu);
        });
    owner.addListener(SWT.Dispose, event -> menu.dispose());
    return menu;
  }

  public static Menu submenu(Menu menu, String text) {
    var item = new MenuItem(menu, SWT.CASCADE);
    item.setText(text);
    item.setMenu(new Menu(menu));
    return item.getMenu();
  }

  public static void item(Menu menu, String text, boolean enabled, Runnable action) {
    var item = new MenuItem(menu, SWT.PUSH);
    item.setText(text);
    item.setEnabled(enabled);
    item.addListener(SWT.Selection, event -> action.run());
  }

  public static void copy(String text) {
    var clipboard = new Clipboard(Display.getCurrent());
    clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
  }

  /** Lets Ctrl+C copy a text from a control that is no text itself. */
  public static void copying(Control control, Supplier<String> text) {
    control.addListener(
        SWT.KeyDown,
        event -> {
          if (event.stateMask == SWT.MOD1 && event.keyCode == 'c') {
            copy(text.get());
          }
        });
  }

  /** Runs an action, and says in a dialog why, if it is refused. */
  public static boolean attempt(Shell shell, Runnable action) {
    try {
      action.run();
      return true;
    } catch (ModelException e) {
      MessageDialog.openError(shell, "Trophic", String.valueOf(e.getMessage()).replace("&", "&&"));
      return false;
    }
  }
}
