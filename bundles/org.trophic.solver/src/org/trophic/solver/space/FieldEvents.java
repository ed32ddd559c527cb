package org.trophic.solver.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Event;
import org.trophic.model.definition.Triggers;
import org.trophic.numerics.ode.Events;
import org.trophic.solver.simulation.Changes;
import org.trophic.solver.simulation.ModelEvents;

/**
 * A model's events all over a mesh. A timed one acts at every site, and any other at the sites
 * where its condition has turned true.
 */
final class FieldEvents extends ModelEvents implements Events.Sites {
  private final List<Event> events;
  private final Layout layout;
  private final int sites;
  private final List<NodeLoop> jumps;
  private final NodeLoop conditions;

  /** These go by event, and then by site. */
  private final double[] truths;

  private final BitSet holds = new BitSet();
  private final BitSet turned = new BitSet();

  FieldEvents(Landscape landscape, Layout layout) {
    super(landscape.model());
    this.layout = layout;
    DefinedModel model = landscape.model();
    events = model.definition().events();
    sites = layout.sites.length;
    jumps =
        IntStream.range(0, events.size())
            .mapToObj(event -> NodeLoop.atSites(changes(event).program, landscape, layout))
            .toList();
    conditions = NodeLoop.atSites(Triggers.written(model), landscape, layout);
    truths = new double[hasConditions() ? events.size() * sites : 0];
  }

  @Override
  public Optional<Conditions> conditions() {
    return Optional.empty();
  }

  @Override
  public Optional<Sites> sites() {
    return hasConditions() ? Optional.of(this) : Optional.empty();
  }

  @Override
  public int turned(double time, double[] state, double[] delayed) {
    conditions.evaluate(time, state, delayed, truths);
    int count = 0;
    for (int place = 0; place < truths.length; place++) {
      count += isTrue(place) && !holds.get(place) ? 1 : 0;
    }
    return count;
  }

  @Override
  public void take(double time, double[] state, double[] delayed, IntConsumer due) {
    conditions.evaluate(time, state, delayed, truths);
    for (int event = 0; event < events.size(); event++) {
      boolean waited = isWaiting(event);
      for (int place = event * sites; place < (event + 1) * sites; place++) {
        if (isTrue(place) && !holds.get(place)) {
          turned.set(place);
        }
        holds.set(place, isTrue(place));
      }
      if (!waited && isWaiting(event)) {
        due.accept(event);
      }
    }
  }

  @Override
  public void arm(double time, double[] state, double[] delayed) {
    take(time, state, delayed, event -> {});
    turned.clear();
  }

  private boolean isTrue(int place) {
    return Math.abs(truths[place]) > 0;
  }

  private boolean isWaiting(int event) {
    int first = turned.nextSetBit(event * sites);
    return first >= 0 && first < (event + 1) * sites;
  }

  @Override
  public Optional<Fault> apply(int event, double time, double[] state, double[] delayed) {
    BitSet where = turned.get(event * sites, (event + 1) * sites);
    turned.clear(event * sites, (event + 1) * sites);
    if (events.get(event).condition().isEmpty()) {
      where.set(0, sites);
    }
    Changes changes = changes(event);
    double[] here = new double[changes.program.size()];
    double[] results = new double[here.length * sites];
    jumps.get(event).evaluate(time, state, delayed, results);
    for (int site : where.stream().toArray()) {
      Arrays.setAll(here, k -> results[k * sites + site]);
      Optional<Fault> fault = changes.check(here);
      if (fault.isPresent()) {
        return fault;
      }
      for (int k = 0; k < changes.states.length; k++) {
        results[k * sites + site] = here[k];
      }
    }
    for (int k = 0; k < changes.states.length; k++) {
      put(changes.states[k], Arrays.copyOfRange(results, k * sites, (k + 1) * sites), where, state);
    }
    return Optional.empty();
  }

  /**
   * A state that diffuses has one value in a cell, which becomes the mean over the cell's sites.
   */
  private void put(int changed, double[] values, BitSet where, double[] state) {
    int offset = layout.offsets[changed];
    if (layout.length(changed) == sites) {
      where.stream().forEach(site -> state[offset + site] = values[site]);
      return;
    }
    for (int node = 0; node < layout.cells.size(); node++) {
      double sum = 0;
      boolean any = false;
      for (int site = layout.firstSites[node]; site < layout.firstSites[node + 1]; site++) {
        sum += layout.sites[site].share() * (where.get(site) ? values[site] : state[offset + node]);
        any |= where.get(site);
      }
      state[offset + node] = any ? sum : state[offset + node];
    }
  }
}
