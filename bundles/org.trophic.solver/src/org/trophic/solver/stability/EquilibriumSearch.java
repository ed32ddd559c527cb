package org.trophic.solver.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trophic.model.Range;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Monitor;

/** Looks for equilibria on every face, from seeded random starts that span many powers of ten. */
public final class EquilibriumSearch {
  private static final int MOST_PER_FACE = 60;
  private static final int MOST_ASSEMBLIES = 200;
  private static final double[] SPREADS = {1, 2.5, 5, 2.5, 9, 16};

  /** About how many multiplications the Newton steps of all starts may take, for each step. */
  private static final double BUDGET = 1e8;

  /**
   * The roots of an equilibrium cost the cube of the states. Those from one face, or from the
   * invasions, may cost this much together, or else be this few.
   */
  private static final double CUBES = 4e9;

  private static final int FEW = 4;

  /** An equilibrium, which may stand for a whole line of them. */
  public record Found(double[] state, boolean onLine) {}

  private final Equations equations;
  private final double[] parameters;
  private final double[] scales;
  private final List<Found> found = new ArrayList<>();

  /** The states that are not 0 in each of those. */
  private final List<BitSet> supports = new ArrayList<>();

  private final Set<String> notes = new LinkedHashSet<>();
  private final SplittableRandom random = new SplittableRandom(1);

  /** Searches with about {@code starts} starts for each face, the hints first. */
  public EquilibriumSearch(
      Equations equations, double[] parameters, List<double[]> hints, int starts, Monitor monitor) {
    this(equations, parameters);
    var faces = new Faces(equations, parameters, scales);
    faces.leftOut.ifPresent(notes::add);
    List<SteadyNewton> newtons =
        faces.faces.stream().map(face -> new SteadyNewton(face, parameters)).toList();
    double cost = newtons.stream().mapToDouble(SteadyNewton::operations).sum();
    int affordable = Math.clamp((long) (BUDGET / cost), 3, starts);
    for (int i = 0; i < faces.faces.size() && !monitor.isCancelled(); i++) {
      monitor.progress((double) i / faces.faces.size());
      search(newtons.get(i), hints, affordable, monitor);
    }
    if (faces.leftOut.isPresent() || affordable < starts) {
      assemble(starts / 10, monitor);
    }
  }

  /**
   * Follows invasions from the model's start, then from others in which a few species are common
   * and the rest rare, until so many in a row have led to nothing new.
   */
  private void assemble(int patience, Monitor monitor) {
    Face whole = Face.of(equations, scales, scales);
    var assembly = new Assembly(whole, new SteadySystem(whole, parameters));
    int first = found.size();
    for (int trial = 0, last = 0;
        trial <= last + patience && trial < MOST_ASSEMBLIES && !monitor.isCancelled();
        trial++) {
      double[] start = centre(whole, equations.model().startValues(), 1);
      double share = trial == 0 ? 1 : random.nextDouble(0.05, 0.6);
      for (int i = 0; i < start.length; i++) {
        start[i] -=
            whole.isLogarithmic(i) && random.nextDouble() > share ? random.nextDouble(3, 12) : 0;
      }
      last = assembly.from(start).filter(this::addNear).isPresent() ? trial : last;
      if (found.size() - first >= affordable(MOST_ASSEMBLIES)) {
        notes.add(
            "The invasions were stopped at %s equilibria; they may lead to many more."
                .formatted(found.size() - first));
        return;
      }
    }
  }

  /** How many of so many equilibria can be given their roots. */
  private int affordable(int most) {
    return Math.clamp((long) (CUBES / Math.pow(scales.length, 3)), FEW, most);
  }

  private boolean addNear(double[] near) {
    var newton = new SteadyNewton(Face.of(equations, near, scales), parameters);
    return newton.near(near).filter(state -> add(newton, state, 0)).isPresent();
  }

  private EquilibriumSearch(Equations equations, double[] parameters) {
    this.equations = equations;
    this.parameters = parameters;
    scales = scales(equations);
  }

  /** A quick search for states at which every population is present. */
  public static List<Found> interior(
      Equations equations, double[] parameters, List<double[]> hints) {
    var search = new EquilibriumSearch(equations, parameters);
    Face whole = Face.of(equations, search.scales, search.scales);
    search.search(new SteadyNewton(whole, parameters), hints, 16, Monitor.NONE);
    return search.found;
  }

  /** A typical size for each state: its start, else its range, else 1. */
  public static double[] scales(Equations equations) {
    return scales(equations.model());
  }

  public static double[] scales(DefinedModel model) {
    double[] starts = model.startValues();
    List<Definition.State> states = model.definition().states();
    return Vectors.of(starts.length, i -> scale(starts[i], states.get(i).quantity().range()));
  }

  private static double scale(double start, Optional<Range> range) {
    boolean telling = start != 0 && Double.isFinite(start);
    return telling ? Math.abs(start) : range.map(own -> (own.high() - own.low()) / 4).orElse(1.0);
  }

  public List<Found> found() {
    return found;
  }

