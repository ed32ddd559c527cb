package org.trophic.solver.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.linear.Vectors;

/**
 * A model's rates with some of their parts set at random. An identity that holds then holds at any
 * time, whereas samples of the time would miss a short pulse or a late change.
 */
public final class FreedRates {
  private final DefinedModel model;
  private final String name;
  private final List<Expression> parts;

  private FreedRates(DefinedModel model, String name, Predicate<Expression> freed) {
    this.model = model;
    this.name = name;
    parts = Expression.inOrder(model.definition().rates()).stream().filter(freed).toList();
  }

  /** Frees every function of the time alone. */
  public static FreedRates ofForcing(DefinedModel model) {
    return new FreedRates(model, "forcing", FreedRates::isForcing);
  }

  /** Frees the conditions on the states too. */
  static FreedRates ofSwitches(DefinedModel model) {
    return new FreedRates(
        model, "switches", node -> isForcing(node) || isCondition(node) && !node.isFixed());
  }

  private static boolean isForcing(Expression node) {
    return switch (node.operator()) {
      case TIME, NEGATE, ADD, SUBTRACT, MULTIPLY, DIVIDE, IF -> false;
      default -> node.uses(Operator.TIME) && !node.dependsOnState();
    };
  }

  private static boolean isCondition(Expression node) {
    return node.operator().isStep() && node.operands().size() == 2;
  }

  public Program rates() {
    return parts.isEmpty()
        ? model.programs().rates()
        : model.programs().derive(List.of("freed", name), this::freed);
  }

  public Program roundingErrors() {
    Function<Algebra, List<Expression>> errors =
        algebra -> new Calculus(algebra).roundingErrors(freed(algebra));
    return parts.isEmpty()
        ? model.programs().roundingErrors()
        : model.programs().derive(List.of("freed rounding", name), errors);
  }

  /** The parameters of these programs: the model's, then a value for each part. */
  public double[] parameters(double[] own, SplittableRandom random) {
    return Vectors.append(
        own,
        parts.stream()
            .mapToDouble(part -> isCondition(part) ? random.nextInt(2) : random.nextDouble())
            .toArray());
  }

  private List<Expression> freed(Algebra algebra) {
    int first = model.definition().parameters().size();
    return withLeaves(algebra, model.definition().rates(), parts, Operator.PARAMETER, first);
  }

  /** Formulas in which some parts have become leaves of a kind, numbered on from a first. */
  public static List<Expression> withLeaves(
      Algebra algebra, List<Expression> roots, List<Expression> parts, Operator kind, int first) {
    var images = new HashMap<Expression, Expression>();
    parts.forEach(part -> images.put(part, algebra.leaf(kind, first + images.size())));
    for (Expression node : Expression.inOrder(roots)) {
      images.putIfAbsent(node, algebra.rebuilt(node, images));
    }
    return roots.stream().map(images::get).toList();
  }
}
