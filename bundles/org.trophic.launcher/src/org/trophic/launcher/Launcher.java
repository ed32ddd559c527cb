package org.trophic.launcher;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Starts Equinox with the right application, or runs a command that needs no framework directly. It
 * keeps the user's arguments from the Equinox launcher, which would take words such as -data for
 * itself.
 */
public final class Launcher {
  private static final int EQUINOX_FAILED = 13;

  private static final Set<String> FRAMEWORK_COMMANDS =
      Set.of("open", "install", "uninstall", "scaffold");

  private Launcher() {}

  public static void main(String[] given) throws Exception {
    Path jar = Path.of(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path folder =
        Installation.running()
            .map(Installation::folder)
            .orElseGet(() -> jar.getParent().getParent());
    System.setProperty(Installation.PROPERTY, folder.toString());
    // A double click on the native launcher gives no arguments and no terminal.
    List<String> arguments =
        given.length == 0 && System.getProperty("jpackage.app-path") != null
            ? List.of("open")
            : List.of(given);
    System.setProperty("java.awt.headless", "true");
    // Picocli would otherwise seek Groovy, and load converters for types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty(
        "trophic.program",
        System.getProperty("jpackage.app-path", folder.resolve("trophic").toString()));
    var installation = new Installation(folder);
    try {
      boolean direct =
          Boolean.getBoolean(QuickStart.PROPERTY)
              && Collections.disjoint(arguments, FRAMEWORK_COMMANDS)
              && installation.added().isEmpty();
      OptionalInt code = direct ? runDirectly(installation, arguments) : OptionalInt.empty();
      System.exit(code.isPresent() ? code.getAsInt() : runEquinox(installation, arguments));
    } catch (NoSuchFileException e) {
      fail(e.getFile() + " is missing; unpack the archive again");
    } catch (IOException e) {
      fail(
          e instanceof AccessDeniedException
              ? e.getMessage() + ": permission denied"
              : String.valueOf(e.getMessage()));
    }
  }

  private static void fail(String reason) {
    System.err.println("trophic: cannot start: " + reason);
    System.exit(1);
  }

  /** Runs a command on the class path that {@link QuickStart} prepared, unless that is damaged. */
  static OptionalInt runDirectly(Installation installation, List<String> arguments)
      throws IOException {
    BundleList bundles = BundleList.of(installation);
    bundles.checkFiles();
    try {
      Method run =
          Class.forName("org.trophic.headless.Standalone").getMethod("run", Map.class, List.class);
      return OptionalInt.of((Integer) run.invoke(null, bundles.jars(), arguments));
    } catch (ReflectiveOperationException | LinkageError beforeTheCommand) {
      // A command reports its own failures. Equinox needs no cache, and names a damaged jar.
      return OptionalInt.empty();
    }
  }

  private static int runEquinox(Installation installation, List<String> arguments)
      throws IOException, ReflectiveOperationException {
    boolean window =
        !arguments.isEmpty()
            && arguments.getFirst().equals("open")
            && !arguments.contains("--help")
            && !arguments.contains("-h")
            && hasDisplay();
    System.setProperty("osgi.startLevel", window ? "6" : "4");
    var line =
        new ArrayList<>(
            List.of(
                "-nosplash",
                "-data",
                window ? "@noDefault" : "@none",
                "-application",
                window ? "org.trophic.workbench.application" : "org.trophic.headless.application"));
    for (String argument : arguments) {
      line.add(":" + argument);
    }
    // Libraries ask this loader for their services, and must not find their twins on the class
    // path.
    Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
    var configuration = new Configuration(installation);
    configuration.apply();
    var loader =
        new FrameworkLoader(
            List.of(
                configuration.jar("org.eclipse.equinox.launcher"),
                configuration.jar("org.eclipse.osgi")));
    System.setProperty("osgi.frameworkParentClassloader", "current");
    Class<?> main = loader.loadClass("org.eclipse.equinox.launcher.Main");
    int code =
        (Integer)
            main.getMethod("run", String[].class)
                .invoke(main.getConstructor().newInstance(), (Object) line.toArray(new String[0]));
    if (code == EQUINOX_FAILED) {
      BundleList.of(installation).checkFiles();
      throw new IOException(complaint());
    }
    return code;
  }

  /** Equinox tells only its log what went wrong, and that may be in a temporary folder. */
  private static String complaint() throws IOException {
    Path log = Path.of(System.getProperty("osgi.logfile", ""));
    List<String> lines =
        Files.isRegularFile(log)
            ? new String(Files.readAllBytes(log), StandardCharsets.UTF_8).lines().toList()
            : List.of();
    int last = Math.max(lines.lastIndexOf("!STACK 0"), lines.lastIndexOf("!STACK 1"));
    return last < 0 || last + 1 == lines.size()
        ? "Eclipse failed, and gave no reason"
        : lines.get(last + 1) + " (from " + log + ")";
  }

  private static boolean hasDisplay() {
    return !System.getProperty("os.name").equals("Linux")
        || !(System.getenv().getOrDefault("DISPLAY", "")
                + System.getenv().getOrDefault("WAYLAND_DISPLAY", ""))
            .isEmpty();
  }
}