  public List<double[]> states() {
    return found.stream().map(Found::state).toList();
  }

  /** Those with the most populations first, then by their states. */
  public List<Found> ordered() {
    return found.stream()
        .sorted(
            Comparator.comparingInt((Found each) -> equations.absent(each.state).length)
                .thenComparing(Found::state, Arrays::compare))
        .toList();
  }

  public Set<String> notes() {
    return notes;
  }

  private void search(SteadyNewton newton, List<double[]> hints, int starts, Monitor monitor) {
    Face face = newton.face();
    var centres = new ArrayList<>(List.of(centre(face, equations.model().startValues(), 1)));
    hints.forEach(hint -> centres.add(centre(face, hint, 1)));
    centres.add(centre(face, new double[scales.length], 1));
    // The equilibria of the faces below, with the newcomers rare.
    var absent = (BitSet) face.members().clone();
    absent.flip(0, scales.length);
    IntStream.iterate(found.size() - 1, k -> k >= 0, k -> k - 1)
        .filter(k -> !supports.get(k).intersects(absent))
        .limit(3)
        .forEach(k -> centres.add(centre(face, found.get(k).state(), 0.1)));
    int given = centres.size();
    int first = found.size();
    int limit = face.dimension() == 0 ? 1 : starts;
    for (int trial = 0; trial < limit && !monitor.isCancelled(); trial++) {
      double[] start = trial < given ? centres.get(trial) : scattered(face, centres, trial);
      Optional<double[]> state =
          newton
              .end(start, SteadyNewton.Style.values()[(trial + trial / SPREADS.length) % 3])
              .filter(
                  end ->
                      centres.stream()
                          .skip(given)
                          .noneMatch(known -> Vectors.distance(known, end) < 1e-12))
              .flatMap(newton::steadyNear);
      if (state.isPresent() && add(newton, state.get(), first)) {
        centres.add(face.coordinates(state.get()));
        // While new ones keep turning up, there may be more.
        int wanted = 2 * trial + (found.size() - first > 1 ? starts : 0);
        limit = Math.min(16 * starts, Math.max(limit, wanted));
      }
      if (found.size() - first >= affordable(MOST_PER_FACE)) {
        notes.add(
            "The search stopped at %s equilibria on one face; there may be infinitely many."
                .formatted(found.size() - first));
        return;
      }
    }
  }

  private double[] centre(Face face, double[] state, double rarity) {
    IntPredicate isAbsent = i -> equations.isPopulation(i) && !(state[i] > 1e-40 * scales[i]);
    return face.coordinates(
        Vectors.of(state.length, i -> isAbsent.test(i) ? rarity * scales[i] : state[i]));
  }

  /** A point round one of the centres, or between two: a saddle often parts two stable states. */
  private double[] scattered(Face face, List<double[]> centres, int trial) {
    double[] centre = centres.get(random.nextInt(centres.size()));
    if (trial % 7 == 0) {
      return Vectors.between(centre, centres.getLast(), random.nextDouble(-1, 1.5));
    }
    double spread = SPREADS[trial % SPREADS.length];
    double common = trial % 4 == 0 ? random.nextDouble(-spread, spread) : 0;
    return Vectors.of(
        centre.length,
        i ->
            centre[i]
                + (face.isLogarithmic(i) ? common : 0)
                + random.nextDouble(-spread, spread) * (common == 0 ? 1 : 0.2));
  }

  private boolean add(SteadyNewton newton, double[] state, int firstOnFace) {
    int largest =
        Vectors.indexOfLeast(Vectors.of(state.length, i -> -Math.abs(state[i]) / scales[i]));
    if (found.stream()
        .map(Found::state)
        .anyMatch(known -> isClose(known, state, largest) && isSame(known, state))) {
      return false;
    }
    boolean onLine = newton.isOnLine(state);
    if (onLine && found.subList(firstOnFace, found.size()).stream().anyMatch(Found::onLine)) {
      return false;
    }
    supports.add(Vectors.setOf(IntStream.range(0, state.length).filter(i -> state[i] != 0)));
    return found.add(new Found(state, onLine));
  }

  private boolean isClose(double[] known, double[] state, int i) {
    boolean nearZero = known[i] == 0 || !equations.isPopulation(i);
    return !(Math.abs(known[i] - state[i])
        > 1e-3 * Math.abs(known[i]) + (nearZero ? 1e-6 * scales[i] : 0));
  }

  /** Two states are one equilibrium if they are close, and what lies between them is steady too. */
  private boolean isSame(double[] known, double[] state) {
    boolean identical = true;
    for (int i = 0; i < state.length; i++) {
      double gap = Math.abs(known[i] - state[i]);
      if (!isClose(known, state, i)) {
        return false;
      }
      identical &=
          gap <= 1e-9 * Math.abs(known[i]) + (equations.isPopulation(i) ? 0 : 1e-12 * scales[i]);
    }
    return identical || equations.isSteady(Vectors.between(known, state, 0.382), parameters);
  }
}
