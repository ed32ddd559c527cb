package org.trophic.solver.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Draft;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.kernel.GaussRule;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.simulation.Memories;
import org.trophic.solver.simulation.ModelDynamics;

/**
 * An added flow that draws each conserved total to the level at which it starts (Baumgarte 1972).
 * At that level it vanishes, so equilibria and cycles there are the model's own, but they are now
 * isolated. It is in proportion to each population, so every face stays invariant.
 *
 * <p>Weights and levels can depend on the model's parameters. They are further parameters of the
 * derived model: for each total its level and the share of each of its kernels, then a weight and a
 * strength for each member.
 */
final class Pull {
  /** The integrals of what is in transit are sums over this many Gauss points. */
  private static final int POINTS = 8;

  /** Of a longer sum, only the first terms and the last are written. */
  private static final int MOST_NAMED = 24;

  /**
   * The states in a total, and the lags and the kernels that hold a part of it.
   *
   * @param empty whether they all start at 0; a pull in proportion to them would then be none
   */
  record Shape(
      List<Integer> members, List<Integer> transits, List<Integer> kernels, boolean empty) {
    boolean isInTransit() {
      return !transits.isEmpty() || !kernels.isEmpty();
    }
  }

  final List<Shape> shapes;

  private final DefinedModel model;
  private final Totals totals;

  /** The most that the totals leave room for in each state. */
  private final double[] room;

  private final double[] sizes;
  private final double pace;

  Pull(DefinedModel model) {
    this.model = model;
    totals = new Totals(model);
    double[] starts = model.startValues();
    List<double[]> weights = List.copyOf(totals.weights.values());
    shapes = weights.stream().map(weight -> shape(weight, starts)).toList();
    sizes = new double[weights.size()];
    Arrays.setAll(
        sizes, k -> size(weights.get(k), shapes.get(k).empty ? totals.reference : starts));
    room =
        Vectors.of(
            starts.length,
            i ->
                IntStream.range(0, sizes.length)
                    .mapToDouble(k -> sizes[k] / Math.abs(weights.get(k)[i]))
                    .filter(Double::isFinite)
                    .min()
                    .orElse(totals.reference[i]));
    double turnover = weights.isEmpty() ? 0 : totals.pace(room) / 20;
    // The sums over Gauss points are not exact, and a gentle pull makes little of their error.
    double gentle =
        shapes.stream().noneMatch(Shape::isInTransit)
            ? Double.POSITIVE_INFINITY
            : 0.05 / new ModelDynamics(model).reach();
    // In discrete time a firm pull would overshoot.
    double damped = model.definition().isDiscrete() ? 0.5 / sizes.length : gentle;
    pace = Math.min(damped, turnover > 0 ? turnover : 1);
  }

  private Shape shape(double[] weight, double[] starts) {
    List<Integer> transits = where(totals.lags.size(), lag -> totals.isInTransit(weight, lag));
    return new Shape(
        where(weight.length, i -> weight[i] != 0),
        transits,
        where(
            totals.kernels.size(),
            kernel -> totals.share(weight, kernel, model.parameterValues()) != 0),
        size(weight, starts) == 0);
  }

  private static List<Integer> where(int count, IntPredicate condition) {
    return IntStream.range(0, count).filter(condition).boxed().toList();
  }

  private static double size(double[] weight, double[] state) {
    return IntStream.range(0, state.length).mapToDouble(i -> Math.abs(weight[i] * state[i])).sum();
  }

  /** The added parameters for a model with other values; the pull is multiplied by a factor. */
  double[] parameters(DefinedModel valued, double factor) {
    DoubleStream.Builder added = DoubleStream.builder();
    Arrays.stream(totals.reference).forEach(added);
    List<double[]> weights = totals.weightsAt(valued.parameterValues());
    for (int k = 0; k < shapes.size(); k++) {
      double[] weight = weights.get(k);
      added.add(level(shapes.get(k), weight, valued));
      shapes
          .get(k)
          .kernels()
          .forEach(kernel -> added.add(totals.share(weight, kernel, valued.parameterValues())));
      for (int i : shapes.get(k).members()) {
        double strength = pace * weight[i] * room[i] / sizes[k] / sizes[k];
        added.add(weight[i]);
        added.add(
            factor == 0
                ? 0
                : factor * (isInProportion(shapes.get(k), i) ? strength : strength * room[i]));
      }
    }
    return added.build().toArray();
  }

  private double level(Shape shape, double[] weight, DefinedModel valued) {
    return Vectors.dot(weight, Memories.starts(valued, valued.centre()))
        + shape.transits().stream().mapToDouble(lag -> totals.inTransit(weight, lag, valued)).sum()
        + shape.kernels().stream()
            .mapToDouble(
                kernel ->
                    totals.share(weight, kernel, valued.parameterValues())
                        * totals.kernels.get(kernel).held(valued))
            .sum();
  }

  private boolean isInProportion(Shape shape, int state) {
    return !shape.empty() && model.definition().states().get(state).isPopulation();
  }

