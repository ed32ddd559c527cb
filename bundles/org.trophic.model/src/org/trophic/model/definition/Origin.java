package org.trophic.model.definition;

import java.util.Map;
import java.util.Set;

/**
 * The family that a model starts from.
 *
 * @param options a value for every option
 * @param changed the lets and equations that the file replaces or adds, as {@link Statement#key}s
 */
public record Origin(InstalledFamily family, Map<String, String> options, Set<String> changed) {}
