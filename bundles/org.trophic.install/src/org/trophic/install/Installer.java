package org.trophic.install;

import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.equinox.internal.p2.garbagecollector.GarbageCollector;
import org.eclipse.equinox.p2.core.IProvisioningAgent;
import org.eclipse.equinox.p2.core.IProvisioningAgentProvider;
import org.eclipse.equinox.p2.core.ProvisionException;
import org.eclipse.equinox.p2.engine.IProfile;
import org.eclipse.equinox.p2.engine.IProfileRegistry;
import org.eclipse.equinox.p2.engine.ProvisioningContext;
import org.eclipse.equinox.p2.engine.query.UserVisibleRootQuery;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.metadata.IRequirement;
import org.eclipse.equinox.p2.operations.InstallOperation;
import org.eclipse.equinox.p2.operations.ProfileChangeOperation;
import org.eclipse.equinox.p2.operations.ProvisioningSession;
import org.eclipse.equinox.p2.operations.UninstallOperation;
import org.eclipse.equinox.p2.query.IQueryable;
import org.eclipse.equinox.p2.query.QueryUtil;
import org.eclipse.equinox.p2.repository.artifact.IArtifactRepositoryManager;
import org.eclipse.equinox.p2.repository.metadata.IMetadataRepositoryManager;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.trophic.io.Product;
import org.trophic.model.ModelException;

/**
 * Adds features to this installation and removes them. A change is whole or not at all, and shows
 * at the next start. Every failure is a {@link ModelException} in plain words.
 */
@SuppressWarnings("restriction")
public final class Installer {
  public static final String WARNING =
      "A bundle can run code with your rights; install only from sources that you trust, and over https rather than http.";

  private static final String GROUP = ".feature.group";

  /** A feature of families. */
  public record Feature(String id, String name, String version, List<String> bundles) {
    @Override
    public String toString() {
      return name + " (" + id + " " + version + ")";
    }
  }

  /** An installation that has been resolved, and waits for the user's consent. */
  public record Plan(List<Feature> features, Runnable install) {}

  private final IProvisioningAgent agent;

  public Installer() {
    // The user is warned of the code that a bundle runs; p2's own questions need a dialog.
    System.setProperty("eclipse.p2.unsignedPolicy", "allow");
    System.setProperty("p2.trustAllAuthorities", "true");
    // Otherwise p2 silently turns the http address that the user gave into https.
    System.setProperty("p2.httpRule", "allow");
    BundleContext context = FrameworkUtil.getBundle(Installer.class).getBundleContext();
    try {
      agent =
          context
              .getService(context.getServiceReference(IProvisioningAgentProvider.class))
              .createAgent(null);
    } catch (ProvisionException e) {
      throw new ModelException("trophic", "this installation cannot be changed: " + e.getMessage());
    }
  }

  private IProfile profile() {
    IProfile profile = agent.getService(IProfileRegistry.class).getProfile(IProfileRegistry.SELF);
    if (profile == null || Boolean.getBoolean("trophic.temporary")) {
      throw new ModelException(
          "trophic",
          "nothing can be installed: neither the installation nor your home folder can be written");
    }
    return profile;
  }

  /** The features that users have added. */
  public List<Feature> installed() {
    return added().map(Installer::feature).toList();
  }

  private Stream<IInstallableUnit> added() {
    return profile().query(new UserVisibleRootQuery(), null).stream()
        .filter(unit -> unit.getId().endsWith(GROUP))
        .sorted();
  }

  /** Resolves the features of a site; the plan has none if all are installed already. */
  public Plan plan(String source) {
    Site site = Site.of(source);
    IProfile profile = profile();
    IMetadataRepositoryManager metadata = agent.getService(IMetadataRepositoryManager.class);
    IQueryable<IInstallableUnit> offered;
    try {
      metadata.removeRepository(site.location());
      offered = metadata.loadRepository(site.location(), null);
    } catch (ProvisionException | IllegalArgumentException e) {
      throw new ModelException(source, "no p2 site can be read here; nothing was installed");
    } finally {
      metadata.removeRepository(site.location());
    }
    List<IInstallableUnit> features =
        offered.query(QueryUtil.createLatestQuery(QueryUtil.createIUGroupQuery()), null).stream()
            .sorted()
            .toList();
    if (features.isEmpty()) {
      throw new ModelException(source, "this site has no feature to install");
    }
    List<IInstallableUnit> wanted =
        features.stream()
            .filter(unit -> profile.query(QueryUtil.createIUQuery(unit), null).isEmpty())
            .toList();
    var operation = new InstallOperation(new ProvisioningSession(agent), wanted);
    if (!wanted.isEmpty()
        && resolve(operation, site.location()).matches(IStatus.ERROR | IStatus.CANCEL)) {
      throw new ModelException(
          source,
          unmet(offered, profile).orElse(deepest(operation.getResolutionResult()))
              + "; nothing was installed");
    }
    return new Plan(
        wanted.stream().map(Installer::feature).toList(),
        () -> perform(operation, source, site.location()));
  }

