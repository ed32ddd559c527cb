package org.trophic.solver.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Diffusion;
import org.trophic.numerics.ode.EventLog;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Remark;
import org.trophic.numerics.ode.Scheme;
import org.trophic.numerics.space.Lattice;
import org.trophic.numerics.space.Remap;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.simulation.Schedule;
import org.trophic.solver.simulation.Simulation;

/** One run on one mesh. */
final class Trial {
  /** A twin's start lies further above its least value by this share. */
  static final double NUDGE = 1e-4;

  /**
   * What all trials of a simulation share.
   *
   * @param grid the lattice of the meshing, on which fields are given and noise is drawn
   * @param asked the recordings at whose times the means are compared
   */
  record Plan(Meshing meshing, Lattice grid, double until, List<Recording> asked) {
    DefinedModel model() {
      return meshing.landscape().model();
    }
  }

  /**
   * How a trial went. It holds no field.
   *
   * @param work see {@link Integration#work}
   * @param grain see {@link Grain}
   */
  record Result(
      Mesh mesh,
      Outcome outcome,
      double time,
      Map<String, Double> extinctions,
      Run.Effort effort,
      double work,
      Map<Double, Samples.Means> rows,
      List<Samples.Probe> probes,
      double grain,
      Dilution dilution,
      EventLog events,
      List<Remark> remarks) {}

  private final Plan plan;
  private final DefinedModel model;
  private final Mesh mesh;
  final Lattice lattice;
  final Integration integration;
  private final NodeLoop outputs;
  final Layout layout;
  private final boolean readsPast;
  private final Samples samples;
  private final Optional<Inspection> inspection;
  private final Optional<MeanCourse> meanCourse;
  private final int columns;
  private final double[] state;
  private final double[] extras;
  private final double[] fields;
  private double[] gridFields = {};
  private @Nullable Remap remap;

  /** Prepares a run; a twin has a slightly different start, and other noise. */
  Trial(Plan plan, Mesh mesh, double tolerance, boolean isTwin, Monitor monitor) {
    this.plan = plan;
    this.mesh = mesh;
    model = plan.model();
    Landscape landscape = plan.meshing.landscape();
    lattice = mesh.equals(plan.meshing.mesh()) ? plan.grid : mesh.lattice();
    var noise = new Cells.Noise(landscape.hasNoise() ? plan.grid : lattice, isTwin ? 1 : 0);
    List<Cell> cells = Cells.of(landscape, lattice, Optional.of(noise), monitor);
    layout = new Layout(landscape, cells);
    var dynamics = new FieldDynamics(plan.meshing, layout, lattice);
    inspection =
        dynamics
            .diffusion()
            .flatMap(Diffusion::movement)
            .map(
                movement ->
                    new Inspection(
                        plan.model(), plan.meshing.mobility(), this.lattice, movement.network()));
    state = dynamics.start(monitor);
    if (isTwin) {
      nudge(state, layout.offsets);
    }
    integration =
        new Integration(dynamics, model.from(), state, plan.until, tolerance, Scheme.AUTOMATIC);
    outputs = NodeLoop.outputs(landscape, layout);
    readsPast =
        landscape.states() > model.definition().declared()
            || !model.definition().delays().isEmpty();
    samples = new Samples(lattice, model.definition().declared(), tolerance);
    columns = model.definition().declared() + model.outputs().size();
    boolean isOfPopulations =
        model.outputs().isEmpty()
            && Vectors.all(
                columns,
                i ->
                    model.definition().states().get(i).isPopulation()
                        && layout.length(i) == lattice.size());
    meanCourse =
        isOfPopulations
            ? Optional.of(new MeanCourse(integration, lattice, layout.offsets, columns))
            : Optional.empty();
    extras = new double[lattice.size() * model.outputs().size()];
    fields = new double[1 + lattice.size() * columns];
  }

  /** Keeps what is empty or uniform, and every symmetry. */
  private static void nudge(double[] start, int[] offsets) {
    for (int field = 1; field < offsets.length; field++) {
      double least = Arrays.stream(start, offsets[field - 1], offsets[field]).min().orElseThrow();
      for (int i = offsets[field - 1]; i < offsets[field]; i++) {
        start[i] += NUDGE * (start[i] - least);
      }
    }
  }

