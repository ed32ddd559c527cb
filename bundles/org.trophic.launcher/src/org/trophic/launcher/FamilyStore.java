package org.trophic.launcher;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.UUID;

/**
 * The added features of an installation, or those of one user. They are in ROOT/families, which no
 * archive holds, so unpacking a release leaves them alone. Each has a file that lists its bundles.
 */
public record FamilyStore(Path root) {
  private static final String ENDING = ".properties";

  public Path folder() {
    return root.resolve("families");
  }

  /** Its features, with those that release 1.0.0 installed. */
  public List<AddedFeature> features() {
    List<AddedFeature> features = recorded();
    for (AddedFeature feature : new OldFeatures(root).besides(features)) {
      features.add(feature);
      try {
        record(feature);
      } catch (IOException readOnly) {
        // The next start finds it again, only more slowly.
      }
    }
    return features;
  }

  /** A new folder for a feature's bundles. Equinox would take a used path for its old content. */
  public Path newFolder() throws IOException {
    return Files.createDirectories(folder().resolve(UUID.randomUUID().toString()));
  }

  /** Adds a feature whose bundles are in a new folder, in place of any with its id. */
  public void add(AddedFeature feature) throws IOException {
    List<AddedFeature> before = features();
    record(feature);
    new OldFeatures(root).forget(feature.id());
    deleteUnused(before);
  }

  public void remove(String id) throws IOException {
    List<AddedFeature> before = features();
    new OldFeatures(root).forget(id);
    Files.delete(folder().resolve(id + ENDING));
    deleteUnused(before);
  }

  /** Bundles that release 1.0.0 put among the product's stay: a later product may share them. */
  private void deleteUnused(List<AddedFeature> before) {
    List<AddedFeature> kept = recorded();
    before.stream()
        .filter(feature -> !kept.contains(feature))
        .flatMap(feature -> feature.bundles().stream())
        .map(bundle -> bundle.path().normalize().getParent())
        .filter(parent -> folder().equals(parent.getParent()))
        .forEach(Folders::delete);
  }

  private List<AddedFeature> recorded() {
    var features = new ArrayList<AddedFeature>();
    for (Path file : Folders.list(folder())) {
      if (file.toString().endsWith(ENDING)) {
        read(file).ifPresent(features::add);
      }
    }
    return features;
  }

  /** Nothing if the file is damaged, so that the product starts and can install it again. */
  private Optional<AddedFeature> read(Path file) {
    var values = new Properties();
    try (Reader in = Files.newBufferedReader(file)) {
      values.load(in);
      var bundles = new ArrayList<BundleFile>();
      for (String line : values.getProperty("bundles", "?").lines().toList()) {
        String[] parts = line.split(",", 3);
        if (parts.length < 3) {
          return Optional.empty();
        }
        bundles.add(new BundleFile(parts[0], parts[1], root.resolve(parts[2])));
      }
      String name = file.getFileName().toString();
      String id = name.substring(0, name.length() - ENDING.length());
      return Optional.of(
          new AddedFeature(
              id, values.getProperty("name", id), values.getProperty("version", ""), bundles));
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private void record(AddedFeature feature) throws IOException {
    var values = new Properties();
    values.setProperty("name", feature.name());
    values.setProperty("version", feature.version());
    var lines = new StringJoiner("\n");
    for (BundleFile bundle : feature.bundles()) {
      String path = root.relativize(bundle.path()).toString().replace(File.separatorChar, '/');
      lines.add(String.join(",", bundle.name(), bundle.version(), path));
    }
    values.setProperty("bundles", lines.toString());
    Folders.replace(
        folder().resolve(feature.id() + ENDING),
        draft -> {
          try (Writer out = Files.newBufferedWriter(draft)) {
            values.store(out, null);
          }
        });
  }
}
