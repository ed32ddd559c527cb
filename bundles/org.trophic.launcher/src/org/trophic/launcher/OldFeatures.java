package org.trophic.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * The features that release 1.0.0 installed through p2's engine. Unpacking a release drops them
 * from the list of bundles, but leaves their folders in ROOT/features, their jars in ROOT/plugins,
 * and the p2 profile that says which jars are whose.
 */
record OldFeatures(Path root) {
  private static final Pattern FOLDER = Pattern.compile("(.+?)_(\\d+\\.\\d+\\.\\d+.*)");

  /** Requirements of other kinds, such as "any bundle", do not name what they want. */
  private static final Set<String> NAMING =
      Set.of("org.eclipse.equinox.p2.iu", "osgi.bundle", "java.package");

  List<AddedFeature> besides(List<AddedFeature> known) {
    var found = new ArrayList<AddedFeature>();
    for (Path folder : Folders.list(root.resolve("features")).reversed()) {
      Matcher name = FOLDER.matcher(folder.getFileName().toString());
      if (name.matches()
          && !Installation.FEATURES.contains(name.group(1))
          && !has(known, name.group(1))
          && !has(found, name.group(1))) {
        find(name.group(1), name.group(2)).ifPresent(found::add);
      }
    }
    return found;
  }

  private static boolean has(List<AddedFeature> features, String id) {
    return features.stream().anyMatch(feature -> feature.id().equals(id));
  }

  void forget(String id) {
    for (Path folder : Folders.list(root.resolve("features"))) {
      Matcher name = FOLDER.matcher(folder.getFileName().toString());
      if (name.matches() && name.group(1).equals(id)) {
        Folders.delete(folder);
      }
    }
  }

  private Optional<AddedFeature> find(String id, String version) {
    Path profiles =
        root.resolve("p2/org.eclipse.equinox.p2.engine/profileRegistry/DefaultProfile.profile");
    for (Path profile : Folders.list(profiles).reversed()) {
      List<Element> units = units(profile);
      for (Element unit : withId(units, id + ".feature.group")) {
        if (unit.getAttribute("version").equals(version)) {
          return Optional.of(new AddedFeature(id, name(unit, id), version, bundles(unit, units)));
        }
      }
    }
    return Optional.empty();
  }

  private List<BundleFile> bundles(Element feature, List<Element> units) {
    List<Element> product = needed(withId(units, "trophic"), units, false);
    // Of two versions of a library, the names do not tell which one the feature brought.
    List<Element> others =
        units.stream()
            .filter(
                unit ->
                    !product.contains(unit) || withId(units, unit.getAttribute("id")).size() > 1)
            .toList();
    return needed(List.of(feature), others, true).stream()
        .flatMap(unit -> within(unit, "artifact").stream())
        .filter(artifact -> artifact.getAttribute("classifier").equals("osgi.bundle"))
        .map(artifact -> bundle(artifact.getAttribute("id"), artifact.getAttribute("version")))
        .toList();
  }

  private static List<Element> withId(List<Element> units, String id) {
    return units.stream().filter(unit -> unit.getAttribute("id").equals(id)).toList();
  }

  private BundleFile bundle(String name, String version) {
    Path folder = root.resolve("plugins").resolve(name + "_" + version);
    return new BundleFile(
        name, version, Files.isDirectory(folder) ? folder : Path.of(folder + ".jar"));
  }

  /** The starting units, and all that they require in turn. Names alone are compared. */
  private static List<Element> needed(List<Element> start, List<Element> units, boolean optional) {
    var needed = new ArrayList<>(start);
    var wanted = new LinkedHashSet<String>();
    for (int next = 0; next < needed.size(); ) {
      for (; next < needed.size(); next++) {
        within(needed.get(next), "required").stream()
            .filter(required -> optional || !required.getAttribute("optional").equals("true"))
            .filter(required -> NAMING.contains(required.getAttribute("namespace")))
            .forEach(required -> wanted.add(key(required)));
      }
      for (Element unit : units) {
        if (!needed.contains(unit)
            && within(unit, "provided").stream().anyMatch(each -> wanted.contains(key(each)))) {
          needed.add(unit);
        }
      }
    }
    return needed;
  }

  private static String key(Element capability) {
    return capability.getAttribute("namespace") + " " + capability.getAttribute("name");
  }

  private static String name(Element feature, String id) {
    String name = property(feature, "org.eclipse.equinox.p2.name").orElse(id);
    return name.startsWith("%") ? property(feature, "df_LT." + name.substring(1)).orElse(id) : name;
  }

  private static Optional<String> property(Element unit, String name) {
    return within(unit, "property").stream()
        .filter(property -> property.getAttribute("name").equals(name))
        .map(property -> property.getAttribute("value"))
        .findFirst();
  }

  private static List<Element> units(Path profile) {
    try (InputStream file = Files.newInputStream(profile);
        InputStream in = new GZIPInputStream(file)) {
      return within(
          DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(in).getDocumentElement(),
          "unit");
    } catch (IOException | SAXException | ParserConfigurationException notAProfile) {
      return List.of();
    }
  }

  private static List<Element> within(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }
}
