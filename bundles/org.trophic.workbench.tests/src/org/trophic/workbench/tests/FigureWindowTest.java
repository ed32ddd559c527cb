package org.trophic.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.workbench.tests.Bench.act;
import static org.trophic.workbench.tests.Bench.await;
import static org.trophic.workbench.tests.Bench.current;
import static org.trophic.workbench.tests.Bench.get;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swtchart.Chart;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.analysis.Choices;
import org.trophic.analysis.FigureStyle;
import org.trophic.charts.ExportDialog;
import org.trophic.charts.PlotCanvas;
import org.trophic.charts.TimeSeriesView;
import org.trophic.figure.Layer;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Range;

/** A chart's legend and keys, and the dialog that exports it. */
@DisabledOnOs(OS.MAC)
class FigureWindowTest {
  @BeforeEach
  void open() {
    Bench.open("rosenzweig");
  }

  @AfterEach
  void close() {
    Bench.closeAll();
  }

  private static PlotCanvas canvas() {
    return current(TimeSeriesView.class).canvas();
  }

  private static List<String> series() {
    return canvas().seen().layers().stream().map(Layer::label).toList();
  }

  private static void key(Control control, int code) {
    var event = new Event();
    event.keyCode = code;
    event.character = code < SWT.KEYCODE_BIT ? (char) code : 0;
    act(() -> control.notifyListeners(SWT.KeyDown, event));
  }

  @Test
  void theLegendHidesSeriesOfOneModel() {
    assertEquals(List.of("x", "y"), series());
    Control legend =
        get(() -> Bench.widget(TimeSeriesView.class, Chart.class).getParent().getChildren()[1]);
    act(() -> Bench.mouse(legend, SWT.MouseDown, legend.getSize().x / 2 - 20, 8));
    assertEquals(List.of("y"), series());
    assertEquals(List.of("y"), canvas().framing(Choices.NONE).words(FigureStyle.SERIES));
    Bench.open("lotka-volterra");
    assertEquals(2, series().size());
    Bench.open("rosenzweig");
    assertEquals(List.of("y"), series());
    key(legend, SWT.SPACE);
    key(legend, SWT.ARROW_RIGHT);
    key(legend, SWT.SPACE);
    assertEquals(List.of("x"), series());
  }

  @Test
  void keysZoomAndPanAndAClickFindsItsPlace() {
    PlotCanvas canvas = canvas();
    Range all = canvas.seen().horizontalSpan();
    Control area = get(() -> Bench.plotArea(TimeSeriesView.class));
    key(area, '+');
    Range nearer = canvas.seen().horizontalSpan();
    assertEquals(0.1 * all.high(), nearer.low(), 1e-9);
    key(area, SWT.ARROW_RIGHT);
    assertTrue(canvas.seen().horizontalSpan().low() > nearer.low());
    key(area, '0');
    assertEquals(all, canvas.seen().horizontalSpan());
    List<double[]> places = List.of(new double[] {0, 1}, new double[] {all.high() / 2, 1});
    assertEquals(OptionalInt.of(1), get(() -> canvas.nearest(places, 0.503 * all.high(), 1)));
    assertEquals(OptionalInt.empty(), get(() -> canvas.nearest(places, 0.3 * all.high(), 1)));
  }

  @Test
  void theDialogSavesWhatItsFieldsSay(@TempDir Path folder) {
    var figure = new Figure(canvas().whole());
    Shell window = (Shell) Bench.window().getWidget();
    var used = new CompletableFuture<Optional<Choices>>();
    Choices initial = Choices.NONE.with(FigureStyle.TITLE, "Pond");
    window
        .getDisplay()
        .asyncExec(() -> used.complete(ExportDialog.ask(window, figure, "pond", initial)));
    await("the dialog", () -> dialog(window).isPresent());
    Shell dialog = get(() -> dialog(window).orElseThrow());
    assertTrue(get(() -> dialog.getSize().x <= 1366 && dialog.getSize().y <= 700));
    type(dialog, "--size width", "wide");
    await("a refusal", () -> says(dialog, "'wide' is not a number"));
    act(() -> Hands.send(Hands.button(dialog, "One column").orElseThrow(), SWT.Selection));
    await("the preview", () -> says(dialog, "85 × 68 mm"));
    type(dialog, "--size height", "60,5");
    type(dialog, "--xrange high", "50");
    act(
        () ->
            Bench.widgets(dialog, Table.class)
                .findFirst()
                .orElseThrow()
                .getItem(0)
                .setChecked(false));
    act(() -> ((ExportDialog) dialog.getData()).saveAs(folder.resolve("no/such.svg")));
    await("a failure", () -> says(dialog, "no such file or folder") && dialog.isEnabled());
    act(() -> ((ExportDialog) dialog.getData()).saveAs(folder.resolve("pond.svg")));
    await("the file", used::isDone);
    Choices choices = used.join().orElseThrow();
    assertEquals(
        "--size 85x60.5mm --title Pond --xrange 0:50 --series y",
        String.join(" ", choices.arguments(FigureStyle.OPTIONS)));
    assertEquals(
        FigureStyle.of(choices).applyTo(figure).svg(), Hands.read(folder.resolve("pond.svg")));
  }

  private static Optional<Shell> dialog(Shell window) {
    return Arrays.stream(window.getShells())
        .filter(each -> each.getData() instanceof ExportDialog)
        .findFirst();
  }

  private static void type(Shell dialog, String field, String text) {
    act(
        () ->
            Bench.widgets(dialog, Text.class)
                .filter(each -> field.equals(each.getData()))
                .findFirst()
                .orElseThrow()
                .setText(text));
  }

  private static boolean says(Shell dialog, String words) {
    return Bench.widgets(dialog, Label.class).anyMatch(label -> label.getText().contains(words));
  }
}
