package org.trophic.workbench;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.eclipse.core.runtime.Platform;
import org.eclipse.e4.ui.internal.workbench.swt.E4Application;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.trophic.data.write.ProcessLock;
import org.trophic.launcher.Folders;

/** Starts the workbench in a workspace that no other window of Trophic is using. */
@SuppressWarnings("restriction")
@NonNullByDefault({})
public final class Application implements IApplication {
  private static final String LOCKING = "osgi.locking";

  private final E4Application workbench = new E4Application();
  private FileChannel lock;

  @Override
  public Object start(IApplicationContext context) throws Exception {
    Display.setAppName("Trophic");
    Location location = Platform.getInstanceLocation();
    try {
      if (!location.isSet()) {
        enter(location, freeWorkspace());
      }
    } catch (IOException e) {
      System.err.println(
          "trophic: the window has no folder for its workspace: "
              + e.getMessage()
              + "; name one without # % ! ? : in its path by TROPHIC_JAVA_OPTIONS=-Dtrophic.home=FOLDER");
      return 1;
    }
    try {
      return workbench.start(context);
    } catch (SWTError | UnsatisfiedLinkError e) {
      System.err.println(
          "trophic: the window cannot be opened; it needs a display and, on Linux, GTK 3: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
      return 1;
    }
  }

  @Override
  public void stop() {
    workbench.stop();
  }

  /**
   * The first of the user's workspaces whose lock can be taken, and held until this process ends.
   */
  private Path freeWorkspace() throws IOException {
    Path home =
        Path.of(System.getProperty("trophic.home", System.getProperty("user.home") + "/.trophic"));
    try {
      for (int number = 1; ; number++) {
        Path folder = Files.createDirectories(home.resolve("workspace-" + number));
        Path file = folder.resolve("lock");
        lock = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (ProcessLock.take(file, lock).isPresent()) {
          return folder;
        }
        lock.close();
      }
    } catch (IOException unwritable) {
      // It outlives the process, since it may hold the only copy of unsaved text.
      Path folder = Files.createTempDirectory("trophic-workspace");
      System.err.println(
          "trophic: warning: "
              + home
              + " cannot be written, so unsaved text is kept in "
              + folder
              + " and will not come back at the next start");
      return folder;
    }
  }

  private static void enter(Location location, Path workspace) throws IOException {
    Path folder = workspace;
    if (!Folders.isPlain(workspace)) {
      // Eclipse would resolve a link to the workspace itself, but keeps everything in .metadata.
      folder = Folders.temporary();
      Files.createSymbolicLink(
          folder.resolve(".metadata"),
          Files.createDirectories(workspace.resolve(".metadata")).toAbsolutePath());
    }
    location.set(folder.toFile().toURI().toURL(), false);
    // Eclipse adds a lock of its own, and stops where there are none. The location keeps the kind
    // of lock that it first takes, so the rest of Eclipse can go on with the usual kind.
    String usual = System.getProperty(LOCKING, "java.nio");
    System.setProperty(LOCKING, "none");
    try {
      location.lock();
    } finally {
      System.setProperty(LOCKING, usual);
    }
  }
}
