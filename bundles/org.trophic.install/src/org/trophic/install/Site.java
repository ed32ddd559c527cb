package org.trophic.install;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLConnection;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.equinox.p2.core.IProvisioningAgent;
import org.eclipse.equinox.p2.core.IProvisioningAgentProvider;
import org.eclipse.equinox.p2.core.ProvisionException;
import org.eclipse.equinox.p2.metadata.IArtifactKey;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.query.QueryUtil;
import org.eclipse.equinox.p2.repository.artifact.IArtifactDescriptor;
import org.eclipse.equinox.p2.repository.artifact.IArtifactRepository;
import org.eclipse.equinox.p2.repository.artifact.IArtifactRepositoryManager;
import org.eclipse.equinox.p2.repository.metadata.IMetadataRepositoryManager;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.trophic.launcher.Folders;
import org.trophic.model.ModelException;
import org.trophic.model.text.TextFile;

/** A p2 site that a user has named: a zip, a folder or a URL. */
record Site(String name, URI location) {
  private static final int TIMEOUT_MILLISECONDS = 30_000;

  /**
   * Finds a site. A zip is fetched and read through first, so that a damaged one changes nothing.
   *
   * @throws ModelException if it is missing or damaged
   */
  static Site of(String name) {
    try {
      if (name.matches("(?i)https?://.*")) {
        URI address = URI.create(name.replace(" ", "%20"));
        return address.getPath().toLowerCase(Locale.ROOT).endsWith(".zip")
            ? zip(name, download(address))
            : new Site(name, address);
      }
      Path path =
          (name.startsWith("file:") ? Path.of(URI.create(name.replace(" ", "%20"))) : Path.of(name))
              .toAbsolutePath();
      return Files.isDirectory(path)
          ? new Site(name, plain(path).toFile().toURI())
          : zip(name, path);
    } catch (ZipException | EOFException e) {
      throw new ModelException(
          name, "this is not a zip file, or it is damaged; nothing was installed");
    } catch (IOException e) {
      throw new ModelException(
          name,
          "cannot be read: "
              + (e instanceof FileNotFoundException ? "it was not found" : TextFile.reason(e)));
    } catch (IllegalArgumentException e) {
      throw new ModelException(name, "this is not a valid path or address");
    }
  }

  /** p2 cuts a path at a #, and a zip's at a !, so it is given a link or a copy in their place. */
  private static Path plain(Path site) throws IOException {
    Path real = site.toRealPath();
    if (Folders.isPlain(real)) {
      return real;
    }
    Path standIn = Folders.temporary().resolve("site");
    return Files.isDirectory(real)
        ? Files.createSymbolicLink(standIn, real)
        : Files.copy(real, standIn);
  }

  private static Path download(URI address) throws IOException {
    URLConnection connection = address.toURL().openConnection();
    connection.setConnectTimeout(TIMEOUT_MILLISECONDS);
    connection.setReadTimeout(TIMEOUT_MILLISECONDS);
    Path file = Folders.temporary().resolve("site.zip");
    try (InputStream in = connection.getInputStream();
        OutputStream out = Files.newOutputStream(file)) {
      in.transferTo(out);
    }
    return file;
  }

  private static Site zip(String name, Path file) throws IOException {
    String folder = "";
    try (var zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : zip.stream().toArray(ZipEntry[]::new)) {
        try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          in.transferTo(OutputStream.nullOutputStream());
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException(entry.getName());
          }
        }
        // People zip the site's folder as often as its contents.
        folder =
            entry.getName().matches("[^/]+/content\\.(jar|xml)")
                ? entry.getName().replaceFirst("/.*", "/")
                : folder;
      }
    }
    String inside =
        URLEncoder.encode(folder, StandardCharsets.UTF_8).replace("+", "%20").replace("%2F", "/");
    return new Site(name, URI.create("jar:" + plain(file).toFile().toURI() + "!/" + inside));
  }

  /** Everything that the site describes. Sites that it only refers to are not asked. */
  List<IInstallableUnit> units() {
    IProvisioningAgent agent = agent();
    try {
      return agent
          .getService(IMetadataRepositoryManager.class)
          .loadRepository(location, null)
          .query(QueryUtil.createIUAnyQuery(), null)
          .stream()
          .sorted()
          .toList();
    } catch (ProvisionException | IllegalArgumentException e) {
      throw new ModelException(name, "no p2 site can be read here; nothing was installed");
    } finally {
      agent.stop();
    }
  }

  /** Copies artifacts into files; p2 compares them with the site's checksums. */
  void fetch(Map<Path, IArtifactKey> files) throws IOException {
    IProvisioningAgent agent = agent();
    try {
      IArtifactRepository repository =
          agent.getService(IArtifactRepositoryManager.class).loadRepository(location, null);
      for (Map.Entry<Path, IArtifactKey> file : files.entrySet()) {
        IArtifactDescriptor artifact =
            Arrays.stream(repository.getArtifactDescriptors(file.getValue()))
                .min(Comparator.comparingInt(each -> each.getProcessingSteps().length))
                .orElseThrow(() -> new IOException("the site lacks " + file.getValue().getId()));
        try (OutputStream out = Files.newOutputStream(file.getKey())) {
          IStatus status = repository.getArtifact(artifact, out, new NullProgressMonitor());
          if (status.matches(IStatus.ERROR | IStatus.CANCEL)) {
            throw new IOException(deepest(status));
          }
        }
      }
    } catch (ProvisionException e) {
      throw new IOException(deepest(e.getStatus()), e);
    } finally {
      agent.stop();
    }
  }

  /** One that remembers no site, and writes nothing into the installation. */
  private IProvisioningAgent agent() {
    // Otherwise p2 silently turns the http address that the user gave into https.
    System.setProperty("p2.httpRule", "allow");
    BundleContext context = FrameworkUtil.getBundle(Site.class).getBundleContext();
    try {
      return context
          .getService(context.getServiceReference(IProvisioningAgentProvider.class))
          .createAgent(Folders.temporary().toUri());
    } catch (ProvisionException | IOException e) {
      throw new ModelException(name, "cannot be read: " + e.getMessage());
    }
  }

  private static String deepest(IStatus status) {
    return Arrays.stream(status.getChildren())
        .filter(child -> child.matches(IStatus.ERROR))
        .reduce((first, second) -> second)
        .map(Site::deepest)
        .orElse(status.getMessage());
  }
}
