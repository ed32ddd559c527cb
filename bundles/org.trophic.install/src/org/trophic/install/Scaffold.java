package org.trophic.install;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.osgi.framework.FrameworkUtil;
import org.trophic.data.write.AtomicFile;
import org.trophic.launcher.Folders;
import org.trophic.launcher.Installation;
import org.trophic.model.ModelException;
import org.trophic.model.text.TextFile;

/** Writes a Tycho project for a new family, from the templates in this bundle. */
public final class Scaffold {
  /** Each template's path, in which @bundle@ and @id@ are filled in as in its text. */
  private static final Map<String, String> FILES =
      Map.ofEntries(
          Map.entry("README.md", "README.md"),
          Map.entry("build", "build"),
          Map.entry("pom.xml.in", "pom.xml"),
          Map.entry("extensions.xml", ".mvn/extensions.xml"),
          Map.entry("trophic.target", "trophic.target"),
          Map.entry("bundle.mf", "@bundle@/META-INF/MANIFEST.MF"),
          Map.entry("bundle.properties", "@bundle@/build.properties"),
          Map.entry("plugin.xml.in", "@bundle@/plugin.xml"),
          Map.entry("model.trophic", "@bundle@/model.trophic"),
          Map.entry("example.trophic", "@bundle@/examples/@id@-example.trophic"),
          Map.entry("tests.mf", "@bundle@.tests/META-INF/MANIFEST.MF"),
          Map.entry("tests.properties", "@bundle@.tests/build.properties"),
          Map.entry("ContractTest.java.in", "@bundle@.tests/src/contract/ContractTest.java"),
          Map.entry("feature.xml.in", "@bundle@.feature/feature.xml"),
          Map.entry("feature.properties", "@bundle@.feature/build.properties"),
          Map.entry("category.xml.in", "site/category.xml"));

  private static final String COPIES = ".tools/trophic";

  private Scaffold() {}

  /**
   * Writes the project into a new folder, whose name in lower case is the family's id.
   *
   * @param repository a p2 repository of Trophic to build against; by default, this installation
   */
  public static void write(Path folder, Optional<URI> repository, Set<String> takenIds)
      throws IOException {
    String id = String.valueOf(folder.getFileName()).toLowerCase(Locale.ROOT).replace('_', '-');
    if (!id.matches("[a-z][a-z0-9]*([-.][a-z0-9]+)*") || takenIds.contains(id)) {
      throw new ModelException(
          folder.toString(),
          takenIds.contains(id)
              ? "a family of this name is installed already"
              : "a family's name is words of letters and digits joined by hyphens, as in my-model");
    }
    if (Files.exists(folder)) {
      throw new ModelException(folder.toString(), "this exists already; name a new folder");
    }
    Path installation = Installation.running().orElseThrow().folder();
    Path destination = AtomicFile.destination(folder);
    // Tycho cannot compile against jars with an odd path, so the project gets copies of those.
    boolean copies = repository.isEmpty() && !Folders.isPlain(installation);
    Path target = copies ? destination.resolve(COPIES) : installation;
    String location =
        repository
            .map(
                address ->
                    "<location type=\"InstallableUnit\" includeMode=\"planner\"><repository location=\""
                        + escaped(address)
                        + "\"/>"
                        + "<unit id=\"org.trophic.feature.feature.group\" version=\"0.0.0\"/><unit id=\"org.trophic.runtime.feature.feature.group\" version=\"0.0.0\"/></location>")
            .orElse("<location type=\"Directory\" path=\"" + escaped(target) + "\"/>");
    UnaryOperator<String> fill =
        text ->
            text.replace("@bundle@", "family." + id.replace('-', '.'))
                .replace("@id@", id)
                .replace("@location@", location);
    Path draft = destination.resolveSibling("." + id + "-" + UUID.randomUUID());
    try {
      writeTemplates(Files.createDirectories(draft), fill);
      Files.writeString(
          draft.resolve("find-java.sh"), TextFile.read(installation.resolve("find-java.sh"), 1));
      if (copies) {
        copyJars(installation.resolve("plugins"), draft.resolve(COPIES).resolve("plugins"));
      }
      Files.move(draft, destination);
    } catch (IOException e) {
      throw AtomicFile.failure(folder, e);
    } finally {
      Folders.delete(draft);
    }
  }

  private static void writeTemplates(Path draft, UnaryOperator<String> fill) throws IOException {
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Path target = draft.resolve(fill.apply(file.getValue()));
      Files.createDirectories(target.getParent());
      try (InputStream in =
          FrameworkUtil.getBundle(Scaffold.class)
              .getEntry("template/" + file.getKey())
              .openStream()) {
        Files.writeString(
            target, fill.apply(new String(in.readAllBytes(), StandardCharsets.UTF_8)));
      }
    }
    if (draft.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      // A new folder has the permissions that the umask gives to a new program.
      Files.setPosixFilePermissions(draft.resolve("build"), Files.getPosixFilePermissions(draft));
    }
  }

  private static void copyJars(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(from, "*.jar")) {
      for (Path jar : jars) {
        Files.write(to.resolve(jar.getFileName()), Files.readAllBytes(jar));
      }
    }
  }

  private static String escaped(Object text) {
    return text.toString().replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
