package org.trophic.solver.service;

import java.util.Map;
import org.trophic.model.definition.InstalledFamily;
import org.trophic.solver.Catalog;

/** The catalogue, with what the product's own faces need beyond the public API. */
public interface FamilyCatalog extends Catalog {
  /** The families by id, in the order of their ids. */
  Map<String, InstalledFamily> families();
}
