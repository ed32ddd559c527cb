package org.trophic.launcher;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;

/**
 * Tells Equinox where to write and which bundles to load. It needs plain paths and file locks;
 * where the installation has not got them, it runs from a folder that has, through links to the
 * jars.
 */
final class Configuration {
  private static final String LIST = "org.eclipse.equinox.simpleconfigurator/bundles.info";

  /** A line of the list of bundles. */
  private record Entry(BundleFile bundle, String start) {}

  private final Installation installation;
  private final Path shipped;
  private final List<Entry> product = new ArrayList<>();
  private final Path base;

  Configuration(Installation installation) throws IOException {
    this.installation = installation;
    shipped = installation.folder().resolve("configuration");
    for (String line : Files.readAllLines(shipped.resolve(LIST))) {
      String[] parts = line.split(",", 4);
      if (parts.length == 4) {
        Path jar = installation.folder().resolve(parts[2]);
        product.add(new Entry(new BundleFile(parts[0], parts[1], jar), parts[3]));
      }
    }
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

  /** The jar of one of the product's bundles. Older releases may have left theirs beside it. */
  Path jar(String name) throws IOException {
    for (Entry entry : product) {
      if (entry.bundle().name().equals(name)) {
        return reachable(entry.bundle().path());
      }
    }
    throw new IOException(shipped.resolve(LIST) + " does not name " + name);
  }

  /** Throws for the first of the product's jars that is gone. */
  void checkFiles() throws NoSuchFileException {
    for (Entry entry : product) {
      if (!Files.exists(entry.bundle().path())) {
        throw new NoSuchFileException(entry.bundle().path().toString());
      }
    }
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
    var entries = new ArrayList<>(product);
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
        if (i >= product.size()) {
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
