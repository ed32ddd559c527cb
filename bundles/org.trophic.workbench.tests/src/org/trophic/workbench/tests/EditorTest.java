package org.trophic.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.workbench.tests.Bench.act;
import static org.trophic.workbench.tests.Bench.await;
import static org.trophic.workbench.tests.Bench.document;
import static org.trophic.workbench.tests.Bench.get;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.charts.TimeSeriesView;
import org.trophic.editor.ModelEditor;
import org.trophic.figure.math.Typeset;
import org.trophic.ui.MathPane;

@DisabledOnOs(OS.MAC)
class EditorTest {
  private static final String TEXT =
      """
      # Prey N, which
      # grow. More follows.
      parameter r = 1/3 in [0, 2]  # growth of N
      parameter K = 2
      population N = 1
      let f(N, u) = N*u*K
      N' = r*N - f(N(t - 1), exp(r))
      history N = 1
      until 5
      figure "N": continue --vary=K=1:3 --set N=2 --state N --title N
      figure "Fit": fit N --free r,N=0:1 --map "N=N"
      """;

  @TempDir Path folder;

  @AfterEach
  void closeEditors() {
    Bench.closeAll();
  }

  private void open(String text) {
    Bench.open(Hands.write(folder.resolve("model.trophic"), text).toString());
  }

  private static ModelEditor editor() {
    return Bench.editor().editor();
  }

  private static <T> Stream<T> all(Class<T> type) {
    return Bench.widgets(editor().control(), type);
  }

  private static String tab() {
    return get(() -> all(CTabFolder.class).findFirst().orElseThrow().getSelection().getText());
  }

  private static List<Typeset> typeset() {
    return all(MathPane.class).toList().getLast().typesetLines();
  }

  private static void key(Control control, int code) {
    var event = new Event();
    event.keyCode = code;
    event.character = code < 128 ? (char) code : 0;
    control.notifyListeners(SWT.KeyDown, event);
  }

  private static void pressAt(String place, int code) {
    act(
        () -> {
          Hands.text().setSelection(Hands.text().getText().indexOf(place));
          key(Hands.text(), code);
        });
  }

  private static <T> Stream<T> inDialog(Class<T> type) {
    return Arrays.stream(((Shell) Bench.window().getWidget()).getShells())
        .flatMap(dialog -> Bench.widgets(dialog, type));
  }

  /** Tries names in turn, and gives what the dialog said of each. */
  private static List<String> rename(String place, String... names) {
    var said = new ArrayList<String>();
    Hands.answer(
        () -> pressAt(place, SWT.F2),
        () ->
            act(
                () -> {
                  List<Text> fields = inDialog(Text.class).toList();
                  for (String name : names) {
                    fields.getFirst().setText(name);
                    said.add(fields.getLast().getText().strip());
                  }
                }),
        "OK");
    return said;
  }

  @Test
  void aModelOpensOnItsEquationsWhichOnlyItsFormulasChange() {
    open(TEXT);
    assertEquals("Equations", tab());
    await("the equations", () -> typeset().size() == 3);
    assertTrue(
        get(
            () ->
                all(Label.class)
                    .anyMatch(each -> each.getText().equals("Prey N, which grow. More follows."))));
    List<Typeset> before = get(EditorTest::typeset);
    act(() -> Bench.slide(Bench.slider("r"), 900));
    Hands.settle();
    Bench.current(TimeSeriesView.class);
    assertSame(before, get(EditorTest::typeset));
    Hands.type("history N = 1", "output twice = 2*K*N\noutput half = N/2");
    await("the new equations", () -> typeset().size() == 4);
    act(() -> editor().copyAsLatex());
    String copied =
        get(
            () -> {
              var clipboard = new Clipboard(Hands.text().getDisplay());
              Object contents = clipboard.getContents(TextTransfer.getInstance());
              clipboard.dispose();
              return (String) contents;
            });
    assertTrue(copied.contains("\\mathrm{half} &= \\frac{N}{2}\n\\end{align*}"), copied);
  }

  @Test
  void aFaultyTextOpensOnTheTextAndEachProblemLeadsToItsPlace() {
    open("population N = 1\nN' = oops*N\noutput y = other");
    assertEquals("Text", tab());
    act(
        () -> {
          StyledText list = all(StyledText.class).toList().getLast();
          assertEquals(2, list.getLineCount(), list.getText());
          list.setCaretOffset(list.getText().indexOf("other"));
          Bench.mouse(list, SWT.MouseUp, 0, 0);
          assertEquals("other", Hands.text().getSelectionText());
        });
    act(() -> document().replace("family may\nfigure \"A\": simulate --lgo"));
    await("the figure's fault", () -> document().isUpToDate() && !document().problems().isEmpty());
    assertFalse(get(() -> document().hasError()));
    act(() -> editor().nextProblem());
    assertEquals("--lgo", get(() -> Hands.text().getSelectionText()));
  }

