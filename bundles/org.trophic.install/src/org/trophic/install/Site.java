package org.trophic.install;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.TextFile;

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
      return Files.isDirectory(path) ? new Site(name, path.toFile().toURI()) : zip(name, path);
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

  private static Path download(URI address) throws IOException {
    URLConnection connection = address.toURL().openConnection();
    connection.setConnectTimeout(TIMEOUT_MILLISECONDS);
    connection.setReadTimeout(TIMEOUT_MILLISECONDS);
    Path file = Files.createTempFile("trophic-site", ".zip");
    file.toFile().deleteOnExit();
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
    return new Site(
        name, URI.create("jar:" + file.toFile().toURI() + "!/" + folder.replace(" ", "%20")));
  }
}
