package org.trophic.solver.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.trophic.model.ModelException;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.solver.Method;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.simulation.Schedule;
import org.trophic.solver.simulation.Simulation;

/** One run of a model with diffusion. */
public final class FieldSimulation {
  /** The mesh's error is far larger than this. */
  private static final double DEFAULT_TOLERANCE = 1e-5;

  /**
   * Neighbours that differ by more than this share of a field's peak show a front that the mesh
   * does not resolve.
   */
  private static final double STEEPEST = 0.3;

  private final DefinedModel model;
  private final Meshing mesh;
  private final int nodes;
  private final double until;
  private final Integration integration;
  private final Dynamics.Function outputs;
  private final double[] state;
  private final double[] extras;
  private final double[] fields;

  public FieldSimulation(DefinedModel model, Settings settings) {
    if (settings.method() != Method.AUTO) {
      throw new ModelException(model.source(), "a model with space has one method, auto");
    }
    this.model = model;
    until = Simulation.end(model, settings);
    mesh = Meshing.of(model, settings);
    nodes = mesh.lattice().size();
    var dynamics = new FieldDynamics(model, mesh);
    state = dynamics.start();
    integration =
        new Integration(
            dynamics,
            model.from(),
            state,
            until,
            settings.tolerance(DEFAULT_TOLERANCE),
            Scheme.AUTOMATIC);
    outputs = dynamics.new NodeLoop(model.programs().outputs());
    extras = new double[nodes * model.outputs().size()];
    fields = new double[1 + nodes * model.definition().declared() + extras.length];
  }

  public Run run(List<Recording> recordings, Monitor monitor) {
    Schedule.follow(
        integration,
        recordings.stream()
            .map(
                recording ->
                    recording instanceof Recording.Fields wanted
                        ? new Schedule(wanted.times(), model, until, false, this::fieldsAt)
                        : new Schedule(recording, model, until, true, this::meansAt))
            .toList(),
        1,
        monitor);
    var extinctions = new LinkedHashMap<String, Double>();
    var warnings = new ArrayList<>(mesh.warnings());
    integration.stateAt(integration.time(), state);
    for (int i = 0; i < model.definition().declared(); i++) {
      String name = model.definition().states().get(i).name();
      double[] field = Arrays.copyOfRange(state, i * nodes, (i + 1) * nodes);
      if (Vectors.largest(field) == 0) {
        IntStream.range(i * nodes, (i + 1) * nodes)
            .mapToDouble(integration::extinctionTime)
            .filter(Double::isFinite)
            .max()
            .ifPresent(time -> extinctions.put(name, time));
      } else if (warnings.isEmpty()
          && mesh.habitat().diffusion()[i] > 0
          && until > model.from()
          && isSteep(field)) {
        warnings.add(
            "the mesh is too coarse for the final field of "
                + name
                + "; raise the resolution above "
                + mesh.resolution());
      }
    }
    Outcome outcome = Simulation.outcome(integration.status());
    return new Run(
        outcome,
        integration.time(),
        Collections.unmodifiableMap(extinctions),
        outcome == Outcome.COMPLETED
            ? ""
            : model.source() + ": " + Simulation.explain(outcome, integration.time(), "a field"),
        List.copyOf(warnings),
        new Run.Effort(integration.steps(), integration.steps(), integration.evaluations()));
  }

  private boolean isSteep(double[] field) {
    double limit = STEEPEST * Vectors.largest(field);
    return IntStream.range(0, nodes)
        .anyMatch(
            node ->
                Arrays.stream(mesh.lattice().neighbours()[node])
                    .anyMatch(other -> Math.abs(field[node] - field[other]) > limit));
  }

  private double[] fieldsAt(double time) {
    integration.stateAt(time, state);
    fields[0] = time;
    System.arraycopy(state, 0, fields, 1, fields.length - 1 - extras.length);
    if (extras.length > 0) {
      outputs.evaluate(time, state, integration.delayedAt(time, state), extras);
      System.arraycopy(extras, 0, fields, fields.length - extras.length, extras.length);
    }
    return fields;
  }

  private double[] meansAt(double time) {
    fieldsAt(time);
    return IntStream.rangeClosed(0, (fields.length - 1) / nodes)
        .mapToDouble(
            column -> column == 0 ? time : mesh.lattice().mean(fields, 1 + (column - 1) * nodes))
        .toArray();
  }
}
