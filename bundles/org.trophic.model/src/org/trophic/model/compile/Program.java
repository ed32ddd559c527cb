package org.trophic.model.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.model.expression.Curve;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.expression.Raster;
import org.trophic.model.expression.Tabulated;

/**
 * Expressions flattened to a list of instructions, each after its operands. Threads may share it.
 */
public final class Program {
  /**
   * Operands are positions in the list; unused ones are 0. A leaf's index is its value, and so is a
   * curve's.
   */
  record Instruction(Operator operator, int a, int b, int c, double value) {
    int operand(int slot) {
      return slot == 0 ? a : slot == 1 ? b : c;
    }
  }

  /**
   * Editing a value in a model's text makes the same programs again; they reuse code that the JIT
   * has warmed.
   */
  private static final Map<List<List<?>>, Bytecode> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  private static final int MOST_RECENT = 64;

  final Instruction[] instructions;
  final int[] results;
  final Tabulated[] tables;
  private @Nullable Bytecode bytecode;

  public Program(List<Expression> roots) {
    List<Expression> nodes = Expression.inOrder(roots);
    var positions = new HashMap<Expression, Integer>();
    var list = new ArrayList<Instruction>();
    var held = new ArrayList<Tabulated>();
    for (Expression node : nodes) {
      int[] operands = new int[3];
      for (int slot = 0; slot < node.operands().size(); slot++) {
        operands[slot] = positions.get(node.operand(slot));
      }
      positions.put(node, list.size());
      double value = node.holdsTable() ? held.size() : node.value();
      list.add(new Instruction(node.operator(), operands[0], operands[1], operands[2], value));
      if (node.holdsTable()) {
        held.add(node.table());
      }
    }
    tables = held.toArray(Tabulated[]::new);
    instructions = list.toArray(Instruction[]::new);
    results = roots.stream().mapToInt(positions::get).toArray();
  }

  Program(Instruction[] instructions, int[] results, Tabulated[] tables) {
    this.instructions = instructions;
    this.tables = tables;
    this.results = results;
  }

  /** The same, with every value that it looks up as a further result. */
  Program withLookups() {
    IntStream lookups =
        IntStream.range(0, instructions.length)
            .filter(i -> instructions[i].operator() == Operator.LOOKUP);
    return new Program(
        instructions, IntStream.concat(Arrays.stream(results), lookups).toArray(), tables);
  }

  /** The curve that an instruction reads. */
  Curve curve(Instruction reader) {
    return (Curve) tables[(int) instructions[reader.b()].value()];
  }

  Raster raster(Instruction reader) {
    return (Raster) tables[(int) instructions[reader.c()].value()];
  }

  /** How many results it has. */
  public int size() {
    return results.length;
  }

  /** A fast evaluator. The bytecode is made on the first call. */
  public Evaluator compiled() {
    return new CompiledEvaluator(this, bytecode());
  }

  /**
   * Stages of a step on these rates, once all runs together have taken enough steps; counts so many
   * more.
   */
  public Optional<Unrolled> unrolled(Unrolled.Plan plan, int steps, double[] parameters) {
    Bytecode own = bytecode();
    return own.unrolled
        .computeIfAbsent(plan, key -> new Unrolled.Shared())
        .after(steps, this, plan)
        .map(code -> new Unrolled(code, own, plan, size(), parameters));
  }

  private synchronized Bytecode bytecode() {
    Bytecode code = bytecode;
    if (code == null) {
      code = recentOrNew(false);
      bytecode = code;
    }
    return code;
  }

  /** An evaluator for up to {@code width} cases at once. */
  public Lanes lanes(int width) {
    return new Lanes(recentOrNew(true), width);
  }

  private Bytecode recentOrNew(boolean forLanes) {
    synchronized (RECENT) {
      Bytecode code =
          RECENT.computeIfAbsent(
              List.of(
                  List.of(instructions),
                  Arrays.stream(results).boxed().toList(),
                  List.of(tables),
                  List.of(forLanes)),
              key -> new Bytecode(this, forLanes));
      if (RECENT.size() > MOST_RECENT) {
        RECENT.remove(RECENT.keySet().iterator().next());
      }
      return code;
    }
  }

  /** An evaluator that costs nothing to make, for programs that run a few times. */
  public Evaluator interpreted() {
    return new CarefulEvaluator(this);
  }

  /** The results of one evaluation, for a program without delays. */
  public double[] values(double time, double[] state, double[] parameters) {
    return values(time, state, state, parameters);
  }

  /** The same at a place in a habitat. */
  public double[] values(double time, double[] state, double[] place, double[] parameters) {
    double[] values = new double[size()];
    interpreted().evaluate(time, state, place, parameters, values);
    return values;
  }
}
