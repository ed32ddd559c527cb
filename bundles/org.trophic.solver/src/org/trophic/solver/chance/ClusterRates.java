package org.trophic.solver.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.chance.Processes;

/**
 * The rates of many processes, a cluster at a time. Clusters that differ only in their states and
 * numbers share one piece of code, so a network of any size compiles a few, and those are soon
 * warm.
 */
final class ClusterRates implements Processes.Rates {
  private final Evaluator[] evaluators;
  private final int[][] states;
  private final double[][] numbers;
  private final double[][] gathered;

  ClusterRates(Laws laws, int[][] clusters) {
    List<Expression> rates = laws.processRates();
    evaluators = new Evaluator[clusters.length];
    states = new int[clusters.length][];
    numbers = new double[clusters.length][];
    gathered = new double[clusters.length][];
    var algebra = new Algebra(laws.definition.algebra());
    var compiled = new HashMap<List<Expression>, Evaluator>();
    var rooms = new HashMap<Integer, double[]>();
    for (int k = 0; k < clusters.length; k++) {
      var read = new ArrayList<Integer>();
      var values = new ArrayList<Double>();
      List<Expression> shape =
          algebra.substitute(
              Arrays.stream(clusters[k]).mapToObj(rates::get).toList(),
              leaf ->
                  switch (leaf.operator()) {
                    case STATE -> algebra.leaf(Operator.STATE, append(read, leaf.index()));
                    case PARAMETER ->
                        algebra.leaf(
                            Operator.PARAMETER, append(values, laws.parameters[leaf.index()]));
                    case CONSTANT ->
                        leaf.holdsTable()
                            ? leaf
                            : algebra.leaf(Operator.PARAMETER, append(values, leaf.value()));
                    default -> leaf;
                  });
      evaluators[k] = compiled.computeIfAbsent(shape, key -> new Program(key).compiled());
      states[k] = read.stream().mapToInt(Integer::intValue).toArray();
      numbers[k] = values.stream().mapToDouble(Double::doubleValue).toArray();
      gathered[k] = rooms.computeIfAbsent(read.size(), double[]::new);
    }
  }

  private static <T> int append(List<T> list, T item) {
    list.add(item);
    return list.size() - 1;
  }

  @Override
  public void of(int cluster, double time, double[] state, double[] rates) {
    double[] own = gathered[cluster];
    int[] read = states[cluster];
    for (int slot = 0; slot < own.length; slot++) {
      own[slot] = state[read[slot]];
    }
    evaluators[cluster].evaluate(time, own, own, numbers[cluster], rates);
  }
}
