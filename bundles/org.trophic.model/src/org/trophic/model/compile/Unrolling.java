package org.trophic.model.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trophic.model.compile.Program.Instruction;
import org.trophic.model.expression.Operator;

/**
 * Writes out stages of a Runge-Kutta step on some rates as one program, so that their values stay
 * in registers. What no stage changes is computed once.
 *
 * <p>The program's state is the rates of the earlier stages but stage 0. Its delayed values are the
 * start, the rates there and the step, and then each stage's delayed values and time. Its results
 * are the rates of its stages, the sums, and a number that is 0 unless a population was negative.
 */
final class Unrolling {
  private final Program rates;
  private final Unrolled.Plan plan;
  private final int dimension;
  private final Map<Instruction, Integer> positions = new LinkedHashMap<>();
  private final List<int[]> stages = new ArrayList<>();
  private final int size;
  private int negative;

  private Unrolling(Program rates, Unrolled.Plan plan) {
    this.rates = rates;
    this.plan = plan;
    dimension = rates.size();
    size = leaf(Operator.DELAYED, 2 * dimension);
    negative = leaf(Operator.CONSTANT, 0);
  }

  static Program of(Program rates, Unrolled.Plan plan) {
    return new Unrolling(rates, plan).program();
  }

  private Program program() {
    stages.add(each(i -> leaf(Operator.DELAYED, dimension + i)));
    while (stages.size() < plan.first()) {
      stages.add(each(i -> leaf(Operator.STATE, (stages.size() - 1) * dimension + i)));
    }
    IntStream.Builder results = IntStream.builder();
    for (double[] weights : plan.weights()) {
      int[] state = each(i -> add(Operator.ADD, leaf(Operator.DELAYED, i), sum(weights, i)));
      for (int i : plan.populations().stream().toArray()) {
        negative =
            add(
                Operator.ADD,
                negative,
                add(Operator.SUBTRACT, state[i], add(Operator.ABS, state[i], 0)));
      }
      stages.add(
          ratesAt(state, 2 * dimension + 1 + (stages.size() - plan.first()) * (plan.delays() + 1)));
      Arrays.stream(stages.getLast()).forEach(results);
    }
    for (double[] weights : plan.sums()) {
      Arrays.stream(each(i -> sum(weights, i))).forEach(results);
    }
    results.add(negative);
    return new Program(
        positions.keySet().toArray(Instruction[]::new), results.build().toArray(), rates.tables);
  }

  private int[] each(IntUnaryOperator position) {
    return IntStream.range(0, dimension).map(position).toArray();
  }

  /** The step times a weighted sum of one component's rates. */
  private int sum(double[] weights, int component) {
    int sum = -1;
    for (int stage = 0; stage < weights.length; stage++) {
      if (weights[stage] != 0) {
        int term =
            add(
                Operator.MULTIPLY,
                leaf(Operator.CONSTANT, weights[stage]),
                stages.get(stage)[component]);
        sum = sum < 0 ? term : add(Operator.ADD, sum, term);
      }
    }
    return add(Operator.MULTIPLY, size, sum);
  }

  /** Copies the rates for a state, with the delayed values and the time from an index on. */
  private int[] ratesAt(int[] state, int past) {
    int[] copies = new int[rates.instructions.length];
    for (int k = 0; k < copies.length; k++) {
      Instruction old = rates.instructions[k];
      int arity = old.operator().arity();
      copies[k] =
          switch (old.operator()) {
            case STATE -> state[(int) old.value()];
            case DELAYED -> leaf(Operator.DELAYED, past + old.value());
            case TIME -> leaf(Operator.DELAYED, past + plan.delays());
            default ->
                position(
                    new Instruction(
                        old.operator(),
                        arity > 0 ? copies[old.a()] : 0,
                        arity > 1 ? copies[old.b()] : 0,
                        arity > 2 ? copies[old.c()] : 0,
                        old.value()));
          };
    }
    return each(i -> copies[rates.results[i]]);
  }

  private int leaf(Operator operator, double value) {
    return position(new Instruction(operator, 0, 0, 0, value));
  }

  private int add(Operator operator, int a, int b) {
    return position(new Instruction(operator, a, b, 0, 0));
  }

  private int position(Instruction instruction) {
    return positions.computeIfAbsent(instruction, added -> positions.size());
  }
}
