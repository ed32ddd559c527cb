package org.trophic.model.definition;

import org.trophic.model.expression.Expression;

/**
 * A state, with its new value after an event, its increase by a process, or its coefficient of a
 * noise.
 */
public record Change(int state, Expression value) {}