  /** Whether the totals are at their levels, given by how much each falls short. */
  boolean isLevel(double[] shortfalls) {
    return Vectors.all(sizes.length, k -> Math.abs(shortfalls[k]) < 1e-7 * sizes[k]);
  }

  /**
   * Adds the parameters to a draft, with the totals' shortfalls as outputs, and gives the pull on
   * each of the original's states.
   */
  List<Expression> write(Draft draft, IntUnaryOperator place) {
    Algebra algebra = draft.algebra;
    var pulls = new ArrayList<>(Collections.nCopies(room.length, algebra.constant(0)));
    List<Expression> reference =
        Stream.generate(draft::parameter).limit(shapes.isEmpty() ? 0 : room.length).toList();
    for (Shape shape : shapes) {
      Expression shortfall = draft.parameter();
      for (int kernel : shape.kernels()) {
        shortfall =
            algebra.subtract(
                shortfall,
                algebra.multiply(
                    draft.parameter(),
                    totals.kernels.get(kernel).held(draft, place, GaussRule.of(POINTS))));
      }
      var strengths = new ArrayList<Expression>();
      for (int i : shape.members()) {
        Expression state = algebra.leaf(Operator.STATE, place.applyAsInt(i));
        Expression amount = state;
        for (int lag : shape.transits()) {
          amount = algebra.add(amount, transit(draft, i, totals.lags.get(lag), reference, place));
        }
        shortfall = algebra.subtract(shortfall, algebra.multiply(draft.parameter(), amount));
        strengths.add(
            algebra.multiply(
                draft.parameter(), isInProportion(shape, i) ? state : algebra.constant(1)));
      }
      draft.output(shortfall);
      for (int i : shape.members()) {
        pulls.set(
            i, algebra.add(pulls.get(i), algebra.multiply(strengths.removeFirst(), shortfall)));
      }
    }
    return pulls;
  }

  /** One state's share in the integral of h over a lag. */
  private Expression transit(
      Draft draft, int state, Expression lag, List<Expression> reference, IntUnaryOperator place) {
    Algebra algebra = draft.algebra;
    Definition definition = model.definition();
    GaussRule rule = GaussRule.of(POINTS);
    Expression sum = algebra.constant(0);
    for (int point = 0; point < POINTS; point++) {
      Expression ago = algebra.multiply(algebra.constant(rule.nodes()[point]), lag);
      Expression rate =
          algebra.substitute(
              definition.rates().get(state),
              leaf ->
                  switch (leaf.operator()) {
                    case STATE -> reference.get(leaf.index());
                    case TIME -> definition.from();
                    case DELAYED -> {
                      Definition.Delay delay = definition.delays().get(leaf.index());
                      yield delay.isFixed() && delay.lag() == lag
                          ? draft.delayed(place.applyAsInt(delay.state()), ago)
                          : delay.integral().filter(each -> each.value().isFixed()).isPresent()
                              ? draft.moved(leaf, place)
                              : reference.get(delay.state());
                    }
                    default -> leaf;
                  });
      sum = algebra.add(sum, algebra.multiply(algebra.constant(rule.weights()[point]), rate));
    }
    return algebra.multiply(lag, sum);
  }

  /**
   * Each total in words, with those of its numbers that are the same at its own and other values.
   */
  List<String> descriptions(DefinedModel valued) {
    List<double[]> weights = totals.weightsAt(valued.parameterValues());
    List<double[]> own = totals.weightsAt(model.parameterValues());
    var descriptions = new ArrayList<String>();
    for (int k = 0; k < shapes.size(); k++) {
      List<String> words = describe(shapes.get(k), weights.get(k), valued);
      List<String> typical = describe(shapes.get(k), own.get(k), model);
      String names = String.join(", ", shapes.get(k).members().stream().map(this::name).toList());
      descriptions.add(
          words.equals(typical)
              ? String.join("", words)
              : words.getFirst().equals(typical.getFirst())
                  ? words.getFirst() + " (at a level that changes over the range)"
                  : "a sum of " + names + " (with weights that change over the range)");
    }
    return descriptions;
  }

  private String name(int state) {
    return model.definition().states().get(state).name();
  }

  /** The sum, and what follows it. */
  private List<String> describe(Shape shape, double[] unscaled, DefinedModel valued) {
    double[] weight = Vectors.times(1 / unscaled[shape.members().getFirst()], unscaled);
    var sum = new StringBuilder();
    List<Integer> members = shape.members();
    for (int i : members) {
      if (members.size() > MOST_NAMED && i > members.get(2) && i < members.getLast()) {
        sum.append(i == members.get(3) ? " + ..." : "");
        continue;
      }
      String factor = (Numbers.brief(Math.abs(weight[i])) + " ").replaceFirst("^1 ", "");
      sum.append(weight[i] < 0 ? " - " : " + ").append(factor).append(name(i));
    }
    return List.of(
        sum.substring(3),
        !shape.isInTransit()
            ? " = " + Numbers.rounded(level(shape, weight, valued), 8)
            : " with what is in transit through the delay");
  }
}
