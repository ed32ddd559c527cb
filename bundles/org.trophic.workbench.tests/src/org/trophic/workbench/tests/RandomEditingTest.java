package org.trophic.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.workbench.tests.Bench.act;
import static org.trophic.workbench.tests.Bench.get;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.charts.TimeSeriesView;
import org.trophic.editor.ModelEditor;
import org.trophic.workbench.EditorPart;

/** Random actions in the real window, against a simple model of the editor. */
@DisabledOnOs(OS.MAC)
class RandomEditingTest {
  private static final int ACTIONS =
      Integer.parseInt(System.getenv().getOrDefault("TROPHIC_ACTIONS", "150"));
  private static final String START =
      "parameter a = 1 in [0, 10]\npopulation N = 1, P = a/2\nN' = -a*N\nP' = -P\nuntil 5\n# notes";
  private static final String ERROR = "\noops(";

  /** What an editor and its file should hold. */
  private static final class Tab {
    private final Path file;
    private final Deque<String> past = new ArrayDeque<>();
    private final Deque<String> future = new ArrayDeque<>();
    private String text = START;
    private String seen = START;
    private String disk = START;

    /** The text that counts as unedited: after a kill, the file's then, seen or not. */
    private String clean = START;

    Tab(Path file) {
      this.file = Hands.write(file, START);
    }

    void edit(String next) {
      if (!next.equals(text)) {
        past.push(text);
        future.clear();
        text = next;
      }
    }

    void step(Deque<String> from, Deque<String> to) {
      if (!from.isEmpty()) {
        to.push(text);
        text = from.pop();
      }
    }

    /** The file is followed if there are no edits to lose. */
    void follow() {
      if (text.equals(clean) || text.equals(disk)) {
        edit(disk);
        see();
      }
    }

    void see() {
      seen = disk;
      clean = disk;
    }

    boolean isInConflict() {
      return !seen.equals(disk);
    }
  }

  @TempDir Path folder;
  private final Random random = new Random(12);
  private final List<Tab> tabs = new ArrayList<>();
  private final List<String> logged = new CopyOnWriteArrayList<>();
  private final ILogListener listener =
      (status, bundle) -> logged.add(status + " " + status.getException());
  private Tab front;
  private int serial;

  @AfterEach
  void closeEditors() {
    Platform.removeLogListener(listener);
    Bench.closeAll();
  }

  @Test
  void theTextIsAlwaysWhatTheModelPredicts() {
    Bench.show(TimeSeriesView.class);
    Platform.addLogListener(listener);
    for (String name : List.of("a", "b", "c")) {
      front = new Tab(folder.resolve(name + ".trophic"));
      tabs.add(front);
      Bench.open(front.file.toString());
    }
    List<Runnable> actions =
        List.of(
            this::type,
            this::type,
            this::breakOrMend,
            this::drag,
            this::drag,
            this::enter,
            this::undo,
            this::undo,
            this::redo,
            this::switchTab,
            this::save,
            this::editOutside,
            this::choose,
            this::kill);
    var recent = new ArrayList<String>();
    for (int count = 0; count < ACTIONS; count++) {
      int chosen = random.nextInt(actions.size());
      actions.get(chosen).run();
      recent.add(chosen + " on " + front.file.getFileName());
      compare(
          "action "
              + count
              + ", the last of the kinds "
              + recent.subList(Math.max(0, count - 15), count + 1));
    }
  }

  private void compare(String when) {
    for (Tab tab : tabs) {
      act(() -> editor(tab).file().check());
      tab.follow();
      assertEquals(tab.text, get(() -> editor(tab).document().content()), when);
      assertEquals(tab.isInConflict(), get(() -> editor(tab).file().isInConflict()), when);
      assertEquals(tab.disk, Hands.read(tab.file), when);
    }
    assertEquals(front.text, get(() -> Hands.text().getText()), when);
    assertEquals(List.of(), logged, when);
    // The other actions come before the text has been read.
    if (random.nextBoolean() && !front.text.contains(ERROR)) {
      Hands.settle();
      assertTrue(front.text.contains("a = " + get(() -> Hands.field("a").getText()) + " in"), when);
    }
  }

  private static ModelEditor editor(Tab tab) {
    return Bench.editors().parts().stream()
        .filter(part -> part.getTooltip().equals(tab.file.toString()))
        .map(part -> ((EditorPart) part.getObject()).editor())
        .reduce((one, another) -> org.junit.jupiter.api.Assertions.fail("a file is open twice"))
        .orElseThrow();
  }

