package org.trophic.solver;

import java.util.List;
import java.util.Optional;
import org.trophic.model.Model;
import org.trophic.model.Problem;

/**
 * The installed families and their examples.
 *
 * @noimplement It is an OSGi service.
 */
public interface Catalog {
  /**
   * The model that a text defines.
   *
   * @param source names the text in messages
   * @throws org.trophic.model.ModelException if the text is not a valid model
   */
  Model read(String source, String text);

  List<Example> examples();

  /** The example with this name, in any letter case. */
  default Optional<Example> example(String name) {
    return examples().stream().filter(example -> example.name().equalsIgnoreCase(name)).findFirst();
  }

  /** What is wrong with the contributions that had to be left out. */
  List<Problem> problems();
}
