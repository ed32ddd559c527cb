package org.trophic.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The product's own bundles. Older releases may have left their jars beside these. */
record BundleList(Path file, List<Entry> entries) {
  /** A line of the list. */
  record Entry(BundleFile bundle, String start) {}

  static BundleList of(Installation installation) throws IOException {
    Path folder = installation.folder();
    Path file = folder.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info");
    var entries = new ArrayList<Entry>();
    for (String line : Files.readAllLines(file)) {
      String[] parts = line.split(",", 4);
      if (parts.length == 4) {
        entries.add(
            new Entry(new BundleFile(parts[0], parts[1], folder.resolve(parts[2])), parts[3]));
      }
    }
    return new BundleList(file, List.copyOf(entries));
  }

  /** The jars by the names of their bundles. */
  Map<String, Path> jars() {
    var jars = new LinkedHashMap<String, Path>();
    for (Entry entry : entries) {
      jars.putIfAbsent(entry.bundle().name(), entry.bundle().path());
    }
    return jars;
  }

  Path jar(String name) throws IOException {
    Path jar = jars().get(name);
    if (jar == null) {
      throw new IOException(file + " does not name " + name);
    }
    return jar;
  }

  /** Throws for the first jar that is gone. */
  void checkFiles() throws NoSuchFileException {
    for (Entry entry : entries) {
      if (!Files.exists(entry.bundle().path())) {
        throw new NoSuchFileException(entry.bundle().path().toString());
      }
    }
  }
}
