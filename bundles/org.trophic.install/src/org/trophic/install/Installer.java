package org.trophic.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.equinox.p2.metadata.IArtifactKey;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.query.QueryUtil;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.trophic.launcher.AddedFeature;
import org.trophic.launcher.BundleFile;
import org.trophic.launcher.FamilyStore;
import org.trophic.launcher.Folders;
import org.trophic.launcher.Installation;
import org.trophic.model.ModelException;
import org.trophic.model.text.TextFile;

/**
 * Adds features to this installation and removes them. A change is whole or not at all, and shows
 * at the next start. Every failure is a {@link ModelException} in plain words.
 */
public final class Installer {
  public static final String WARNING =
      "A bundle can run code with your rights; install only from sources that you trust, and over https rather than http.";

  /** A feature of families. */
  public record Feature(String id, String name, String version, List<String> bundles) {
    @Override
    public String toString() {
      return name + " (" + id + " " + version + ")";
    }
  }

  /** An installation that has been resolved, and waits for the user's consent. */
  public record Plan(List<Feature> features, Runnable install) {}

  private final List<FamilyStore> stores =
      Installation.running().map(Installation::stores).orElse(List.of());
  private final List<AddedFeature> added =
      Installation.running().map(Installation::added).orElse(List.of());
  private final Bundle self = FrameworkUtil.getBundle(Installer.class);

  /** The features that users have added. */
  public List<Feature> installed() {
    return added.stream().map(Installer::feature).toList();
  }

  /** Why added features do not work, in a process that started after they were added. */
  public List<String> problems() {
    return added.stream()
        .flatMap(feature -> fault(feature).map(fault -> feature(feature) + " " + fault).stream())
        .toList();
  }

  private Optional<String> fault(AddedFeature feature) {
    if (!feature.isWhole()) {
      return Optional.of("has lost some of its files; install it again, or uninstall it");
    }
    return feature.bundles().stream()
        .filter(
            file ->
                bundles()
                    .noneMatch(bundle -> is(file, bundle) && bundle.getState() != Bundle.INSTALLED))
        .findFirst()
        .map(
            file ->
                "does not work: "
                    + file.name()
                    + " is damaged, or does not fit this release or another added feature;"
                    + " uninstall it, and install one that does");
  }

  /** Resolves the features of a site; the plan has none if all are installed already. */
  public Plan plan(String source) {
    Site site = Site.of(source);
    List<IInstallableUnit> offered = site.units();
    List<IInstallableUnit> features =
        QueryUtil.createLatestQuery(QueryUtil.createIUGroupQuery())
            .perform(offered.iterator())
            .stream()
            .sorted()
            .toList();
    if (features.isEmpty()) {
      throw new ModelException(source, "this site has no feature to install");
    }
    List<IInstallableUnit> product = product();
    var available = new ArrayList<>(offered);
    bundles()
        .filter(bundle -> addedFile(bundle).isPresent())
        .map(Units::of)
        .forEach(available::add);
    added.forEach(each -> available.add(Units.feature(each.id(), each.version(), each.bundles())));
    var needs = new Needs(source, product, available);
    var wanted = new LinkedHashMap<Feature, List<IInstallableUnit>>();
    for (IInstallableUnit unit : features) {
      String id = unit.getId().replace(Units.GROUP, "");
      String version = unit.getVersion().toString();
      if (product.stream().noneMatch(own -> own.getId().equals(unit.getId()))
          && added.stream()
              .noneMatch(
                  each ->
                      each.id().equals(id) && each.version().equals(version) && each.isWhole())) {
        List<IInstallableUnit> units = needs.of(unit);
        units.forEach(each -> checkName(source, each));
        wanted.put(
            new Feature(
                id,
                Objects.requireNonNullElse(unit.getProperty(IInstallableUnit.PROP_NAME, null), id),
                version,
                units.stream().map(IInstallableUnit::getId).toList()),
            units);
      }
    }
    return new Plan(List.copyOf(wanted.keySet()), () -> install(site, wanted));
  }

  /** Ids and versions become the names of files. */
  private static void checkName(String source, IInstallableUnit unit) {
    String name = unit.getId() + "_" + unit.getVersion();
    if (!name.matches("\\w[-\\w.]*")) {
      throw new ModelException(
          source, "'" + name + "' is not a valid id and version; nothing was installed");
    }
  }

