package org.trophic.solver.service;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.Limits;
import org.trophic.model.text.Spelling;
import org.trophic.model.text.TextFile;
import org.trophic.solver.Catalog;
import org.trophic.solver.Example;

/**
 * The text that a user means by a file's path or an example's name.
 *
 * @param translation present if the file is in another format, so that the text is not its own and
 *     must never be saved over it
 */
public record ModelSource(
    String name, String text, Optional<Path> file, Optional<Translation> translation) {
  public ModelSource(String name, String text, Optional<Path> file) {
    this(name, text, file, Optional.empty());
  }

  /**
   * A file of that name comes before an example.
   *
   * @throws ModelException if there is neither
   */
  public static ModelSource find(FamilyCatalog catalog, String name) {
    Path file;
    try {
      file = Path.of(name);
    } catch (InvalidPathException e) {
      throw new ModelException(name, "this is not a valid file name");
    }
    Optional<Example> example = catalog.example(name);
    if (example.isPresent() && !Files.isRegularFile(file)) {
      return of(example.get());
    }
    if (!Files.exists(file)) {
      String suggestion =
          Files.exists(Path.of(name + ".trophic"))
              ? "; did you mean '" + name + ".trophic'?"
              : Spelling.suggestion(name, catalog.examples().stream().map(Example::name).toList());
      throw new ModelException(
          name,
          "no such file or example"
              + (suggestion.isEmpty() ? "; `trophic examples` lists the examples" : suggestion));
    }
    return of(catalog, file);
  }

  public static ModelSource of(Example example) {
    return new ModelSource(example.name(), example.text(), Optional.empty());
  }

  /** A model file's text, or its translation if its name has the ending of a format. */
  public static ModelSource of(FamilyCatalog catalog, Path file) {
    String text = TextFile.read(file, Limits.FILE_MEGABYTES);
    Optional<Translation> translation =
        catalog.format(file).map(format -> format.read(file.toString(), text));
    return new ModelSource(
        file.toString(),
        translation.map(Translation::text).orElse(text),
        Optional.of(file),
        translation);
  }

  public Model read(Catalog catalog) {
    return catalog.read(name, text);
  }

  /** A model's name without its folders, for titles. */
  public static String title(Model model) {
    String source = model.source();
    return source.substring(Math.max(source.lastIndexOf('/'), source.lastIndexOf('\\')) + 1);
  }
}
