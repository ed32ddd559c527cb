package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;
import org.junit.jupiter.api.Test;
import org.trophic.solver.Example;
import org.trophic.solver.service.RegistryCatalog;

class ContributionsTest {
  @Test
  void brokenContributionsAreReportedAndHideNothing() {
    Object key = new Object();
    IExtensionRegistry registry = RegistryFactory.createRegistry(null, key, null);
    Map.of(
            "org.trophic.solver",
            "<extension-point id='families' name='a'/><extension-point id='formats' name='b'/>",
            "third.party",
            """
        <extension point='org.trophic.solver.families'>
          <family name='no id' model='good'/>
          <family id='no-class' name='a' class='third.party.Missing'/>
          <family id='bad-text' name='a' model='bad'/>
          <family id='bad-option' name='a' model='good'><option name='n' default='9' least='0' most='1'/></family>
          <family id='good' name='a' model='good'><example file='lost'/><example file='good'/></family>
          <family id='good' name='a twin' model='bad'/>
        </extension>
        <extension point='org.trophic.solver.formats'>
          <format ending='.trophic' class='third.party.Thief'/>
          <format ending='.ABC' class='third.party.Absent'/>
        </extension>""")
        .forEach(
            (bundle, xml) ->
                registry.addContribution(
                    bytes("<?eclipse version='3.4'?><plugin>" + xml + "</plugin>"),
                    ContributorFactorySimple.createContributor(bundle),
                    false,
                    bundle,
                    null,
                    key));
    var catalog =
        new RegistryCatalog(
            registry,
            (contributor, path) ->
                switch (path) {
                  case "good" -> bytes("population x = 1\nx' = -x");
                  case "bad" -> bytes("x' = ");
                  default -> throw new NoSuchFileException(path);
                });
    assertEquals(1, catalog.read("test", "family good").value("x"));
    assertEquals(List.of("good"), catalog.examples().stream().map(Example::name).toList());
    String report = catalog.problems().toString();
    assertEquals(Set.of(".abc"), catalog.formats().keySet());
    assertEquals(8, catalog.problems().size(), report);
    List.of(
            "is taken",
            "third.party.Absent",
            "attribute id",
            "third.party.Missing",
            "bad-text",
            "option n",
            "lost",
            "already installed")
        .forEach(part -> assertTrue(report.contains(part), part));
  }

  private static InputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }
}