  private void install(Site site, Map<Feature, List<IInstallableUnit>> wanted) {
    FamilyStore store =
        stores.stream()
            .filter(each -> Folders.canWrite(each.folder()))
            .findFirst()
            .orElseThrow(
                () ->
                    new ModelException(
                        "trophic",
                        "nothing can be installed: neither the installation nor your home folder can be written"));
    var unfinished = new LinkedHashMap<Path, AddedFeature>();
    var downloads = new HashMap<Path, IArtifactKey>();
    try {
      for (Map.Entry<Feature, List<IInstallableUnit>> each : wanted.entrySet()) {
        Feature feature = each.getKey();
        Path folder = store.newFolder();
        var files = new ArrayList<BundleFile>();
        unfinished.put(
            folder, new AddedFeature(feature.id(), feature.name(), feature.version(), files));
        for (IInstallableUnit unit : each.getValue()) {
          gather(unit, folder, downloads).ifPresent(files::add);
        }
      }
      site.fetch(downloads);
      for (Path folder : List.copyOf(unfinished.keySet())) {
        AddedFeature feature = Objects.requireNonNull(unfinished.get(folder));
        store.add(feature);
        unfinished.remove(folder);
        // The user's own would hide the one just added for everybody.
        if (!store.equals(stores.getLast()) && holds(stores.getLast(), feature.id())) {
          stores.getLast().remove(feature.id());
        }
      }
    } catch (IOException e) {
      unfinished.keySet().forEach(Folders::delete);
      throw new ModelException(site.name(), "cannot be installed: " + TextFile.reason(e));
    }
  }

  /**
   * Gives a unit's bundle a place in the folder. One that another feature brought is copied, so
   * that either can be removed alone.
   */
  private Optional<BundleFile> gather(
      IInstallableUnit unit, Path folder, Map<Path, IArtifactKey> downloads) throws IOException {
    String version = unit.getVersion().toString();
    var file =
        new BundleFile(
            unit.getId(), version, folder.resolve(unit.getId() + "_" + version + ".jar"));
    for (IArtifactKey artifact : unit.getArtifacts()) {
      if (artifact.getClassifier().equals("osgi.bundle")) {
        downloads.put(file.path(), artifact);
        return Optional.of(file);
      }
    }
    Optional<BundleFile> present =
        bundles().filter(bundle -> is(file, bundle)).findFirst().flatMap(this::addedFile);
    if (present.isPresent()) {
      Files.copy(present.get().path(), file.path());
    }
    return present.map(original -> file);
  }

  /** Removes an added feature. */
  public void uninstall(Feature feature) {
    List<FamilyStore> holders =
        stores.stream().filter(store -> holds(store, feature.id())).toList();
    List<FamilyStore> writable =
        holders.stream().filter(store -> Folders.canWrite(store.folder())).toList();
    if (writable.isEmpty() && !holders.isEmpty()) {
      throw new ModelException(
          feature.id(),
          "cannot be removed: it is installed in "
              + holders.getFirst().root()
              + ", which you cannot write");
    }
    try {
      for (FamilyStore store : writable) {
        store.remove(feature.id());
      }
    } catch (IOException e) {
      throw new ModelException(feature.id(), "cannot be removed: " + TextFile.reason(e));
    }
  }

  private static boolean holds(FamilyStore store, String id) {
    return store.features().stream().anyMatch(feature -> feature.id().equals(id));
  }

  /** The product's own bundles and features. */
  private List<IInstallableUnit> product() {
    return Stream.concat(
            bundles().filter(Installer::isShipped).map(Units::of),
            Installation.FEATURES.stream()
                .map(id -> Units.feature(id, self.getVersion().toString(), List.of())))
        .toList();
  }

  private static boolean isShipped(Bundle bundle) {
    return !Installation.wasAdded(
        String.valueOf(bundle.getSymbolicName()), bundle.getVersion().toString());
  }

  private Stream<Bundle> bundles() {
    return Arrays.stream(self.getBundleContext().getBundles());
  }

  private Optional<BundleFile> addedFile(Bundle bundle) {
    return added.stream()
        .flatMap(feature -> feature.bundles().stream())
        .filter(file -> is(file, bundle) && Files.isRegularFile(file.path()))
        .findFirst();
  }

  private static boolean is(BundleFile file, Bundle bundle) {
    return file.name().equals(bundle.getSymbolicName())
        && file.version().equals(bundle.getVersion().toString());
  }

  private static Feature feature(AddedFeature feature) {
    return new Feature(
        feature.id(),
        feature.name(),
        feature.version(),
        feature.bundles().stream().map(BundleFile::name).toList());
  }
}
