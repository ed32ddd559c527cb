package org.trophic.solver;

import java.util.List;

/**
 * The equilibria of a model, those with the most populations first.
 *
 * @param notes what was left out or went wrong
 */
public record Equilibria(List<Equilibrium> equilibria, Outcome outcome, List<String> notes) {}
