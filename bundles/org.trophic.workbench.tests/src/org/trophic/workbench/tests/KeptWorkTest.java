package org.trophic.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.workbench.tests.Bench.act;
import static org.trophic.workbench.tests.Bench.await;
import static org.trophic.workbench.tests.Bench.document;
import static org.trophic.workbench.tests.Bench.get;
import static org.trophic.workbench.tests.Bench.open;
import static org.trophic.workbench.tests.Hands.answer;
import static org.trophic.workbench.tests.Hands.content;
import static org.trophic.workbench.tests.Hands.read;
import static org.trophic.workbench.tests.Hands.type;
import static org.trophic.workbench.tests.Hands.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.charts.BifurcationView;
import org.trophic.charts.StabilityView;
import org.trophic.ui.FileQuestions;
import org.trophic.workbench.Workspace;

/** No text is lost, neither the user's nor another program's. */
@DisabledOnOs(OS.MAC)
class KeptWorkTest {
  private static final String POND = "parameter K = 4\npopulation N = 1\nN' = N*(1 - N/K)\n";
  private static final String MINE = POND.replace("4", "5");
  private static final String THEIRS = POND.replace("4", "6");

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void editAFile() {
    file = write(folder.resolve("pond.trophic"), POND);
    open(file.toString());
    type("4", "5");
  }

  @AfterEach
  void closeEditors() {
    Bench.closeAll();
  }

  private static void save() {
    Bench.menu("save");
  }

  @Test
  void recoveryOverANewerFileOffersBothTextsThroughASecondKill() {
    Bench.killAndStart(() -> write(file, THEIRS));
    Bench.killAndStart(() -> {});
    assertEquals(MINE, content());
    assertTrue(Hands.isInConflict());
    answer(KeptWorkTest::save, "Cancel");
    assertEquals(THEIRS, read(file));
    Hands.press("Reload");
    assertEquals(THEIRS, content());
    Bench.menu("undo");
    answer(KeptWorkTest::save);
    assertEquals(MINE, read(file));
  }

  @Test
  void aChangeThatKeepsTheSizeAndTheTimeIsNotSavedOver() {
    long time = file.toFile().lastModified();
    act(() -> assertTrue(write(file, THEIRS).toFile().setLastModified(time)));
    answer(KeptWorkTest::save, "Cancel");
    assertEquals(THEIRS, read(file));
  }

  @Test
  void aChangeDuringTheQuestionIsAskedAboutToo() {
    write(file, THEIRS);
    answer(KeptWorkTest::save, () -> write(file, "# newest"), "Replace", "Cancel");
    assertEquals("# newest", read(file));
  }

  @Test
  void aFileThatCannotBeReadIsNotSavedOver() throws IOException {
    Files.write(file, new byte[] {'P', 'K', 3, 4, 0, 0, 0, 1});
    answer(KeptWorkTest::save, "Cancel");
    assertEquals(8, Files.size(file));
  }

  @Test
  void theDraftOfADeletedFileSavesToItsOldPlace() {
    Bench.killAndStart(() -> file.toFile().delete());
    answer(KeptWorkTest::save);
    assertEquals(MINE, read(file));
  }

  @Test
  void aDraftIsDroppedOnlyOnTheUsersWord() {
    Shell shell = get(() -> (Shell) Bench.window().getWidget());
    open("logistic");
    type("0.05", "0.25");
    answer(() -> act(shell::close), "Don't save", "Cancel");
    Bench.killAndStart(() -> {});
    assertEquals(2, get(() -> Bench.editors().parts().stream().filter(MPart::isDirty).count()));
    answer(() -> Bench.menu("close"), "Don't save");
    Bench.killAndStart(() -> {});
    assertEquals(1, get(() -> Bench.editors().parts().size()));
    assertEquals(MINE, content());
  }

  @Test
  void aDraftOfTheFirstReleaseIsCheckedAgainstItsFile() {
    for (boolean changed : new boolean[] {false, true}) {
      Bench.closeAll();
      Path draft = write(get(Workspace::new).folder().resolve("old.draft"), file + "\n" + MINE);
      assertTrue(
          file.toFile().setLastModified(draft.toFile().lastModified() + (changed ? 5000 : -5000)));
      Bench.killAndStart(() -> {});
      assertEquals(MINE, content());
      assertEquals(changed, Hands.isInConflict());
    }
  }

  @Test
  void anEndingIsAlwaysAddedAndNeverReplacesUnasked() {
    Shell shell = get(() -> (Shell) Bench.window().getWidget());
    assertEquals(
        Optional.of(folder.resolve("K=0.5.trophic")),
        get(() -> FileQuestions.withEnding(shell, folder.resolve("K=0.5"), ".trophic")));
    Supplier<Optional<Path>> taken =
        () -> get(() -> FileQuestions.withEnding(shell, folder.resolve("pond"), ".trophic"));
    answer(() -> assertEquals(Optional.empty(), taken.get()), "Cancel");
    answer(() -> assertEquals(Optional.of(file), taken.get()), "Replace");
  }