  /** A click, which starts a new step to undo, and then one key at a time. */
  private void typeAt(int place, int selected, String keys) {
    act(
        () -> {
          StyledText text = Hands.text();
          Bench.mouse(text, SWT.MouseDown, 0, 0);
          Bench.mouse(text, SWT.MouseUp, 0, 0);
          if (selected > 0) {
            text.replaceTextRange(place, selected, "");
          }
          for (int i = 0; i < keys.length(); i++) {
            text.replaceTextRange(place + i, 0, keys.substring(i, i + 1));
          }
        });
    front.edit(front.text.substring(0, place) + keys + front.text.substring(place + selected));
  }

  private void type() {
    typeAt(front.text.indexOf('#') + 1, 0, "é" + ++serial);
  }

  private void breakOrMend() {
    int error = front.text.indexOf(ERROR);
    if (error >= 0) {
      typeAt(error, ERROR.length(), "");
    } else if (random.nextInt(3) == 0) {
      act(() -> Bench.document().replace(front.text + ERROR));
      front.edit(front.text + ERROR);
    }
  }

  private void drag() {
    int[] positions =
        random
            .ints(0, 1001)
            .distinct()
            .limit(3)
            .filter(position -> !withValue(position).equals(front.text))
            .toArray();
    useForm(
        positions[positions.length - 1],
        () -> {
          Scale slider = Bench.slider("a");
          Bench.mouse(slider, SWT.MouseDown, 0, 0);
          Arrays.stream(positions).forEach(position -> Bench.slide(slider, position));
          Bench.mouse(slider, SWT.MouseUp, 0, 0);
          Bench.slide(Bench.slider("P"), 500);
        });
  }

  private void enter() {
    int hundredths = random.nextInt(1001);
    useForm(
        hundredths,
        () -> {
          Text field = Hands.field("a");
          field.setText(BigDecimal.valueOf(hundredths, 2).toString());
          Hands.send(field, SWT.DefaultSelection);
          Hands.send(field, SWT.FocusOut);
        });
  }

  /** While the text has an error, the form changes nothing. */
  private void useForm(int hundredths, Runnable use) {
    if (get(() -> Bench.document().model().isEmpty())) {
      Hands.settle();
    }
    if (get(() -> Bench.document().model().isPresent())) {
      act(use);
      front.edit(front.text.contains(ERROR) ? front.text : withValue(hundredths));
    }
  }

  private String withValue(int hundredths) {
    return front.text.replaceFirst(
        "a = \\S+",
        "a = " + BigDecimal.valueOf(hundredths, 2).stripTrailingZeros().toPlainString());
  }

  private void undo() {
    Bench.menu("undo");
    front.step(front.past, front.future);
  }

  private void redo() {
    Bench.menu("redo");
    front.step(front.future, front.past);
  }

  private void switchTab() {
    front = tabs.get(random.nextInt(tabs.size()));
    act(() -> Bench.editors().open(front.file.toString()));
  }

  private void save() {
    boolean replaces = !front.isInConflict() || random.nextBoolean();
    Hands.answer(
        () -> Bench.menu("save"),
        front.isInConflict() ? new String[] {replaces ? "Replace" : "Cancel"} : new String[0]);
    if (replaces) {
      front.disk = front.text;
      front.see();
    }
  }

  private void editOutside() {
    Tab tab = tabs.get(random.nextInt(tabs.size()));
    tab.disk = START + " from outside " + ++serial;
    Hands.write(tab.file, tab.disk);
  }

  private void choose() {
    if (front.isInConflict()) {
      boolean reload = random.nextBoolean();
      Hands.press(reload ? "Reload" : "Keep mine");
      front.edit(reload ? front.disk : front.text);
      front.see();
    }
  }

  /** The history ends with the process; one undo then leads from the draft to the file's text. */
  private void kill() {
    Bench.killAndStart(random.nextBoolean() ? this::editOutside : () -> {});
    for (Tab tab : tabs) {
      tab.follow();
      String draft = tab.text;
      tab.past.clear();
      tab.future.clear();
      tab.text = tab.disk;
      tab.clean = tab.disk;
      tab.edit(draft);
    }
  }
}
