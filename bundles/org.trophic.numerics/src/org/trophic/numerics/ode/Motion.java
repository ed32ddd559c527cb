package org.trophic.numerics.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Factoring;
import org.trophic.numerics.space.Flow;
import org.trophic.numerics.space.Movement;
import org.trophic.numerics.space.Mover;
import org.trophic.numerics.space.Network;

/**
 * A {@link Movement} as the additive method sees it. The fields are solved in {@link Coupling}s,
 * each after those that it reads, so a predator that follows its prey costs no larger system.
 */
final class Motion {
  /** The share of its peak down to which a tail is followed as it drains. */
  private static final double DEEPEST = 1e-50;

  /** A node may err by so many times the tolerance of its roughness. */
  private static final double KINK = 500;

  private final Movement movement;
  private final Network network;
  private final int[] offsets;
  private final List<Flow> flows;
  private final List<Coupling> couplings = new ArrayList<>();

  /** The fields that move or are read, and their values in each cell. */
  private final int[] used;

  private final double[][] values;
  private final double[] atNodes;
  private final double[] work;
  private final double[] starts;

  /** That of a system, if it has any. */
  static @Nullable Motion of(Dynamics dynamics, double tolerance) {
    Optional<Movement> movement = dynamics.diffusion().flatMap(Diffusion::movement);
    return movement.isPresent()
        ? new Motion(movement.get(), dynamics.diffusion().orElseThrow().offsets(), tolerance)
        : null;
  }

  private Motion(Movement movement, int[] offsets, double tolerance) {
    this.movement = movement;
    this.offsets = offsets;
    network = movement.network();
    used =
        movement.movers().stream()
            .flatMapToInt(
                mover ->
                    IntStream.concat(IntStream.of(mover.field()), Arrays.stream(mover.reads())))
            .distinct()
            .toArray();
    values = new double[offsets.length - 1][0];
    for (int field : used) {
      values[field] = new double[network.size()];
    }
    int first = movement.movers().getFirst().field();
    atNodes = new double[offsets[first + 1] - offsets[first]];
    work = new double[network.size()];
    starts = new double[network.size()];
    flows =
        movement.movers().stream()
            .sorted(Comparator.comparingInt(Mover::field))
            .map(mover -> new Flow(network, mover, values))
            .toList();
    var factoring = new Factoring(network);
    // Fields that depend on one another reach the same ones, and more than any that they depend on.
    Map<BitSet, List<Flow>> groups =
        flows.stream()
            .collect(
                Collectors.groupingBy(
                    flow -> reach(flow.mover()), LinkedHashMap::new, Collectors.toList()));
    groups.entrySet().stream()
        .sorted(Comparator.comparingInt(group -> group.getKey().cardinality()))
        .forEach(
            group ->
                couplings.add(
                    new Coupling(group.getValue(), network, factoring, values, tolerance)));
  }

  /** A field, and all on which its movement depends in the end. */
  private BitSet reach(Mover start) {
    var reached = new BitSet();
    reached.set(start.field());
    for (int known = 0; known < reached.cardinality(); ) {
      known = reached.cardinality();
      movement.movers().stream()
          .filter(mover -> reached.get(mover.field()))
          .forEach(mover -> Arrays.stream(mover.reads()).forEach(reached::set));
    }
    return reached;
  }

  private void load(double[] state) {
    for (int field : used) {
      movement.nodal().read(state, field, atNodes);
      network.gather(atNodes, 0, values[field]);
    }
  }

  /** Sets the edges that are held, joins those that are periodic, and says if that changed much. */
  boolean constrain(double time, double[] state) {
    boolean changed = false;
    load(state);
    for (Flow flow : couplings.stream().flatMap(coupling -> coupling.flows.stream()).toList()) {
      int offset = offsets[flow.mover().field()];
      flow.hold(time, values[flow.mover().field()]);
      network.scatter(values[flow.mover().field()], atNodes, 0);
      for (int node = 0; node < atNodes.length; node++) {
        changed |= Math.abs(atNodes[node] - state[offset + node]) > 1e-12 * Math.abs(atNodes[node]);
        state[offset + node] = atNodes[node];
      }
    }
    return changed;
  }

