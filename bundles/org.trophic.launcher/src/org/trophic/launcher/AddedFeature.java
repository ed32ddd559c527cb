package org.trophic.launcher;

import java.nio.file.Files;
import java.util.List;

/** A feature that a user has installed, with every bundle that it needs beyond the product's. */
public record AddedFeature(String id, String name, String version, List<BundleFile> bundles) {
  public boolean isWhole() {
    return bundles.stream().allMatch(bundle -> Files.exists(bundle.path()));
  }
}
