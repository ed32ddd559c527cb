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

/** Starts the workbench in a workspace that no other window of Trophic is using. */
@SuppressWarnings("restriction")
@NonNullByDefault({})
public final class Application implements IApplication {
  private final E4Application workbench = new E4Application();
  private FileChannel lock;

  @Override
  public Object start(IApplicationContext context) throws Exception {
    Display.setAppName("Trophic");
    Location location = Platform.getInstanceLocation();
    if (!location.isSet()) {
      location.set(freeWorkspace().toFile().toURI().toURL(), false);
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
        lock =
            FileChannel.open(
                folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() != null) {
          return folder;
        }
        lock.close();
      }
    } catch (IOException unwritable) {
      return Files.createTempDirectory("trophic-workspace");
    }
  }
}