  @Test
  void renamingKeepsTheMeaningAndIsOneStep() {
    open(TEXT);
    assertEquals(
        List.of("K is already in use.", "exp is already in use.", "t is reserved.", ""),
        rename("N(t", "K", "exp", "t", "prey"));
    assertEquals(
        TEXT.replace("N = 1", "prey = 1")
            .replace("N' = r*N - f(N(", "prey' = r*prey - f(prey(")
            .replace("N=2 --state N", "prey=2 --state prey")
            .replace("r,N=0:1 --map \"N=", "r,prey=0:1 --map \"prey="),
        Hands.content());
    Bench.menu("undo");
    assertEquals(List.of("u is already in use.", ""), rename("K = 2", "u", "κ"));
    assertEquals(TEXT.replace("K", "κ"), Hands.content());
    Bench.menu("undo");
    assertEquals(List.of("K is already in use.", ""), rename("N*u", "K", "r"));
    assertEquals(TEXT.replace("f(N, u) = N", "f(r, u) = r"), Hands.content());
  }

  @Test
  void aFamilysNameIsFoundInItsTextAndCannotBeRenamed() {
    String text = "family may\nparameter k = 3\noutput y = k*eps1";
    open(text);
    pressAt("k*eps1", SWT.F3);
    assertEquals(text.indexOf("k = 3"), get(() -> Hands.text().getSelection().x));
    Hands.answer(
        () -> pressAt("k = 3", SWT.F2),
        () ->
            assertTrue(
                get(
                    () ->
                        inDialog(Label.class)
                            .anyMatch(each -> each.getText().contains("k belongs to the family")))),
        "OK");
    pressAt("eps1", SWT.F3);
    assertEquals("Full text", tab());
    assertEquals("eps1", get(() -> all(StyledText.class).toList().get(1).getSelectionText()));
  }

  @Test
  void resetRestoresTheSavedWordsInOneStep() {
    String text = "family ratio-dependent(memory = 1)\nparameter r = 20/3\nuntil 5\n";
    open(text);
    act(
        () -> {
          document().set(Map.of("r", 8.0, "K", 0.2, "x", 0.05));
          Text until =
              all(Text.class).filter(each -> each.getText().equals("5")).findFirst().orElseThrow();
          for (String typed : List.of("7", "-1")) {
            until.setText(typed);
            Hands.send(until, SWT.DefaultSelection);
          }
        });
    Hands.settle();
    String changed = Hands.content();
    assertTrue(changed.contains("until 7"), changed);
    Hands.press("Reset");
    assertEquals(text, Hands.content());
    Bench.menu("undo");
    assertEquals(changed, Hands.content());
    Bench.menu("save");
    Hands.settle();
    act(() -> document().set(Map.of("r", 9.0, "K", 0.3)));
    Hands.settle();
    act(() -> key(Bench.slider("r"), SWT.DEL));
    assertEquals(changed.replace("K = 0.2", "K = 0.3"), Hands.content());
    Hands.settle();
    act(() -> document().set(Map.of("r", -1.0)));
    await("the refusal", () -> document().isUpToDate() && document().hasError());
    Hands.press("Reset");
    assertEquals(changed, Hands.content());
  }

  @Test
  void theFilterReadsNamesAndDescriptions() {
    open(TEXT);
    act(
        () ->
            all(Text.class)
                .filter(each -> each.getMessage().equals("Filter"))
                .forEach(each -> each.setText("n")));
    assertEquals(List.of("r", "N"), get(() -> all(Scale.class).map(Scale::getData).toList()));
  }

  @Test
  void aLineIsAddedOrRemovedInOneStep() {
    open("family may\r\nuntil 5");
    act(() -> document().append("# last"));
    act(() -> document().removeLine(2));
    assertEquals("family may\r\n# last\r\n", Hands.content());
    Bench.menu("undo");
    assertEquals("family may\r\nuntil 5\r\n# last\r\n", Hands.content());
  }

  @Test
  void aQuickFixTakesTheCorrectedLines() {
    open("r <- 0.5\nN(0) = 5\nN' = r N (1 - N/2)\n");
    act(() -> editor().correct());
    Hands.settle();
    assertEquals("r = 0.5\nN(0) = 5\nN' = r*N*(1 - N/2)\n", Hands.content());
    assertFalse(get(() -> Bench.document().hasError()));
  }

  @Test
  void anElementsSliderGivesItALineAndASizeIsTyped() {
    String text =
        "parameter n = 2\nindex i = 1..n\nparameter r[i] = 1 in [0, 2]\npopulation N[i] = 1\nN[i]' = -r[i]*N[i]\n";
    open(text);
    act(() -> Bench.slide(Bench.slider("r2"), 250));
    Hands.settle();
    assertEquals(text.replace("population", "parameter r2 = 0.5\npopulation"), Hands.content());
    assertFalse(get(() -> Bench.slider("n").getEnabled()));
    act(
        () -> {
          Hands.field("n").setText("3");
          Hands.send(Hands.field("n"), SWT.DefaultSelection);
        });
    Hands.settle();
    assertEquals(500, get(() -> Bench.slider("r3").getSelection()));
  }
}
