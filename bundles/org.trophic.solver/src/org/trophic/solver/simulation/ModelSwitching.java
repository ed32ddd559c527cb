package org.trophic.solver.simulation;

import java.util.Arrays;
import org.trophic.model.definition.Branches;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.expression.Threshold;
import org.trophic.numerics.ode.Gauges;
import org.trophic.numerics.ode.Switching;

/** A model's branches as the integrators see them. */
final class ModelSwitching extends CompiledDynamics implements Switching {
  private final Branches branches;
  private final Gauges thresholds;
  private final int firstSide;

  ModelSwitching(DefinedModel model, Branches branches) {
    super(
        model,
        branches.programs(),
        Arrays.copyOf(
            model.parameterValues(), branches.programs().definition().parameters().size()));
    this.branches = branches;
    firstSide = model.definition().parameters().size();
    Arrays.fill(parameters, firstSide, parameters.length, Double.NaN);
    thresholds = new ModelGauges(branches.watchlist(), parameters);
  }

  @Override
  public Gauges thresholds() {
    return thresholds;
  }

  @Override
  public int inRates() {
    return branches.inRates();
  }

  @Override
  public void hold(int threshold, double value) {
    parameters[firstSide + threshold] = value;
  }

  @Override
  public boolean jumps(int threshold) {
    return threshold < inRates() && kind(threshold) != Threshold.Kind.KINK;
  }

  @Override
  public boolean recurs(int threshold) {
    return kind(threshold) == Threshold.Kind.STAIRS;
  }

  private Threshold.Kind kind(int threshold) {
    return branches.thresholds().get(threshold).kind();
  }

  @Override
  public int[] around(int threshold) {
    return branches.around(threshold);
  }

  @Override
  public int[] components(int threshold) {
    return branches.states(threshold);
  }

  @Override
  public boolean interact(int first, int second) {
    return branches.interact(first, second);
  }

  @Override
  public Gradient gradient(int threshold, int order) {
    Branches.Gradient gradient = branches.gradient(threshold, order);
    return new Gradient(gradient.columns(), bind(gradient.program().interpreted()));
  }
}
