package org.trophic.io;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.trophic.io.xpp.Translation;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Spelling;
import org.trophic.model.syntax.TextFile;
import org.trophic.solver.Catalog;
import org.trophic.solver.Example;

/**
 * The text that a user means by a file's path or an example's name.
 *
 * @param notes what the user should know about its translation
 */
public record ModelSource(String name, String text, Optional<Path> file, List<Problem> notes) {
  public ModelSource(String name, String text, Optional<Path> file) {
    this(name, text, file, List.of());
  }

  /**
   * A file of that name comes before an example.
   *
   * @throws ModelException if there is neither
   */
  public static ModelSource find(Catalog catalog, String name) {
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
    return of(file);
  }

  public static ModelSource of(Example example) {
    return new ModelSource(example.name(), example.text(), Optional.empty());
  }

  /** A model file's text, or the translation of an XPPAUT file. */
  public static ModelSource of(Path file) {
    if (!Translation.isNeededFor(file)) {
      return new ModelSource(
          file.toString(), TextFile.read(file, Limits.FILE_MEGABYTES), Optional.of(file));
    }
    Translation translation = translate(file);
    return new ModelSource(
        file.toString(), translation.text(), Optional.of(file), translation.notes());
  }

  private static Translation translate(Path file) {
    return Translation.of(file.toString(), TextFile.read(file, Limits.FILE_MEGABYTES));
  }

  /** Whether the text is not the file's own, and so must never be saved over it. */
  public boolean isTranslation() {
    return file.filter(Translation::isNeededFor).isPresent();
  }

  /** A failure of the model, placed on the lines of the file and not those of its translation. */
  public ModelException located(ModelException failure) {
    return isTranslation() ? translate(file.orElseThrow()).located(failure) : failure;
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