  /** Runs until the end, a cancellation, or an amount of work. */
  Result run(
      List<Recording> recordings,
      double mostWork,
      Consumer<Supplier<double[]>> preview,
      Monitor monitor) {
    double from = model.from();
    double[] first = fieldsAt(from).clone();
    inspection.ifPresent(each -> each.check(first));
    var schedules = new ArrayList<Schedule>();
    Recording.Rows kept = row -> samples.rows.computeIfAbsent(row[0], this::means);
    for (Recording asked : plan.asked) {
      Recording mirror = Samples.mirror(asked, from, plan.until, kept);
      schedules.add(schedule(mirror, time -> new double[] {time}));
    }
    double interval = Recording.Every.interval(plan.until - from, Samples.INTERVALS);
    schedules.add(schedule(new Recording.Every(interval, this::probe), this::fieldsAt));
    for (Recording recording : recordings) {
      schedules.add(
          recording instanceof Recording.Fields wanted
              ? schedule(wanted.times(), this::gridFieldsAt)
              : new Schedule(recording, model, plan.until, true, this::meansAt));
    }
    Monitor watching =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return integration.work() > mostWork || monitor.isCancelled();
          }

          @Override
          public void progress(double fraction) {
            preview.accept(() -> gridFieldsAt(integration.time()));
            monitor.progress(fraction);
          }
        };
    Schedule.follow(integration, schedules, 1, watching);
    return new Result(
        mesh,
        Simulation.outcome(integration.status()),
        integration.time(),
        extinctions(),
        new Run.Effort(integration.steps(), integration.stiffSteps(), integration.evaluations()),
        integration.work(),
        samples.rows,
        samples.probes,
        Grain.error(plan.meshing, layout, lattice, first, fieldsAt(integration.time())),
        Dilution.of(plan.meshing.landscape(), layout.cells, lattice, mesh),
        integration.events(),
        integration.remarks());
  }

  /** For a caller that takes the steps itself. See {@link Inspection}. */
  void inspect() {
    inspection.ifPresent(each -> each.check(fieldsAt(integration.time())));
  }

  private void probe(double[] row) {
    inspection.ifPresent(each -> each.check(row));
    samples.probe(row);
  }

  private Schedule schedule(Recording times, DoubleFunction<double[]> source) {
    return new Schedule(times, model, plan.until, false, source);
  }

  private Map<String, Double> extinctions() {
    var extinctions = new LinkedHashMap<String, Double>();
    integration.stateAt(integration.time(), state);
    for (int i = 0; i < model.definition().declared(); i++) {
      String name = model.definition().states().get(i).name();
      if (Vectors.largest(Arrays.copyOfRange(state, layout.offsets[i], layout.offsets[i + 1]))
          == 0) {
        IntStream.range(layout.offsets[i], layout.offsets[i + 1])
            .mapToDouble(integration::extinctionTime)
            .filter(Double::isFinite)
            .max()
            .ifPresent(time -> extinctions.put(name, time));
      }
    }
    return Collections.unmodifiableMap(extinctions);
  }

  private double[] fieldsAt(double time) {
    integration.stateAt(time, state);
    fields[0] = time;
    for (int i = 0; i < model.definition().declared(); i++) {
      layout.average(state, i, fields, 1 + i * lattice.size());
    }
    if (extras.length > 0
        && time == model.from()
        && !readsPast
        && integration.events().count() == 0) {
      outputs.evaluateStart(time, extras);
    } else if (extras.length > 0) {
      outputs.evaluate(time, state, integration.delayedAt(time, state), extras);
    }
    System.arraycopy(extras, 0, fields, fields.length - extras.length, extras.length);
    return fields;
  }

  private double[] gridFieldsAt(double time) {
    fieldsAt(time);
    if (lattice == plan.grid) {
      return fields;
    }
    Remap onto = remap;
    if (onto == null) {
      onto = new Remap(lattice, plan.grid);
      remap = onto;
      gridFields = new double[1 + columns * plan.grid.size()];
    }
    gridFields[0] = time;
    for (int column = 0; column < columns; column++) {
      onto.apply(fields, 1 + column * lattice.size(), gridFields, 1 + column * plan.grid.size());
    }
    return gridFields;
  }

  private Samples.Means means(double time) {
    return meanCourse
        .flatMap(course -> course.at(time))
        .orElseGet(() -> Samples.Means.of(lattice, fieldsAt(time), 1, columns));
  }

  private double[] meansAt(double time) {
    Samples.Means means = samples.rows.containsKey(time) ? samples.rows.get(time) : means(time);
    return Vectors.append(new double[] {time}, means.values());
  }
}
