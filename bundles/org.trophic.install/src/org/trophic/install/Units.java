package org.trophic.install;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.metadata.IProvidedCapability;
import org.eclipse.equinox.p2.metadata.IRequirement;
import org.eclipse.equinox.p2.metadata.MetadataFactory;
import org.eclipse.equinox.p2.metadata.Version;
import org.eclipse.equinox.p2.metadata.VersionRange;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;
import org.trophic.launcher.BundleFile;

/**
 * Describes what is running in p2's terms. The installation's own p2 profile will not do: after an
 * upgrade, the newest one may be the old release's.
 */
final class Units {
  static final String GROUP = ".feature.group";

  private static final Map<String, String> NAMESPACES =
      Map.of("osgi.wiring.package", "java.package", "osgi.wiring.bundle", "osgi.bundle");

  private Units() {}

  static IInstallableUnit of(Bundle bundle) {
    var unit = named(String.valueOf(bundle.getSymbolicName()), bundle.getVersion().toString());
    var provided = new ArrayList<IProvidedCapability>();
    for (BundleCapability capability :
        bundle.adapt(BundleRevision.class).getDeclaredCapabilities(null)) {
      String namespace =
          NAMESPACES.getOrDefault(capability.getNamespace(), capability.getNamespace());
      Map<String, Object> attributes = capability.getAttributes();
      var properties = new HashMap<String, Object>();
      attributes.forEach((key, value) -> properties.put(key, converted(value)));
      Object versions =
          attributes.getOrDefault("version", attributes.getOrDefault("bundle-version", "0.0.0"));
      // OSGi allows lists of names and versions where p2 wants one of each.
      for (String name : each(attributes.getOrDefault(capability.getNamespace(), namespace))) {
        for (String version : each(versions)) {
          properties.put(namespace, name);
          properties.put("version", Version.create(version));
          provided.add(MetadataFactory.createProvidedCapability(namespace, Map.copyOf(properties)));
        }
      }
    }
    unit.addProvidedCapabilities(provided);
    return MetadataFactory.createInstallableUnit(unit);
  }

  private static List<String> each(Object value) {
    return value instanceof List<?> many
        ? many.stream().map(String::valueOf).toList()
        : List.of(value.toString());
  }

  private static Object converted(Object value) {
    return switch (value) {
      case List<?> many -> each(many);
      case org.osgi.framework.Version version -> Version.create(version.toString());
      default -> value;
    };
  }

  static IInstallableUnit feature(String id, String version, List<BundleFile> bundles) {
    var unit = named(id + GROUP, version);
    unit.setRequirements(bundles.stream().map(Units::requirement).toArray(IRequirement[]::new));
    return MetadataFactory.createInstallableUnit(unit);
  }

  private static IRequirement requirement(BundleFile bundle) {
    Version exact = Version.create(bundle.version());
    var range = new VersionRange(exact, true, exact, true);
    return MetadataFactory.createRequirement(
        IInstallableUnit.NAMESPACE_IU_ID, bundle.name(), range, null, false, false);
  }

  /** What the filters of units and requirements are matched with. */
  static IInstallableUnit platform() {
    var unit = named("platform", "0.0.0");
    unit.setProperty("osgi.os", Platform.getOS());
    unit.setProperty("osgi.ws", Platform.getWS());
    unit.setProperty("osgi.arch", Platform.getOSArch());
    return MetadataFactory.createInstallableUnit(unit);
  }

  private static MetadataFactory.InstallableUnitDescription named(String id, String version) {
    var unit = new MetadataFactory.InstallableUnitDescription();
    unit.setId(id);
    unit.setVersion(Version.create(version));
    unit.addProvidedCapabilities(
        List.of(
            MetadataFactory.createProvidedCapability(
                IInstallableUnit.NAMESPACE_IU_ID, id, unit.getVersion())));
    return unit;
  }
}
