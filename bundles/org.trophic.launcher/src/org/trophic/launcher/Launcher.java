package org.trophic.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Starts Equinox with the right application. It keeps the user's arguments from the Equinox
 * launcher, which would take words such as -data for itself, and finds the framework a place to
 * write.
 */
public final class Launcher {
  private Launcher() {}

  public static void main(String[] given) throws Exception {
    Path plugins =
        Path.of(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .getParent();
    // A double click on the native launcher gives no arguments and no terminal.
    List<String> arguments =
        given.length == 0 && System.getProperty("jpackage.app-path") != null
            ? List.of("open")
            : List.of(given);
    boolean window =
        !arguments.isEmpty()
            && arguments.getFirst().equals("open")
            && !arguments.contains("--help")
            && !arguments.contains("-h")
            && hasDisplay();
    System.setProperty("java.awt.headless", "true");
    System.setProperty("osgi.startLevel", window ? "6" : "4");
    System.setProperty(
        "trophic.program",
        System.getProperty("jpackage.app-path", plugins.resolveSibling("trophic").toString()));
    var line =
        new ArrayList<>(
            List.of(
                "-nosplash",
                "-data",
                window ? "@noDefault" : "@none",
                "-application",
                window ? "org.trophic.workbench.application" : "org.trophic.headless.application"));
    if (!canWrite(plugins.resolveSibling("configuration"))
        && !canWrite(Path.of(System.getProperty("user.home"), ".eclipse"))) {
      System.setProperty("trophic.temporary", "true");
      System.setProperty(
          "osgi.sharedConfiguration.area", plugins.resolveSibling("configuration").toString());
      line.addAll(List.of("-configuration", temporaryFolder().toString()));
    }
    for (String argument : arguments) {
      line.add(":" + argument);
    }
    System.exit(runEquinox(plugins, line));
  }

  private static int runEquinox(Path plugins, List<String> line)
      throws IOException, ReflectiveOperationException {
    var loader =
        new FrameworkLoader(
            List.of(
                jar(plugins, "org.eclipse.equinox.launcher"), jar(plugins, "org.eclipse.osgi")));
    System.setProperty("osgi.frameworkParentClassloader", "current");
    Class<?> main = loader.loadClass("org.eclipse.equinox.launcher.Main");
    return (Integer)
        main.getMethod("run", String[].class)
            .invoke(main.getConstructor().newInstance(), (Object) line.toArray(new String[0]));
  }

  private static Path jar(Path plugins, String bundle) throws IOException {
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(
            plugins, path -> path.getFileName().toString().startsWith(bundle + "_"))) {
      return jars.iterator().next();
    }
  }

  private static boolean hasDisplay() {
    return !System.getProperty("os.name").equals("Linux")
        || !(System.getenv().getOrDefault("DISPLAY", "")
                + System.getenv().getOrDefault("WAYLAND_DISPLAY", ""))
            .isEmpty();
  }

  /** Whether a folder can be written, or made in its parent. */
  private static boolean canWrite(Path folder) {
    return Files.exists(folder)
        ? Files.isWritable(folder)
        : Files.isDirectory(folder.getParent()) && Files.isWritable(folder.getParent());
  }

  private static Path temporaryFolder() throws IOException {
    Path folder = Files.createTempDirectory("trophic");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder.toFile())));
    return folder;
  }

  private static void delete(File file) {
    Arrays.stream(Objects.requireNonNullElse(file.listFiles(), new File[0]))
        .forEach(Launcher::delete);
    file.delete();
  }
}
