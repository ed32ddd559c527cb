package org.trophic.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Loads Equinox without checking the signatures of its jars, as Equinox itself loads every bundle.
 * Java would check them at each start, and keeps signed classes out of its class-data archive.
 */
final class FrameworkLoader extends URLClassLoader {
  private final Map<ZipFile, CodeSource> jars = new LinkedHashMap<>();

  FrameworkLoader(List<Path> paths) throws IOException {
    super(new URL[0], ClassLoader.getPlatformClassLoader());
    for (Path path : paths) {
      jars.put(
          new ZipFile(path.toFile()), new CodeSource(path.toUri().toURL(), (CodeSigner[]) null));
      addURL(path.toUri().toURL());
    }
  }

  static {
    registerAsParallelCapable();
  }

  /** Equinox adds its extensions through this. */
  @Override
  @NonNullByDefault({})
  public void addURL(URL url) {
    super.addURL(url);
  }

  @Override
  @NonNullByDefault({})
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    for (Map.Entry<ZipFile, CodeSource> jar : jars.entrySet()) {
      ZipEntry entry = jar.getKey().getEntry(name.replace('.', '/').concat(".class"));
      if (entry != null) {
        try (InputStream in = jar.getKey().getInputStream(entry)) {
          byte[] code = in.readAllBytes();
          return defineClass(name, code, 0, code.length, jar.getValue());
        } catch (IOException e) {
          throw new ClassNotFoundException(name, e);
        }
      }
    }
    return super.findClass(name);
  }
}