  /** Removes an added feature. */
  public void uninstall(Feature feature) {
    var operation =
        new UninstallOperation(
            new ProvisioningSession(agent),
            added().filter(unit -> unit.getId().equals(feature.id() + GROUP)).toList());
    if (resolve(operation).matches(IStatus.ERROR | IStatus.CANCEL)) {
      throw new ModelException(
          feature.id(), "cannot be removed: " + deepest(operation.getResolutionResult()));
    }
    perform(operation, feature.id());
  }

  /** Only the named sites are asked, never ones that they refer to or that were used before. */
  private IStatus resolve(ProfileChangeOperation operation, URI... sites) {
    var context = new ProvisioningContext(agent);
    context.setMetadataRepositories(sites);
    context.setArtifactRepositories(sites);
    context.setProperty(ProvisioningContext.FOLLOW_REPOSITORY_REFERENCES, "false");
    operation.setProvisioningContext(context);
    return operation.resolveModal(new NullProgressMonitor());
  }

  private void perform(ProfileChangeOperation operation, String subject, URI... sites) {
    IStatus status =
        operation.getProvisioningJob(null) == null
            ? operation.getResolutionResult()
            : operation.getProvisioningJob(null).runModal(new NullProgressMonitor());
    for (URI site : sites) {
      agent.getService(IMetadataRepositoryManager.class).removeRepository(site);
      agent.getService(IArtifactRepositoryManager.class).removeRepository(site);
    }
    agent.getService(GarbageCollector.class).runGC(profile());
    if (status.matches(IStatus.ERROR | IStatus.CANCEL)) {
      throw new ModelException(subject, "nothing was changed: " + deepest(status));
    }
  }

  /** The first requirement that neither the site nor the installation meets, in words. */
  private static Optional<String> unmet(IQueryable<IInstallableUnit> offered, IProfile profile) {
    Predicate<IRequirement> met =
        requirement ->
            Stream.of(offered, profile)
                .anyMatch(
                    units ->
                        !units
                            .query(QueryUtil.createMatchQuery(requirement.getMatches()), null)
                            .isEmpty());
    return offered.query(QueryUtil.createIUAnyQuery(), null).stream()
        .sorted()
        .flatMap(
            unit ->
                unit.getRequirements().stream()
                    .filter(
                        requirement ->
                            requirement.getMin() > 0
                                && requirement.getFilter() == null
                                && !met.test(requirement))
                    .map(
                        requirement -> {
                          String needed =
                              requirement
                                  .toString()
                                  .replaceFirst("^[^;]*; ", "")
                                  .replaceFirst(" 0\\.0\\.0$", "");
                          return unit.getId()
                              + (needed.matches("org\\.trophic\\.(model|solver)\\b.* \\S+")
                                  ? " was built for another version of Trophic: it needs the API "
                                      + needed
                                      + ", and this is "
                                      + Product.VERSION
                                  : " needs "
                                      + needed
                                      + ", which is neither on the site nor installed");
                        }))
        .findFirst();
  }

  private static String deepest(IStatus status) {
    return Arrays.stream(status.getChildren())
        .filter(child -> child.matches(IStatus.ERROR))
        .reduce((first, second) -> second)
        .map(Installer::deepest)
        .orElse(status.getMessage());
  }

  private static Feature feature(IInstallableUnit unit) {
    String id = unit.getId().replace(GROUP, "");
    return new Feature(
        id,
        Objects.requireNonNullElse(unit.getProperty(IInstallableUnit.PROP_NAME, null), id),
        unit.getVersion().toString(),
        unit.getRequirements().stream()
            .map(requirement -> requirement.toString().split(" ")[1])
            .toList());
  }
}
