package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.trophic.model.ModelException;
import org.trophic.model.compile.Program;
import org.trophic.model.compile.Watchlist;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.expression.Threshold;
import org.trophic.model.expression.TooLargeException;

/**
 * The conditions of a model's events, with their thresholds held on either side, as in {@link
 * Branches}. These programs have one more parameter for each threshold.
 *
 * @param watchlist the thresholds' functions, with the thresholds within them held
 * @param conditions one for each event; 0 for a timed one
 */
public record Triggers(List<Threshold> thresholds, Watchlist watchlist, Program conditions) {
  private static final Map<Programs, Triggers> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  public static Triggers of(DefinedModel model) {
    try {
      return KNOWN.computeIfAbsent(model.programs(), programs -> find(programs.definition()));
    } catch (TooLargeException e) {
      throw new ModelException(model.source(), "with their derivatives, " + e.getMessage());
    }
  }

  /** The condition of each event as it is written; 0 for a timed one. */
  public static Program written(DefinedModel model) {
    return model.programs().derive("conditions", algebra -> written(algebra, model.definition()));
  }

  private static List<Expression> written(Algebra algebra, Definition definition) {
    return definition.events().stream()
        .map(event -> event.condition().orElse(algebra.constant(0)))
        .toList();
  }

  private static Triggers find(Definition definition) {
    var algebra = new Algebra(definition.algebra());
    List<Expression> conditions = written(algebra, definition);
    List<Threshold> thresholds =
        Threshold.within(algebra, conditions).stream()
            .filter(each -> each.kind() != Threshold.Kind.KINK)
            .toList();
    var owners = new HashMap<Expression, Integer>();
    IntStream.range(0, thresholds.size())
        .forEach(
            k ->
                thresholds.get(k).nodes().stream()
                    .filter(node -> node.operator().isStep())
                    .forEach(node -> owners.put(node, k)));
    var roots = new ArrayList<>(conditions);
    thresholds.forEach(threshold -> roots.add(threshold.function()));
    var images = new HashMap<Expression, Expression>();
    for (Expression node : Expression.inOrder(roots)) {
      int k = owners.getOrDefault(node, -1);
      images.put(
          node,
          k < 0
              ? algebra.rebuilt(node, images)
              : thresholds
                  .get(k)
                  .branch(
                      algebra,
                      node,
                      node.operands(),
                      algebra.leaf(Operator.PARAMETER, definition.parameters().size() + k)));
    }
    List<Expression> held = roots.stream().map(images::get).toList();
    return new Triggers(
        thresholds,
        Watchlist.of(
            algebra,
            held.subList(conditions.size(), held.size()),
            definition.states().size(),
            definition.delays().size()),
        new Program(held.subList(0, conditions.size())));
  }
}
