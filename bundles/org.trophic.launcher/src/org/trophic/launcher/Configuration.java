package org.trophic.launcher;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.trophic.launcher.BundleList.Entry;

/**
 * Tells Equinox where to write and which bundles to load. It needs plain paths and file locks;
 * where the installation has not got them, it runs from a folder that has, through links to the
 * jars.
 */
final class Configuration {
  private final Installation installation;
  private final Path shipped;
  private final BundleList product;
  private final Path base;

  Configuration(Installation installation) throws IOException {
    this.installation = installation;
    shipped = installation.folder().resolve("configuration");
    product = BundleList.of(installation);
    base = firstUsable();
  }

  /**
   * Without locks, runs would spoil each other's caches, so each then has a folder to itself. The
   * user's is not the one that release 1.0.0 wrote, whose config.ini names that release's jars.
   */
  private Path firstUsable() throws IOException {
    for (Path folder : List.of(installation.folder(), installation.userFolder().resolve("cache"))) {
      Path area = folder.resolve("configuration");
      if (Folders.isPlain(area) && Folders.canWrite(area) && Folders.canLock(area)) {
        return folder;
      }
    }
    System.setProperty("osgi.locking", "none");
    return Folders.temporary();
  }

  /** The jar of one of the product's bundles, by a path that Equinox can use. */
  Path jar(String name) throws IOException {
    return reachable(product.jar(name));
  }

  /** Sets the system properties that Equinox reads. */
  void apply() throws IOException {
    Path area = Files.createDirectories(base.resolve("configuration"));
    boolean plain = Folders.isPlain(installation.folder());
    if (!plain) {
      keep(area.resolve("config.ini"), Files.readAllBytes(shipped.resolve("config.ini")));
    }
    System.setProperty("osgi.install.area", (plain ? installation.folder() : base).toString());
    System.setProperty("osgi.configuration.area", area.toString());
    List<AddedFeature> added = installation.added();
    if (!plain || !added.isEmpty()) {
      byte[] list = list(added).getBytes(StandardCharsets.UTF_8);
      // Named for its content, since users with different families may share the folder.
      String name = "bundles-" + Integer.toHexString(Arrays.hashCode(list)) + ".info";
      keep(area.resolve(name), list);
      System.setProperty("org.eclipse.equinox.simpleconfigurator.configUrl", "file:" + name);
    }
  }

  private String list(List<AddedFeature> added) throws IOException {
    var entries = new ArrayList<>(product.entries());
    for (AddedFeature feature : added) {
      for (BundleFile bundle : feature.bundles()) {
        if (Files.exists(bundle.path())) {
          entries.add(new Entry(bundle, "4,false"));
        }
      }
    }
    var text = new StringBuilder("#encoding=UTF-8\n#version=1\n");
    var listed = new HashSet<List<String>>();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      BundleFile bundle = entry.bundle();
      if (listed.add(List.of(bundle.name(), bundle.version()))) {
        String address = reachable(bundle.path()).toFile().toURI().toString().replace(",", "%2C");
        text.append(String.join(",", bundle.name(), bundle.version(), address, entry.start()));
        text.append('\n');
        if (i >= product.entries().size()) {
          System.setProperty(Installation.ADDED + bundle.name() + "_" + bundle.version(), "true");
        }
      }
    }
    return text.toString();
  }

  /** The jar, or a link to it with a plain path; a copy where there are no links, as on Windows. */
  private Path reachable(Path jar) throws IOException {
    Path folder = jar.getParent();
    if (Folders.isPlain(folder)) {
      return jar;
    }
    Path link = base.resolve(folder.getFileName()).resolve(jar.getFileName());
    if (!Files.exists(link) && Files.exists(jar)) {
      Folders.replace(
          link,
          draft -> {
            try {
              Files.createSymbolicLink(draft, jar);
            } catch (IOException | UnsupportedOperationException e) {
              Files.copy(jar, draft);
            }
          });
    }
    return Files.exists(jar) ? link : jar;
  }

  private static void keep(Path file, byte[] content) throws IOException {
    if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
      Folders.replace(file, draft -> Files.write(draft, content));
    }
  }
}
