package org.trophic.ide.probe;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;

/** Opens, edits and saves a model, and ends the IDE with exit code 0 if all of that works. */
@NonNullByDefault({})
public final class Probe implements IStartup {
  private static final String MODEL =
      "family classical(model = rosenzweig)\nparameter K = 2\nfigure \"Roots\": equilibria\n";

  @Override
  public void earlyStartup() {
    Display.getDefault()
        .asyncExec(
            () -> {
              try {
                drive(PlatformUI.getWorkbench().getWorkbenchWindows()[0]);
                System.out.println("The model was opened, edited and saved.");
                Runtime.getRuntime().halt(0);
              } catch (Exception | AssertionError e) {
                System.out.println("The IDE test failed: " + e);
                Runtime.getRuntime().halt(1);
              }
            });
  }

  private static void drive(IWorkbenchWindow window) throws Exception {
    IWorkbenchPage page =
        PlatformUI.getWorkbench().showPerspective("org.trophic.ide.perspective", window);
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("models");
    project.create(null);
    project.open(null);
    IFile file = project.getFile("pond.trophic");
    file.create(MODEL.getBytes(StandardCharsets.UTF_8), true, false, null);
    // This is what a double click in the project explorer does.
    IEditorPart editor = IDE.openEditor(page, file);
    await("our editor", () -> editor.getSite().getId().equals("org.trophic.ide.editor"));
    Function<String, Optional<StyledText>> showing =
        words ->
            texts(window.getShell()).filter(text -> text.getText().contains(words)).findFirst();
    await("the first figure's verdict", () -> showing.apply("Coexistence is stable").isPresent());
    StyledText text = showing.apply(MODEL).orElseThrow();
    text.replaceTextRange(MODEL.indexOf('2'), 1, "4");
    await(
        "the second verdict",
        () -> showing.apply("Coexistence is unstable").isPresent() && editor.isDirty());
    page.activate(editor);
    IHandlerService commands = editor.getSite().getService(IHandlerService.class);
    commands.executeCommand("org.eclipse.ui.edit.undo", null);
    await("the undo", () -> text.getText().equals(MODEL) && !editor.isDirty());
    commands.executeCommand("org.eclipse.ui.edit.redo", null);
    commands.executeCommand("org.eclipse.ui.file.save", null);
    String saved = file.readString();
    await("the save", () -> saved.equals(MODEL.replace('2', '4')) && !editor.isDirty());
    for (String id : page.getShowViewShortcuts()) {
      page.showView(id);
      await(
          "the view " + id,
          () ->
              page.findView(id) != null
                  && !page.findView(id).getClass().getName().contains("Error"));
    }
  }

  private static Stream<StyledText> texts(Control control) {
    return control instanceof StyledText text
        ? Stream.of(text)
        : control instanceof Composite parent
            ? Arrays.stream(parent.getChildren()).flatMap(Probe::texts)
            : Stream.empty();
  }

  private static void await(String what, BooleanSupplier condition) throws InterruptedException {
    for (long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(60); !condition.getAsBoolean(); ) {
      if (System.nanoTime() > end) {
        throw new AssertionError("waited in vain for " + what);
      }
      if (!Display.getCurrent().readAndDispatch()) {
        Thread.sleep(10);
      }
    }
  }
}
