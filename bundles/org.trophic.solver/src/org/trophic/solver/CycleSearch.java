package org.trophic.solver;

import java.util.Optional;

/**
 * The result of looking for a cycle.
 *
 * @param outcome completed if one was found, or if the model clearly settles without one
 * @param message how it was found, or why none was
 */
public record CycleSearch(Optional<Cycle> cycle, Outcome outcome, String message) {}
