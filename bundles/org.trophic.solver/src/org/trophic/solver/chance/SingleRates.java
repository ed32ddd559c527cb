package org.trophic.solver.chance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.chance.Processes;

/**
 * The rates of many processes, each by itself. Rates that differ only in their states and numbers
 * share one piece of code, so a network of any size compiles a few, and those are soon warm.
 */
final class SingleRates implements Processes.Rates {
  private final Evaluator[] evaluators;
  private final int[][] states;
  private final double[][] numbers;
  private final double[][] gathered;
  private final double[] result = new double[1];

  SingleRates(Laws laws) {
    List<Expression> rates = laws.processRates();
    evaluators = new Evaluator[rates.size()];
    states = new int[rates.size()][];
    numbers = new double[rates.size()][];
    gathered = new double[rates.size()][];
    var algebra = new Algebra(laws.definition.algebra());
    var compiled = new HashMap<Expression, Evaluator>();
    var rooms = new HashMap<Integer, double[]>();
    for (int k = 0; k < evaluators.length; k++) {
      var read = new ArrayList<Integer>();
      var values = new ArrayList<Double>();
      Expression shape =
          algebra.substitute(
              rates.get(k),
              leaf ->
                  switch (leaf.operator()) {
                    case STATE -> algebra.leaf(Operator.STATE, append(read, leaf.index()));
                    case PARAMETER ->
                        algebra.leaf(
                            Operator.PARAMETER, append(values, laws.parameters[leaf.index()]));
                    case CONSTANT -> algebra.leaf(Operator.PARAMETER, append(values, leaf.value()));
                    default -> leaf;
                  });
      evaluators[k] = compiled.computeIfAbsent(shape, key -> new Program(List.of(key)).compiled());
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
  public double of(int process, double time, double[] state) {
    double[] own = gathered[process];
    for (int slot = 0; slot < own.length; slot++) {
      own[slot] = state[states[process][slot]];
    }
    evaluators[process].evaluate(time, own, own, numbers[process], result);
    return result[0];
  }
}
