package org.trophic.solver;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.trophic.model.Model;

/** How far and how accurately to integrate. Immutable. */
public final class Settings {
  /** The model's own end, the automatic method, and each analysis's own tolerance and mesh. */
  public static final Settings DEFAULT =
      new Settings(
          OptionalDouble.empty(),
          OptionalDouble.empty(),
          Method.AUTO,
          OptionalInt.empty(),
          Optional.empty());

  private final OptionalDouble until;
  private final OptionalDouble tolerance;
  private final Method method;
  private final OptionalInt resolution;
  private final Optional<Sampling> sampling;

  private Settings(
      OptionalDouble until,
      OptionalDouble tolerance,
      Method method,
      OptionalInt resolution,
      Optional<Sampling> sampling) {
    this.sampling = sampling;
    this.until = until;
    this.tolerance = tolerance;
    this.method = method;
    this.resolution = resolution;
  }

  public Settings withUntil(double time) {
    if (!Double.isFinite(time)) {
      throw new IllegalArgumentException("the end must be a finite time");
    }
    return new Settings(OptionalDouble.of(time), tolerance, method, resolution, sampling);
  }

  /** Sets the relative error allowed in each step and each state. */
  public Settings withTolerance(double relative) {
    if (!(relative >= 1e-15 && relative <= 0.1)) {
      throw new IllegalArgumentException("the relative tolerance must be from 1e-15 to 0.1");
    }
    return new Settings(until, OptionalDouble.of(relative), method, resolution, sampling);
  }

  public Settings withMethod(Method other) {
    return new Settings(until, tolerance, other, resolution, sampling);
  }

  /** Sets the number of mesh intervals along a side of the habitat. */
  public Settings withResolution(int intervals) {
    if (intervals < 1) {
      throw new IllegalArgumentException("the resolution must be at least 1");
    }
    return new Settings(until, tolerance, method, OptionalInt.of(intervals), sampling);
  }

  /** Lets a simulation draw what is random. Without it, noise is dropped, as in other analyses. */
  public Settings withSampling(Sampling random) {
    return new Settings(until, tolerance, method, resolution, Optional.of(random));
  }

  /** Whether an end is set. Without one, a sweep's long-run measures take as long as they need. */
  public boolean hasUntil() {
    return until.isPresent();
  }

  /** The time at which a run of this model ends. */
  public double until(Model model) {
    return until.orElse(model.until());
  }

  /** The tolerance, or if none is set the given one. */
  public double tolerance(double usual) {
    return tolerance.orElse(usual);
  }

  public Method method() {
    return method;
  }

  public OptionalInt resolution() {
    return resolution;
  }

  public Optional<Sampling> sampling() {
    return sampling;
  }
}
