package org.trophic.model.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trophic.model.compile.Program.Instruction;

/**
 * A program cut into stretches that are short enough for the JIT, with slots for the values that
 * pass between them.
 */
final class Stretches {
  /** Computes an instruction, or stores its value as the result with the given index. */
  record Action(int position, int result) {}

  final Instruction[] instructions;
  final int length;
  final int sharedSize;

  /** For each instruction, its slot, or -1. */
  final int[] sharedSlot;

  private final List<Action> actions = new ArrayList<>();
  private final int[] actionOf;

  Stretches(Program program, int length) {
    this.length = length;
    instructions = program.instructions;
    actionOf = new int[instructions.length];
    sharedSlot = new int[instructions.length];
    int next = 0;
    for (int result = 0; result < program.results.length; result++) {
      for (; next <= program.results[result]; next++) {
        if (instructions[next].operator().arity() > 0) {
          actionOf[next] = actions.size();
          actions.add(new Action(next, -1));
        }
      }
      actions.add(new Action(program.results[result], result));
    }
    sharedSize = assignSharedSlots();
  }

  private int assignSharedSlots() {
    Arrays.fill(sharedSlot, -1);
    int count = 0;
    for (int index = 0; index < actions.size(); index++) {
      for (int used : inputs(actions.get(index))) {
        if (instructions[used].operator().arity() > 0
            && stretchOf(used) != index / length
            && sharedSlot[used] < 0) {
          sharedSlot[used] = count++;
        }
      }
    }
    return count;
  }

  int count() {
    return Math.max(1, Math.ceilDiv(actions.size(), length));
  }

  List<Action> actions(int stretch) {
    return actions.subList(stretch * length, Math.min(actions.size(), (stretch + 1) * length));
  }

  int stretchOf(int position) {
    return actionOf[position] / length;
  }

  /** An instruction's place within its stretch. */
  int placeOf(int position) {
    return actionOf[position] % length;
  }

  int[] inputs(Action action) {
    Instruction instruction = instructions[action.position()];
    return action.result() >= 0
        ? new int[] {action.position()}
        : IntStream.range(0, instruction.operator().arity()).map(instruction::operand).toArray();
  }
}
