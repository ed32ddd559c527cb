package org.trophic.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.e4.core.contexts.ContextInjectionFactory;
import org.eclipse.e4.core.contexts.EclipseContextFactory;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.internal.workbench.E4Workbench;
import org.eclipse.e4.ui.internal.workbench.swt.E4Application;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.DeviceData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swtchart.Chart;
import org.trophic.charts.ResultView;
import org.trophic.editor.ModelDocument;
import org.trophic.workbench.Actions;
import org.trophic.workbench.EditorPart;
import org.trophic.workbench.Editors;
import org.trophic.workbench.Workspace;

/** The real workbench, started once on a thread of its own, and ways to drive it. */
@SuppressWarnings("restriction")
final class Bench {
  private static final CompletableFuture<MApplication> STARTED = new CompletableFuture<>();

  /** Whether SWT records where each resource was made, which the product does not. */
  static volatile boolean isTracking = true;

  private Bench() {}

  static synchronized MApplication application() {
    if (!STARTED.isDone()) {
      Thread.ofPlatform()
          .daemon()
          .name("UI")
          .uncaughtExceptionHandler((thread, e) -> STARTED.completeExceptionally(e))
          .start(Bench::run);
    }
    return STARTED.join();
  }

  private static void run() {
    var data = new DeviceData();
    data.tracking = isTracking;
    var display = new Display(data);
    E4Workbench workbench = new E4Application().createE4Workbench(context(), display);
    display.asyncExec(() -> STARTED.complete(workbench.getApplication()));
    workbench.createAndRunUI(workbench.getApplication());
  }

  private static IApplicationContext context() {
    String[] arguments = {
      "-applicationXMI", "org.trophic.workbench/Application.e4xmi", "-persistState", "false"
    };
    return (IApplicationContext)
        Proxy.newProxyInstance(
            Bench.class.getClassLoader(),
            new Class<?>[] {IApplicationContext.class},
            (proxy, method, values) ->
                switch (method.getName()) {
                  case "getArguments" -> Map.of(IApplicationContext.APPLICATION_ARGS, arguments);
                  case "hashCode" -> 0;
                  case "equals" -> proxy == values[0];
                  default -> null;
                });
  }

  static <T> T get(Supplier<T> query) {
    application();
    return Display.getDefault().syncCall(query::get);
  }

  static void act(Runnable action) {
    get(
        () -> {
          action.run();
          return null;
        });
  }

  static void await(String what, BooleanSupplier condition) {
    for (long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        !get(condition::getAsBoolean); ) {
      assertTrue(System.nanoTime() < end, "waited in vain for " + what);
      java.util.concurrent.locks.LockSupport.parkNanos(5_000_000);
    }
  }

  static MWindow window() {
    return application().getChildren().getFirst();
  }

  static Editors editors() {
    return application().getContext().get(Editors.class);
  }

  static EditorPart editor() {
    return editors().active().orElseThrow();
  }

  static ModelDocument document() {
    return editor().editor().document();
  }

  static void open(String name) {
    act(() -> editors().open(name));
    await("the model " + name, () -> document().isUpToDate());
  }

  /** Closes every editor, and drops its draft. */
  static void closeAll() {
    act(
        () ->
            editors()
                .parts()
                .forEach(part -> window().getContext().get(EPartService.class).hidePart(part)));
    stateFiles().keySet().stream()
        .filter(file -> file.toString().endsWith(".draft"))
        .forEach(file -> file.toFile().delete());
  }

  /** What the workspace holds, once all is written. */
  static Map<Path, String> stateFiles() {
    Workspace workspace = get(Workspace::new);
    workspace.settle();
    return Arrays.stream(workspace.folder().toFile().listFiles())
        .map(File::toPath)
        .collect(Collectors.toMap(file -> file, Hands::read));
  }

  /** Ends the editors with nothing more written, as a kill does, and starts from what was left. */
  static void killAndStart(Runnable meanwhile) {
    Map<Path, String> left = stateFiles();
    closeAll();
    left.forEach(Hands::write);
    meanwhile.run();
    act(() -> editors().restore(List.of()));
  }

  static MPart part(Class<?> type) {
    return (MPart) window().getContext().get(EModelService.class).find(type.getName(), window());
  }

  /** Brings a view to the top. */
  static <T> T show(Class<T> type) {
    return get(
        () -> {
          window().getContext().get(EPartService.class).bringToTop(part(type));
          return type.cast(part(type).getObject());
        });
  }

  /** Brings a view to the top, and waits for its result. */
  static <T extends ResultView<?>> T current(Class<T> type) {
    T view = show(type);
    await(type.getSimpleName(), () -> document().isUpToDate() && view.isCurrent());
    return view;
  }

  /** Runs a command of the menus. */
  static void menu(String action) {
    act(
        () -> {
          IEclipseContext arguments = EclipseContextFactory.create();
          arguments.set("action", action);
          ContextInjectionFactory.invoke(
              new Actions(), Execute.class, window().getContext(), arguments, null);
        });
  }

  static <T> Stream<T> widgets(Object root, Class<T> type) {
    Stream<T> below =
        root instanceof Composite parent
            ? Arrays.stream(parent.getChildren()).flatMap(child -> widgets(child, type))
            : Stream.empty();
    return type.isInstance(root) ? Stream.concat(Stream.of(type.cast(root)), below) : below;
  }

  static <T> T widget(Class<?> view, Class<T> type) {
    return widgets(part(view).getWidget(), type).findFirst().orElseThrow();
  }

  static void press(Class<?> view, String label) {
    act(
        () -> {
          Button button =
              widgets(part(view).getWidget(), Button.class)
                  .filter(each -> each.getText().equals(label))
                  .findFirst()
                  .orElseThrow();
          button.setSelection(!button.getSelection());
          button.notifyListeners(SWT.Selection, new Event());
        });
  }

  static String status(Class<?> view) {
    return widget(view, CLabel.class).getText();
  }

  static Scale slider(String name) {
    return widgets(editor().editor().control(), Scale.class)
        .filter(scale -> name.equals(scale.getData()))
        .findFirst()
        .orElseThrow();
  }

  static void slide(Scale slider, int position) {
    slider.setSelection(position);
    slider.notifyListeners(SWT.Selection, new Event());
  }

  /** The area of a view's first chart. */
  static Control plotArea(Class<?> view) {
    return widget(view, Chart.class).getPlotArea().getControl();
  }

  static void mouse(Control control, int type, int x, int y) {
    var event = new Event();
    event.x = x;
    event.y = y;
    event.button = 1;
    event.count = 1;
    control.notifyListeners(type, event);
  }

  /** Clicks a view's chart at shares of its width and height. */
  static void click(Class<?> view, double across, double down) {
    act(
        () ->
            IntStream.of(SWT.MouseDown, SWT.MouseUp)
                .forEach(
                    type ->
                        mouse(
                            plotArea(view),
                            type,
                            (int) (across * plotArea(view).getSize().x),
                            (int) (down * plotArea(view).getSize().y))));
  }
}