  /** Makes the reactions 0 where a field is held, and alike in the parts of a periodic cell. */
  void restrain(double[] reactions) {
    for (Flow flow : flows) {
      int offset = offsets[flow.mover().field()];
      network.gather(reactions, offset, work);
      for (int cell : flow.held()) {
        work[cell] = 0;
      }
      network.scatter(work, reactions, offset);
    }
  }

  /** Starts a step, and sets the rates of change by movement; 0 where a field is held. */
  void begin(double time, double[] state, boolean afresh, double[] rates) {
    load(state);
    couplings.forEach(coupling -> coupling.begin(time, afresh));
    for (Flow flow : flows) {
      flow.weigh(time);
      flow.outflows(time, work);
      for (int cell = 0; cell < work.length; cell++) {
        work[cell] /= -flow.volumes()[cell];
      }
      network.scatter(work, rates, offsets[flow.mover().field()]);
    }
  }

  /** Adds how fast the held values change, from the start of a step to a slightly later time. */
  void addHeldRates(Step step, double time, double soon, double[] rates) {
    if (soon <= time || flows.stream().allMatch(flow -> flow.held().length == 0)) {
      return;
    }
    double[] later = step.end;
    Arrays.setAll(later, i -> step.start[i] + (soon - time) * (step.startRates[i] + rates[i]));
    constrain(soon, later);
    for (Flow flow : flows) {
      int offset = offsets[flow.mover().field()];
      network.gather(step.start, offset, starts);
      network.gather(rates, offset, work);
      for (int cell : flow.held()) {
        work[cell] = (values[flow.mover().field()][cell] - starts[cell]) / (soon - time);
      }
      network.scatter(work, rates, offset);
    }
  }

  /** Replaces a state with the end of an implicit Euler step from it, which arrives at a time. */
  void solve(double time, double duration, double[] state) {
    load(state);
    couplings.forEach(coupling -> coupling.solve(time, duration));
    store(state);
  }

  /**
   * Scales a step's errors down where a field has a kink. The mesh errs there by about the field's
   * roughness, and following the kink's passage of each node far more closely would be in vain.
   */
  void ease(Step step, double[] errors) {
    for (Flow flow : flows) {
      if (flow.hasKinks()) {
        int offset = offsets[flow.mover().field()];
        network.gather(step.end, offset, starts);
        flow.roughness(starts, work);
        double floor = Double.MIN_NORMAL + FieldError.FLOOR * Vectors.largest(starts);
        Arrays.setAll(work, cell -> 1 + KINK * work[cell] / (floor + Math.abs(starts[cell])));
        network.scatter(work, atNodes, 0);
        for (int node = 0; node < atNodes.length; node++) {
          errors[offset + node] /= atNodes[node];
        }
      }
    }
  }

  /** Whether a population that follows a fixed landscape falls steeply anywhere in a step. */
  boolean isDraining(Step step) {
    for (Mover mover : movement.movers()) {
      if (mover.isNonNegative() && mover.isSteady() && mover.toward().length > 0) {
        int offset = offsets[mover.field()];
        double least =
            DEEPEST * Arrays.stream(step.start, offset, offset + atNodes.length).max().orElse(0);
        if (Vectors.any(
            atNodes.length,
            node ->
                step.start[offset + node] > least
                    && step.end[offset + node] < step.start[offset + node] / 4)) {
          return true;
        }
      }
    }
    return false;
  }

  private void store(double[] state) {
    for (Flow flow : flows) {
      network.scatter(values[flow.mover().field()], state, offsets[flow.mover().field()]);
    }
  }

  /** Lifts populations that are below 0 by up to a share of their peak, and keeps their mass. */
  void level(double[] state, double share) {
    for (Flow flow : flows) {
      if (flow.mover().isNonNegative()) {
        network.gather(state, offsets[flow.mover().field()], work);
        flow.level(work, share);
        network.scatter(work, state, offsets[flow.mover().field()]);
      }
    }
  }
}
