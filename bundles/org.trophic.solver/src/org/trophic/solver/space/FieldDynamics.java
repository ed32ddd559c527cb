package org.trophic.solver.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.ode.Diffusion;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Events;
import org.trophic.numerics.space.Lattice;
import org.trophic.solver.Monitor;
import org.trophic.solver.simulation.Memories;
import org.trophic.solver.simulation.ModelDynamics;

/**
 * A model all over a mesh. Its components have a {@link Layout}; each delay is read at each site.
 */
final class FieldDynamics implements Dynamics {
  /** Implicit reactions keep two numbers for each. */
  private static final double MOST_SLOPES = 1e7;

  private final Landscape landscape;
  private final DefinedModel model;
  private final ModelDynamics kinetics;
  private final Diffusion diffusion;
  private final Layout layout;
  private final List<Delay> delays = new ArrayList<>();

  private final NodeLoop rates;
  private final Times switches;

  FieldDynamics(Meshing meshing, Layout layout, Lattice lattice) {
    landscape = meshing.landscape();
    model = landscape.model();
    this.layout = layout;
    double[] even = landscape.habitat().diffusion().clone();
    meshing.mobility().laws.forEach(law -> even[law.state()] = 0);
    diffusion =
        new Diffusion(
            lattice,
            even,
            layout.offsets,
            !meshing.isSet(),
            meshing.mobility().on(lattice, layout));
    switches = meshing.mobility().switches();
    kinetics = new ModelDynamics(model);
    for (Delay delay : kinetics.delays()) {
      int state = delay.component();
      for (int node = 0; node < layout.cells.size(); node++) {
        for (int site = layout.firstSites[node]; site < layout.firstSites[node + 1]; site++) {
          int place = layout.diffuses(state) ? node : site;
          delays.add(new Delay(layout.offsets[state] + place, delay.lag()));
        }
      }
    }
    rates = NodeLoop.rates(landscape, layout);
  }

  /**
   * The mean of each state in each cell, or at each site.
   *
   * @throws CancellationException if the monitor cancels
   */
  double[] start(Monitor monitor) {
    double[] start = new double[dimension()];
    for (int state = 0; state < model.definition().declared(); state++) {
      for (int k = 0; k < layout.length(state); k++) {
        double[] values =
            layout.diffuses(state) ? layout.cells.get(k).means() : layout.sites[k].values();
        start[layout.offsets[state] + k] = values[state] + 0.0;
      }
    }
    if (model.definition().declared() < kinetics.dimension()) {
      IntStream.range(0, layout.sites.length)
          .parallel()
          .filter(site -> !monitor.isCancelled())
          .forEach(site -> remember(site, start));
    }
    if (monitor.isCancelled()) {
      throw new CancellationException();
    }
    return start;
  }

  /** Sets a site's memories: their mean under a constant history, and what the true one adds. */
  private void remember(int site, double[] start) {
    Cell.Patch patch = layout.sites[site];
    double[] remembered = Memories.starts(model, patch.place());
    double[] constant = model.startValues(patch.place());
    for (int i = model.definition().declared(); i < remembered.length; i++) {
      double sum = patch.values()[i] + (remembered[i] - constant[i]);
      start[layout.offsets[i] + site] = kinetics.isNonNegative(i) ? Math.max(0, sum) : sum;
    }
  }

  @Override
  public int dimension() {
    return layout.offsets[kinetics.dimension()];
  }

  @Override
  public void rates(double time, double[] state, double[] delayed, double[] results) {
    rates.evaluate(time, state, delayed, results);
  }

  @Override
  public boolean isNonNegative(int component) {
    int found = Arrays.binarySearch(layout.offsets, component);
    return kinetics.isNonNegative(found >= 0 ? found : -found - 2);
  }

  @Override
  public List<Delay> delays() {
    return delays;
  }

  @Override
  public double history(int delay, double time) {
    Cell.Patch site = layout.sites[delay % layout.sites.length];
    return kinetics.history(delay / layout.sites.length, time, site.values(), site.place());
  }

  @Override
  public Timetable timetable() {
    Timetable own = kinetics.timetable();
    return new Timetable(
        (from, to) -> Math.min(own.rates().next(from, to), switches.next(from, to)), own.history());
  }

  @Override
  public Optional<Diffusion> diffusion() {
    return Optional.of(diffusion);
  }

  @Override
  public Optional<RowRates> rowRates(int length) {
    return rates.inRows(length);
  }

  /**
   * The states that stay in place come first, so that eliminating the sites of a cell fills nothing
   * in.
   */
  @Override
  public int[][] reactingCells() {
    int[] states =
        IntStream.range(0, landscape.states())
            .filter(state -> !landscape.isFixed(state))
            .boxed()
            .sorted(Comparator.comparing(layout::diffuses))
            .mapToInt(state -> state)
            .toArray();
    int[][] cells = new int[layout.cells.size()][];
    Arrays.setAll(
        cells,
        node ->
            Arrays.stream(states)
                .flatMap(
                    state ->
                        (layout.diffuses(state)
                                ? IntStream.of(node)
                                : IntStream.range(
                                    layout.firstSites[node], layout.firstSites[node + 1]))
                            .map(place -> layout.offsets[state] + place))
                .toArray());
    double slopes =
        Arrays.stream(cells).mapToDouble(cell -> (double) cell.length * cell.length).sum();
    return slopes <= MOST_SLOPES ? cells : new int[0][];
  }

  @Override
  public Optional<Events> events() {
    return model.definition().events().isEmpty()
        ? Optional.empty()
        : Optional.of(new FieldEvents(landscape, layout));
  }
}
