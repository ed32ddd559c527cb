package org.trophic.launcher;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** An unpacked product, and the folder that stands in for it where a user cannot write to it. */
public record Installation(Path folder) {
  /** The product's own features. */
  public static final Set<String> FEATURES =
      Set.of("org.trophic.feature", "org.trophic.families.feature", "org.trophic.runtime.feature");

  static final String PROPERTY = "trophic.installation";
  static final String ADDED = "trophic.added.";

  /** The one that is running, unless Equinox was started without our launcher. */
  public static Optional<Installation> running() {
    String folder = System.getProperty(PROPERTY);
    return folder == null ? Optional.empty() : Optional.of(new Installation(Path.of(folder)));
  }

  /** Whether a running bundle is not the product's own, even if it has been uninstalled since. */
  public static boolean wasAdded(String bundle, String version) {
    return Boolean.getBoolean(ADDED + bundle + "_" + version);
  }

  /** Named as Equinox names it, since release 1.0.0 kept a user's families there. */
  Path userFolder() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String platform =
        system.startsWith("win")
            ? "win32_win32"
            : system.startsWith("mac") ? "macosx_cocoa" : "linux_gtk";
    return Path.of(
            System.getProperty("user.home"),
            ".eclipse",
            Math.abs(Folders.real(folder).toString().hashCode())
                + "_"
                + platform
                + "_"
                + System.getProperty("os.arch").replace("amd64", "x86_64"))
        .toAbsolutePath()
        .normalize();
  }

  /** Everybody's store, and then this user's. */
  public List<FamilyStore> stores() {
    return List.of(new FamilyStore(folder), new FamilyStore(userFolder()));
  }

  /** The added features. A user's own hides one with its id that was added for everybody. */
  public List<AddedFeature> added() {
    var features = new LinkedHashMap<String, AddedFeature>();
    for (FamilyStore store : stores()) {
      for (AddedFeature feature : store.features()) {
        features.put(feature.id(), feature);
      }
    }
    return List.copyOf(features.values());
  }
}
