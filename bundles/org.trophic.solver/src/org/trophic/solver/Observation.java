package org.trophic.solver;

/**
 * One measurement of a state or an output.
 *
 * @param line of the file that holds it, for messages; values of one line were taken together
 */
public record Observation(double time, String name, double value, int line) {}
