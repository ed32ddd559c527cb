package org.trophic.launcher;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Prepares quick starts: a class path of the commands' bundles, and Java's archive of the classes
 * that a rehearsal used. Java can link classes ahead of time, and keep their lambdas, only if they
 * come unsigned from its class path, as none do that Equinox loads.
 *
 * <p>The class path names the installation's own jars, and Java ignores an archive that does not
 * fit them, so no stale code can run.
 */
public final class QuickStart {
  /** Set by the prepared options. */
  static final String PROPERTY = "trophic.classpath";

  /** The extension registry, and what it needs. They are signed, so the class path has a copy. */
  private static final List<String> REGISTRY =
      List.of("org.eclipse.equinox.registry", "org.eclipse.equinox.common", "org.eclipse.osgi");

  /** Bundles that need the framework or the window, and libraries that serve only those. */
  private static final Pattern LEFT_OUT =
      Pattern.compile(
          "org\\.(eclipse|osgi|sat4j|w3c|commonmark|apache\\.(aries|batik|felix)).*|jakarta.*|bc.*"
              + "|com\\.(ibm|sun|github).*|org\\.trophic\\.(ui|editor|charts|workbench)");

  private static final int FIRST_WITH_CACHE = 25;

  private final Path folder;
  private final List<String> command;

  private QuickStart(Path folder, List<String> command) {
    this.folder = folder;
    this.command = command;
  }

  /**
   * Takes the folder to fill, and then the command that starts Java. Writes the file "options"
   * last.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> words = List.of(arguments);
    new QuickStart(Path.of(words.getFirst()).toAbsolutePath(), words.subList(1, words.size()))
        .prepare(BundleList.of(Installation.running().orElseThrow()));
  }

  private void prepare(BundleList bundles) throws IOException, InterruptedException {
    var options = new ArrayList<>(List.of("-D" + PROPERTY + "=true", "-cp", classPath(bundles)));
    Path archive = folder.resolve("archive");
    if (Runtime.version().feature() >= FIRST_WITH_CACHE) {
      Path notes = folder.resolve("notes");
      String noted = "-XX:AOTConfiguration=" + notes;
      // Profiles of methods would set the compilers to work at every start, and save no time later.
      if (rehearse(
              options,
              "-XX:AOTMode=record",
              noted,
              "-XX:+UnlockDiagnosticVMOptions",
              "-XX:-AOTRecordTraining")
          && rehearse(options, "-XX:AOTMode=create", noted, "-XX:AOTCache=" + archive)) {
        options.add("-XX:AOTCache=" + archive);
      }
      Files.deleteIfExists(notes);
    } else if (rehearse(options, "-XX:ArchiveClassesAtExit=" + archive)) {
      options.add("-XX:SharedArchiveFile=" + archive);
    }
    List<String> lines = options.stream().map(QuickStart::quoted).toList();
    Charset encoding = Charset.forName(System.getProperty("native.encoding"));
    Folders.replace(folder.resolve("options"), draft -> Files.write(draft, lines, encoding));
  }

  private static String quoted(String option) {
    return '"' + option.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  /** Our own jars come first, since Java opens them in turn until it finds a class. */
  private String classPath(BundleList bundles) throws IOException {
    Stream<Path> jars =
        bundles.jars().entrySet().stream()
            .filter(jar -> !LEFT_OUT.matcher(jar.getKey()).matches())
            .sorted(Comparator.comparing(jar -> !jar.getKey().startsWith("org.trophic.")))
            .map(Map.Entry::getValue);
    return Stream.concat(Stream.of(registry(bundles)), jars)
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  private Path registry(BundleList bundles) throws IOException {
    Path copy = folder.resolve("registry.jar");
    try (var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
      out.setLevel(0);
      for (String name : REGISTRY) {
        try (var jar = new ZipFile(bundles.jar(name).toFile())) {
          for (ZipEntry entry : jar.stream().<ZipEntry>map(Objects::requireNonNull).toList()) {
            if (entry.getName().startsWith("org/") && !entry.isDirectory()) {
              out.putNextEntry(new ZipEntry(entry.getName()));
              jar.getInputStream(entry).transferTo(out);
            }
          }
        }
      }
    }
    return copy;
  }

  private boolean rehearse(List<String> options, String... more)
      throws IOException, InterruptedException {
    var line = new ArrayList<>(command);
    for (String property : List.of(Installation.PROPERTY, "user.home", "java.io.tmpdir")) {
      line.add("-D" + property + "=" + System.getProperty(property));
    }
    line.addAll(options);
    line.addAll(List.of(more));
    line.add(Rehearsal.class.getName());
    var process = new ProcessBuilder(line).directory(folder.toFile());
    return process
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start()
            .waitFor()
        == 0;
  }
}
