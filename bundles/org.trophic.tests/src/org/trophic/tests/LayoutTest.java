package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The bundles depend only as the table in docs/architecture.md says. */
class LayoutTest {
  static final Path ROOT = Path.of("../..");
  private static final String PREFIX = "org.trophic.";
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| `([a-z.*]+)` \\|[^|\n]*\\|([^|\n]*)\\|$");

  /** Of the model bundle, this is all that a bundle which knows no models may use. */
  private static final String WORDS = "model\\.(text\\.\\w+|Range|Problem|ModelException)";

  private static final String PUBLIC = "(model|model\\.family|solver)\\.[A-Z].*";

  private final Map<String, List<String>> allowed = new HashMap<>();

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String row(String bundle) {
    return bundle.replaceFirst("^(family|format)\\..*", "$1.*");
  }

  private Stream<String> reach(String row) {
    return allowed.get(row).stream().flatMap(used -> Stream.concat(Stream.of(used), reach(used)));
  }

  @Test
  void everyBundleUsesOnlyWhatItMay() throws IOException {
    ROW.matcher(Files.readString(ROOT.resolve("docs/architecture.md")))
        .results()
        .forEach(row -> allowed.put(row.group(1), found("`([a-z.]+)`", row.group(2))));
    List<String> bundles =
        Arrays.stream(ROOT.resolve("bundles").toFile().list())
            .filter(
                name ->
                    name.startsWith(PREFIX)
                        && !name.matches(".*(tests|probe)")
                        && Files.exists(ROOT.resolve("bundles/" + name + "/META-INF")))
            .map(name -> name.substring(PREFIX.length()))
            .toList();
    assertEquals(
        allowed.keySet(), bundles.stream().map(LayoutTest::row).collect(Collectors.toSet()));
    var faults = new ArrayList<String>();
    for (String bundle : bundles) {
      faults.addAll(faults(bundle, ROOT.resolve("bundles/" + PREFIX + bundle)));
    }
    assertEquals(List.of(), faults);
    assertFalse(
        reach("editor").anyMatch("charts"::equals) || reach("charts").anyMatch("editor"::equals));
    assertFalse(reach("headless").anyMatch("ui"::equals));
  }

  private List<String> faults(String bundle, Path folder) throws IOException {
    Set<String> may =
        Stream.concat(Stream.of(bundle), reach(row(bundle))).collect(Collectors.toSet());
    var code = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder.resolve("src"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".java")).toList()) {
        code.append(Files.readString(file).replaceAll("(?s)/\\*.*?\\*/|\"[^\"\n]*\"", ""));
      }
    }
    Stream<String> types =
        found("org\\.trophic\\.((?:[a-z]+\\.)+[A-Z]\\w*)", code.toString()).stream()
            .filter(
                type ->
                    !type.startsWith(bundle + ".")
                        && (bundle.startsWith("family.")
                            ? !type.matches(PUBLIC)
                            : may.stream().noneMatch(used -> type.startsWith(used + "."))
                                && !(List.of("data", "figure").contains(bundle)
                                    && type.matches(WORDS))));
    String manifest = Files.readString(folder.resolve("META-INF/MANIFEST.MF"));
    String required = String.join("", found("Require-Bundle:(.*(?:\n .*)*)", manifest));
    Stream<String> others =
        found("org\\.trophic\\.([a-z.]+)", required).stream().filter(used -> !may.contains(used));
    Stream<String> toolkit =
        Stream.of("SWT")
            .filter(name -> !may.contains("ui") && manifest.contains("org.eclipse.swt"));
    return Stream.of(types, others, toolkit)
        .flatMap(names -> names)
        .distinct()
        .map(name -> bundle + " uses " + name)
        .toList();
  }
}
