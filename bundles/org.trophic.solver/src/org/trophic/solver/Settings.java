package org.trophic.solver;

import java.util.OptionalDouble;
import org.trophic.model.Model;

/** How far and how accurately to integrate. Immutable. */
public final class Settings {
  /** The model's own end, a relative tolerance of 1e-10, and the automatic method. */
  public static final Settings DEFAULT = new Settings(OptionalDouble.empty(), 1e-10, Method.AUTO);

  private final OptionalDouble until;
  private final double tolerance;
  private final Method method;

  private Settings(OptionalDouble until, double tolerance, Method method) {
    this.until = until;
    this.tolerance = tolerance;
    this.method = method;
  }

  public Settings withUntil(double time) {
    if (!Double.isFinite(time)) {
      throw new IllegalArgumentException("the end must be a finite time");
    }
    return new Settings(OptionalDouble.of(time), tolerance, method);
  }

  public Settings withTolerance(double relative) {
    if (!(relative >= 1e-15 && relative <= 0.1)) {
      throw new IllegalArgumentException("the relative tolerance must be from 1e-15 to 0.1");
    }
    return new Settings(until, relative, method);
  }

  public Settings withMethod(Method other) {
    return new Settings(until, tolerance, other);
  }

  /** The time at which a run of this model ends. */
  public double until(Model model) {
    return until.orElse(model.until());
  }

  /** The relative error allowed in each step and each state. */
  public double tolerance() {
    return tolerance;
  }

  public Method method() {
    return method;
  }
}
