package org.trophic.numerics.ode;

import org.trophic.numerics.kernel.Weight;

/**
 * How a delayed value without a fixed lag is found. Its functions have one result, unless more are
 * named, and read only the delayed values that are numbered before it.
 */
public sealed interface Lookup {
  /** The number of its {@link Dynamics.Delay}, whose lag is NaN. */
  int delay();

  /** The components on whose present values it depends, directly or not. */
  int[] present();

  /** A component's value at a lag that changes. */
  record Moving(int delay, int[] present, Dynamics.Function lag, boolean readsAnIntegral)
      implements Lookup {}

  /**
   * The integral over s of a weight times a value.
   *
   * @param ends gives the two ends of s
   * @param corners the fixed lags at which the weight begins, jumps, bends or ends
   */
  record Integral(
      int delay,
      int[] present,
      Dynamics.Function ends,
      Weight weight,
      double[] corners,
      Integrand integrand)
      implements Lookup {}

  /**
   * The value under an integral. It finds s in the place of the integral's own delayed value.
   *
   * @param inner the delays that it reads, each at the lag s plus an offset
   * @param sensitivity how much it changes if each of those changes by its own size
   * @param abrupt whether it may jump or bend where the past is smooth
   */
  record Integrand(
      int[] inner,
      double[] offsets,
      Dynamics.Function value,
      Dynamics.Function sensitivity,
      boolean abrupt) {}
}
