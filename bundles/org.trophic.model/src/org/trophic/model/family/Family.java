package org.trophic.model.family;

import java.util.List;
import java.util.Map;

/**
 * The Java side of a contribution to the {@code org.trophic.solver.families} extension point. A
 * family whose equations are one fixed file needs none.
 */
public interface Family {
  /**
   * The family's equations, as the text of a model file.
   *
   * @param options a valid value for each option that the extension declares
   */
  String equations(Map<String, String> options);

  /** The family's theorems, applied to one of its models. */
  default List<Criterion> criteria(Evidence evidence) {
    return List.of();
  }
}
