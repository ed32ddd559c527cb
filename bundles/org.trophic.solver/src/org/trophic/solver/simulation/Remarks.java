package org.trophic.solver.simulation;

import org.trophic.model.definition.Abruptness;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Remark;

/** What an integrator remarks on, in words. */
public final class Remarks {
  private Remarks() {}

  /** With the file, and the line of the first equation that has the remark's threshold. */
  public static String explain(DefinedModel model, Remark remark) {
    if (remark.kind().isOfLag()) {
      return model
          .located(
              model.definition().delays().get(remark.threshold()).place().orElseThrow(),
              ofLag(remark))
          .toString();
    }
    if (remark.threshold() < 0) {
      return model.source()
          + ": "
          + stepLimit(remark)
          + "; shorten the run or raise --rtol, and if the model is stiff leave --method at auto";
    }
    int first = Abruptness.of(model).branches().orElseThrow().firstState(remark.threshold());
    Definition.State state = model.definition().states().get(first);
    return model
        .located(state.place(), words(remark, "a threshold in the rate of " + state.name()))
        .toString();
  }

  private static String words(Remark remark, String threshold) {
    String when = "t = " + Numbers.rounded(remark.time(), 9);
    return switch (remark.kind()) {
      case FORK ->
          "at %s the state lies on %s that repels on both sides, so the solution is not unique; the run takes the rates as written for the threshold itself"
              .formatted(when, threshold);
      case CORNER ->
          "from %s the state slides along %s and another at once, and their effects do not add, so the solution is not unique; the run takes them to switch independently"
              .formatted(when, threshold);
      case AVERAGED ->
          "the state crosses %s ever faster; from %s the run follows the mean motion, and leaves out an oscillation of relative size %s"
              .formatted(threshold, when, Numbers.rounded(remark.size(), 1));
      case REPELLED ->
          "the solution is not defined beyond %s: the state slides along %s, which there begins to repel on both sides"
              .formatted(when, threshold);
      case SLID_BEFORE ->
          "the solution is not defined beyond %s: %s reads a past in which the state slid along it, and so was on neither side; use a steep smooth switch, such as tanh"
              .formatted(when, threshold);
      case ENDLESS ->
          "the solution is not defined beyond %s: %s is crossed infinitely often, and the state cannot slide along it"
              .formatted(when, threshold);
      case CROWDED ->
          "at %s the state would slide along %s and %s others whose effects do not add, which is too many"
              .formatted(when, threshold, Numbers.exact(remark.size()));
      case STEP_LIMIT -> stepLimit(remark) + ", as " + threshold + " is crossed every few steps";
      default -> throw new IllegalArgumentException(remark.kind().name());
    };
  }

  private static String stepLimit(Remark remark) {
    return "the run is too long: stopped at t = %s, since the rest would take %s steps and the limit is %s"
        .formatted(
            Numbers.rounded(remark.time(), 9),
            Double.isFinite(remark.size())
                ? "about " + Numbers.rounded(remark.size(), 1)
                : "endless",
            Numbers.brief(Integration.MOST_STEPS));
  }

  private static String ofLag(Remark remark) {
    String when = "t = " + Numbers.rounded(remark.time(), 9);
    return switch (remark.kind()) {
      case NEGATIVE_LAG ->
          "this lag is negative from %s, and the future is not known; keep it from falling below 0, as with max(0, ...)"
              .formatted(when);
      case STUCK ->
          "the solution is not defined beyond %s: this lag reads a time at which the past jumps, and is pushed back to it from both sides"
              .formatted(when);
      default ->
          "at %s this lag has grown beyond the last %s of time, which is all that was kept; a lag may at most double at once in so long a run"
              .formatted(when, Numbers.rounded(remark.size(), 3));
    };
  }
}
