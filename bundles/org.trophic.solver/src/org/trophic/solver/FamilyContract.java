package org.trophic.solver;

import java.util.List;
import org.trophic.solver.service.ContractCheck;
import org.trophic.solver.service.FamilyCatalog;

/** What every family must do. A family's own tests should find no breach of it. */
public final class FamilyContract {
  private FamilyContract() {}

  /**
   * Tries a family at each value of each option, and all its examples.
   *
   * @return the breaches in words; none if the family is sound
   */
  public static List<String> breaches(String family, Catalog catalog, Solver solver) {
    return new ContractCheck((FamilyCatalog) catalog, solver).breaches(family);
  }
}
