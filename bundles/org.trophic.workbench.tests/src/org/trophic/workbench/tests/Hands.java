package org.trophic.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.trophic.workbench.tests.Bench.act;
import static org.trophic.workbench.tests.Bench.await;
import static org.trophic.workbench.tests.Bench.document;
import static org.trophic.workbench.tests.Bench.get;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.trophic.data.write.AtomicFile;

/** What a user does in the active editor, and another program to its file. */
final class Hands {
  private Hands() {}

  static StyledText text() {
    return Bench.widgets(Bench.editor().editor().control(), StyledText.class)
        .findFirst()
        .orElseThrow();
  }

  static String content() {
    return get(() -> document().content());
  }

  static void type(String old, String replacement) {
    act(
        () ->
            text().replaceTextRange(text().getText().lastIndexOf(old), old.length(), replacement));
    settle();
  }

  static void settle() {
    await("the text to be read", () -> document().isUpToDate());
  }

  static Text field(String name) {
    return Bench.widgets(Bench.slider(name).getParent(), Text.class).findFirst().orElseThrow();
  }

  static void send(Control control, int type) {
    control.notifyListeners(type, new Event());
  }

  static Optional<Button> button(Control parent, String label) {
    return Bench.widgets(parent, Button.class)
        .filter(button -> button.getText().replace("&", "").equals(label) && button.isVisible())
        .findFirst();
  }

  static void press(String label) {
    act(() -> send(button(Bench.editor().editor().control(), label).orElseThrow(), SWT.Selection));
  }

  static boolean isInConflict() {
    return get(() -> Bench.editor().editor().file().isInConflict());
  }

  /** Does something that must ask as many questions as there are answers. */
  static void answer(Runnable action, String... answers) {
    answer(action, () -> {}, answers);
  }

  /** The same, with something that happens while the first question is open. */
  static void answer(Runnable action, Runnable meanwhile, String... answers) {
    var done = CompletableFuture.runAsync(action, task -> new Thread(task).start());
    for (int i = 0; i < answers.length; i++) {
      String label = answers[i];
      Supplier<Optional<Button>> choice =
          () ->
              Arrays.stream(((Shell) Bench.window().getWidget()).getShells())
                  .flatMap(dialog -> button(dialog, label).stream())
                  .findFirst();
      await("a question", () -> choice.get().isPresent() || done.isDone());
      assertFalse(done.isDone(), "nothing asked for " + label);
      if (i == 0) {
        meanwhile.run();
      }
      act(() -> send(choice.get().orElseThrow(), SWT.Selection));
    }
    await("the end of the questions", done::isDone);
    done.join();
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path write(Path file, String text) {
    AtomicFile.write(file, text);
    return file;
  }
}