  @Test
  void aSliderLeavesAFormulaAlone() {
    for (String formula : List.of("K/2", "if(X < 0, 1, 0)")) {
      String text =
          POND.replace("= 1\n", "= " + formula + "\n") + "diffusion N = 1\nhabitat interval(9)\n";
      type(content(), text);
      act(() -> Bench.slide(Bench.slider("N"), 700));
      assertEquals(text, content());
      assertEquals(formula, get(() -> Hands.field("N").getText()));
      assertFalse(get(() -> Bench.slider("N").getEnabled()));
    }
  }

  @Test
  void aStaleSliderDoesNotBringBackANameThatIsGone() {
    for (String text : List.of(POND.replace("K", "C"), POND.replace("K", "C") + "oops(")) {
      type(content(), POND);
      act(
          () -> {
            Scale stale = Bench.slider("K");
            Hands.text().setText(text);
            Bench.slide(stale, 700);
          });
      assertEquals(text, content());
    }
  }

  @Test
  void anUndoneValueDoesNotComeBack() {
    act(
        () -> {
          Text field = Hands.field("K");
          Hands.send(field, SWT.FocusIn);
          field.setText("7");
          Hands.send(field, SWT.DefaultSelection);
          Bench.editor().editor().perform(ITextOperationTarget.UNDO);
        });
    Hands.settle();
    act(() -> Hands.send(Hands.field("K"), SWT.FocusOut));
    assertEquals(MINE, content());
    assertEquals("5", get(() -> Hands.field("K").getText()));
  }

  @Test
  void undoGoesBackFurtherThanTwentyFiveSteps() {
    IntStream.range(10, 40).forEach(value -> act(() -> document().set(Map.of("K", 1.0 * value))));
    IntStream.range(10, 40).forEach(value -> Bench.menu("undo"));
    assertEquals(MINE, content());
  }

  @Test
  void typingTwelveInAnOptionDoesNotPassThroughOne() {
    type(content(), "family ratio-dependent(predators = 3)\nparameter m3 = 9.5\n");
    act(
        () -> {
          Spinner predators =
              Bench.widgets(Bench.editor().editor().control(), Spinner.class)
                  .findFirst()
                  .orElseThrow();
          for (int value : new int[] {1, 12}) {
            var key = new Event();
            key.character = (char) ('0' + value % 10);
            predators.notifyListeners(SWT.KeyDown, key);
            predators.setSelection(value);
            Hands.send(predators, SWT.Selection);
          }
          Hands.send(predators, SWT.DefaultSelection);
        });
    assertEquals("family ratio-dependent(predators = 12)\nparameter m3 = 9.5\n", content());
  }

  @Test
  void completionKnowsANameTypedSinceTheLastGoodModel() {
    type("N/K)\n", "N/K)\nparameter harvest = 1\nlet x = harv");
    act(
        () -> {
          Hands.text().setSelection(Hands.text().getCharCount());
          Bench.editor().editor().complete();
        });
    await("the completion", () -> document().content().endsWith("x = harvest"));
  }

  @Test
  void aViewKeepsItsSettingsForEachModel() {
    open("rosenzweig");
    BifurcationView view = Bench.current(BifurcationView.class);
    Bench.press(BifurcationView.class, "Cycles");
    act(
        () -> {
          Text low = Bench.widget(BifurcationView.class, Text.class);
          low.setText("1.25");
          Hands.send(low, SWT.DefaultSelection);
        });
    String command = get(Bench.current(BifurcationView.class)::command);
    assertTrue(command.contains("=1.25:") && !command.contains("--cycles"), command);
    open(file.toString());
    assertTrue(get(Bench.current(BifurcationView.class)::command).contains("--cycles"));
    open("rosenzweig");
    Bench.current(BifurcationView.class);
    assertEquals(command, get(view::command));
    Bench.show(StabilityView.class);
  }

  @Test
  void aTableThatAppearsOrChangesIsRead() {
    Path lake =
        write(
            folder.resolve("lake.trophic"),
            "input T = table(\"lake.csv\")\nvariable x = T\nx' = 0\n");
    open(lake.toString());
    Bench.await("the missing table", () -> Bench.document().hasError());
    for (int value : new int[] {7, 12}) {
      write(folder.resolve("lake.csv"), "day,T\n0," + value + "\n100,0\n");
      Bench.await(
          "the value " + value,
          () -> Bench.document().model().filter(model -> model.value("x") == value).isPresent());
    }
  }
}
