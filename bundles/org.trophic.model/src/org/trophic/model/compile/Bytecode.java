package org.trophic.model.compile;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.trophic.model.compile.Program.Instruction;
import org.trophic.model.expression.Operator;

/**
 * A program as hidden classes. Only numbers and the names of {@link Operator}s reach the generated
 * code, so no model text can make it do anything but arithmetic.
 */
final class Bytecode {
  /** The JIT skips methods over 8,000 bytes. An instruction or a result takes at most 36. */
  private static final int STRETCH = 200;

  private static final String KERNEL = Type.getInternalName(Kernel.class);
  private static final int TIME = 1;
  private static final int STATE = 3;
  private static final int DELAYED = 4;
  private static final int PARAMETERS = 5;
  private static final int RESULTS = 6;
  private static final int SHARED = 7;
  private static final int FIRST_LOCAL = 8;

  /** Computes an instruction, or stores its value as the result with the given index. */
  private record Action(int position, int result) {}

  final Kernel[] kernels;
  final int sharedSize;
  final double smallestSafeState;

  private final Instruction[] instructions;
  private final List<Action> actions = new ArrayList<>();
  private final int[] actionOf;
  private final int[] sharedSlot;

  Bytecode(Program program) {
    instructions = program.instructions;
    actionOf = new int[instructions.length];
    sharedSlot = new int[instructions.length];
    schedule(program.results);
    sharedSize = assignSharedSlots();
    smallestSafeState = Underflow.smallestSafeState(program);
    kernels =
        IntStream.range(0, Math.max(1, Math.ceilDiv(actions.size(), STRETCH)))
            .mapToObj(this::define)
            .toArray(Kernel[]::new);
  }

  private void schedule(int[] results) {
    int next = 0;
    for (int result = 0; result < results.length; result++) {
      for (; next <= results[result]; next++) {
        if (instructions[next].operator().arity() > 0) {
          actionOf[next] = actions.size();
          actions.add(new Action(next, -1));
        }
      }
      actions.add(new Action(results[result], result));
    }
  }

  private int assignSharedSlots() {
    Arrays.fill(sharedSlot, -1);
    int count = 0;
    for (int index = 0; index < actions.size(); index++) {
      for (int used : inputs(actions.get(index))) {
        boolean computed = instructions[used].operator().arity() > 0;
        if (computed && actionOf[used] / STRETCH != index / STRETCH && sharedSlot[used] < 0) {
          sharedSlot[used] = count++;
        }
      }
    }
    return count;
  }

  private int[] inputs(Action action) {
    Instruction instruction = instructions[action.position()];
    return action.result() >= 0
        ? new int[] {action.position()}
        : IntStream.range(0, instruction.operator().arity()).map(instruction::operand).toArray();
  }

  private Kernel define(int stretch) {
    var writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V21, Opcodes.ACC_FINAL, KERNEL + "Generated", null, KERNEL, null);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, KERNEL, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    writeStretch(writer.visitMethod(0, "run", "(D[D[D[D[D[D)D", null, null), stretch);
    try {
      Class<?> type =
          MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true).lookupClass();
      return type.asSubclass(Kernel.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private void writeStretch(MethodVisitor code, int stretch) {
    var stored = new ArrayList<Action>();
    for (Action action :
        actions.subList(stretch * STRETCH, Math.min(actions.size(), (stretch + 1) * STRETCH))) {
      int position = action.position();
      if (action.result() >= 0) {
        stored.add(action);
        continue;
      }
      for (int input : inputs(action)) {
        load(code, input, stretch);
      }
      operate(code, instructions[position].operator());
      code.visitVarInsn(Opcodes.DSTORE, local(position));
      if (sharedSlot[position] >= 0) {
        element(code, SHARED, sharedSlot[position]);
        load(code, position, stretch);
        code.visitInsn(Opcodes.DASTORE);
      }
    }
    // Results are stored last: the JIT cannot tell the arrays apart, and would load the state
    // again.
    code.visitInsn(Opcodes.DCONST_0);
    for (Action action : stored) {
      element(code, RESULTS, action.result());
      load(code, action.position(), stretch);
      code.visitInsn(Opcodes.DUP2_X2);
      code.visitInsn(Opcodes.DASTORE);
      code.visitInsn(Opcodes.DADD);
    }
    code.visitInsn(Opcodes.DRETURN);
    code.visitMaxs(0, 0);
  }

  private int local(int position) {
    return FIRST_LOCAL + 2 * (actionOf[position] % STRETCH);
  }

  private void load(MethodVisitor code, int position, int stretch) {
    Instruction instruction = instructions[position];
    switch (instruction.operator()) {
      case CONSTANT -> code.visitLdcInsn(instruction.value());
      case TIME -> code.visitVarInsn(Opcodes.DLOAD, TIME);
      case STATE -> read(code, STATE, (int) instruction.value());
      case DELAYED, PLACE -> read(code, DELAYED, (int) instruction.value());
      case PARAMETER -> read(code, PARAMETERS, (int) instruction.value());
      default -> {
        if (actionOf[position] / STRETCH == stretch) {
          code.visitVarInsn(Opcodes.DLOAD, local(position));
        } else {
          read(code, SHARED, sharedSlot[position]);
        }
      }
    }
  }

  private static void read(MethodVisitor code, int array, int index) {
    element(code, array, index);
    code.visitInsn(Opcodes.DALOAD);
  }

  private static void element(MethodVisitor code, int array, int index) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    code.visitLdcInsn(index);
  }

  private static void operate(MethodVisitor code, Operator operator) {
    switch (operator) {
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case LESS -> call(code, KERNEL, "less", operator);
      case LESS_OR_EQUAL -> call(code, KERNEL, "lessOrEqual", operator);
      case EQUAL -> call(code, KERNEL, "equal", operator);
      case IF -> call(code, KERNEL, "choose", operator);
      default -> call(code, "java/lang/Math", operator.name().toLowerCase(Locale.ROOT), operator);
    }
  }

  private static void call(MethodVisitor code, String owner, String name, Operator operator) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, owner, name, "(" + "D".repeat(operator.arity()) + ")D", false);
  }
}
