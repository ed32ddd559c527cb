package org.trophic.solver.service;

import static org.trophic.solver.service.Contributions.faults;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.IContributor;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.core.runtime.spi.RegistryContributor;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.trophic.model.Model;
import org.trophic.model.Problem;
import org.trophic.model.definition.InstalledFamily;
import org.trophic.model.definition.ModelReader;
import org.trophic.solver.Catalog;
import org.trophic.solver.Example;
import org.trophic.solver.exchange.Exporter;

/** The catalogue, read from the extension registry. Listing families loads none of their code. */
@Component(service = {Catalog.class, FamilyCatalog.class})
public final class RegistryCatalog implements FamilyCatalog {
  private final Contributions contributions;

  @Activate
  public RegistryCatalog(BundleContext context, @Reference IExtensionRegistry registry) {
    this(registry, (contributor, path) -> open(context, (RegistryContributor) contributor, path));
  }

  private static InputStream open(BundleContext context, RegistryContributor bundle, String path)
      throws IOException {
    URL entry = context.getBundle(Long.parseLong(bundle.getActualId())).getEntry(path);
    if (entry == null) {
      throw new NoSuchFileException(path);
    }
    return entry.openStream();
  }

  public RegistryCatalog(IExtensionRegistry registry, Contributions.Resources resources) {
    contributions = new Contributions(registry, resources);
  }

  /**
   * The catalogue of the product's own bundles, given as jars by name, whose classes are on the
   * class path.
   */
  public static RegistryCatalog of(Map<String, Path> jars) throws IOException {
    Contributions.Resources resources =
        (bundle, path) -> open(Objects.requireNonNull(jars.get(bundle.getName())), path);
    IExtensionRegistry registry = RegistryFactory.createRegistry(null, null, null);
    for (String name : jars.keySet()) {
      if (name.equals("org.trophic.solver")
          || name.startsWith("org.trophic.family.")
          || name.startsWith("org.trophic.format.")) {
        IContributor bundle = ContributorFactorySimple.createContributor(name);
        registry.addContribution(
            resources.open(bundle, "plugin.xml"), bundle, false, name, null, null);
      }
    }
    return new RegistryCatalog(registry, resources);
  }

  private static InputStream open(Path jar, String path) throws IOException {
    try (var file = new ZipFile(jar.toFile())) {
      ZipEntry entry = file.getEntry(path);
      if (entry == null) {
        throw new NoSuchFileException(path);
      }
      return new ByteArrayInputStream(file.getInputStream(entry).readAllBytes());
    }
  }

  @Override
  public Model read(String source, String text) {
    return new ModelReader(
            contributions.families, name -> new TableFiles(name, contributions::shipped))
        .read(source, text);
  }

  @Override
  public Map<String, InstalledFamily> families() {
    return Collections.unmodifiableMap(contributions.families);
  }

  @Override
  public Map<String, Supplier<Format>> formats() {
    return Collections.unmodifiableMap(contributions.formats);
  }

  @Override
  public Map<String, Supplier<Exporter>> exporters() {
    return Collections.unmodifiableMap(contributions.exporters);
  }

  @Override
  public List<Example> examples() {
    return contributions.examples.stream()
        .filter(example -> faults(example::text).isEmpty())
        .toList();
  }

  @Override
  public Optional<Example> example(String name) {
    return contributions.examples.stream()
        .filter(example -> example.name().equalsIgnoreCase(name))
        .findFirst();
  }

  /** Unlike the rest of the catalogue, this loads and tries every family and format. */
  @Override
  public List<Problem> problems() {
    var problems = new ArrayList<>(contributions.problems);
    for (String id : contributions.families.keySet()) {
      faults(() -> read(id, "family " + id))
          .forEach(fault -> problems.add(Problem.in(id, fault.message())));
    }
    contributions.examples.forEach(example -> problems.addAll(faults(example::text)));
    contributions.formats.values().forEach(format -> problems.addAll(faults(format::get)));
    return problems;
  }
}
