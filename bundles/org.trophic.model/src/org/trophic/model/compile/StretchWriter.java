package org.trophic.model.compile;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.trophic.model.compile.Program.Instruction;
import org.trophic.model.expression.Operator;
import org.trophic.model.expression.SpecialFunctions;
import org.trophic.model.expression.Tabulated;

/**
 * Writes one stretch of a program as a hidden class. Only numbers and the names of {@link
 * Operator}s reach the generated code, so no model text can make it do anything but arithmetic.
 */
final class StretchWriter {
  private static final String HELPERS = Type.getInternalName(Kernel.class);

  // The local variables, beginning with the arguments.
  private static final int TIME = 1;
  private static final int STATE = 3;
  private static final int DELAYED = 4;
  private static final int PARAMETERS = 5;
  private static final int RESULTS = 6;
  private static final int SHARED = 7;
  private static final int LANES = 8;
  private static final int LANE = 9;
  private static final int FIRST_LOCAL = 10;

  private final Stretches plan;
  private final int stretch;
  private final boolean lanes;

  private final String parent;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final MethodVisitor code;

  /** In a loop over lanes, the local variable of each row, by its array and index. */
  private final Map<List<Integer>, Integer> rows = new LinkedHashMap<>();

  private StretchWriter(Stretches plan, int stretch, Class<?> type) {
    this.plan = plan;
    this.stretch = stretch;
    lanes = type == LaneKernel.class;

    parent = Type.getInternalName(type);
    writer.visit(Opcodes.V21, Opcodes.ACC_FINAL, parent + "Generated", null, parent, null);
    code =
        writer.visitMethod(0, "run", lanes ? "(D[[D[[D[[D[[D[[DI)V" : "(D[D[D[D[D[D)D", null, null);
  }

  /** A {@link Kernel} or a {@link LaneKernel} for a stretch. */
  static <T> T define(Stretches plan, int stretch, Class<T> type) {
    try {
      Class<? extends T> defined =
          MethodHandles.lookup()
              .defineHiddenClass(new StretchWriter(plan, stretch, type).write(), true)
              .lookupClass()
              .asSubclass(type);
      return Objects.requireNonNull(defined.getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private byte[] write() {
    if (lanes) {
      writeLoop();
    } else {
      writeBody();
    }
    code.visitInsn(lanes ? Opcodes.RETURN : Opcodes.DRETURN);
    code.visitMaxs(0, 0);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    return writer.toByteArray();
  }

  /**
   * The rows are fetched before the loop, by code that comes after it, when all of them are known.
   */
  private void writeLoop() {
    var fetch = new Label();
    var test = new Label();
    var end = new Label();
    code.visitJumpInsn(Opcodes.GOTO, fetch);
    code.visitLabel(test);
    code.visitVarInsn(Opcodes.ILOAD, LANE);
    code.visitVarInsn(Opcodes.ILOAD, LANES);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
    writeBody();
    code.visitIincInsn(LANE, 1);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(fetch);
    rows.forEach(
        (row, local) -> {
          code.visitVarInsn(Opcodes.ALOAD, row.get(0));
          code.visitLdcInsn(row.get(1));
          code.visitInsn(Opcodes.AALOAD);
          code.visitVarInsn(Opcodes.ASTORE, local);
        });
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, LANE);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(end);
  }

  /** All stores come last: the JIT cannot tell the arrays apart, and would load the state again. */
  private void writeBody() {
    List<Stretches.Action> computed =
        plan.actions(stretch).stream().filter(action -> action.result() < 0).toList();
    for (Stretches.Action action : computed) {
      Arrays.stream(plan.inputs(action)).forEach(this::load);
      operate(plan.instructions[action.position()].operator());
      code.visitVarInsn(Opcodes.DSTORE, local(action.position()));
    }
    computed.stream()
        .filter(action -> plan.sharedSlot[action.position()] >= 0)
        .forEach(action -> store(SHARED, plan.sharedSlot[action.position()], action.position()));
    List<Stretches.Action> stored =
        plan.actions(stretch).stream().filter(action -> action.result() >= 0).toList();
    stored.forEach(action -> store(RESULTS, action.result(), action.position()));
    if (!lanes) {
      code.visitInsn(Opcodes.DCONST_0);
      // A comparison would hide that a value is unknown.
      Stream<Stretches.Action> lookups =
          computed.stream()
              .filter(action -> plan.instructions[action.position()].operator() == Operator.LOOKUP);
      for (Stretches.Action action : Stream.concat(stored.stream(), lookups).toList()) {
        load(action.position());
        code.visitInsn(Opcodes.DADD);
      }
    }
  }

  private int local(int position) {
    return FIRST_LOCAL + 2 * plan.placeOf(position);
  }

  private void load(int position) {
    Instruction instruction = plan.instructions[position];
    switch (instruction.operator()) {
      case CONSTANT -> code.visitLdcInsn(instruction.value());
      case TIME -> code.visitVarInsn(Opcodes.DLOAD, TIME);
      case STATE -> read(STATE, (int) instruction.value());
      case DELAYED, PLACE -> read(DELAYED, (int) instruction.value());
      case PARAMETER -> read(PARAMETERS, (int) instruction.value());
      default -> {
        if (plan.stretchOf(position) == stretch) {
          code.visitVarInsn(Opcodes.DLOAD, local(position));
        } else {
          read(SHARED, plan.sharedSlot[position]);
        }
      }
    }
  }

  private void read(int array, int index) {
    element(array, index);
    code.visitInsn(Opcodes.DALOAD);
  }

  private void store(int array, int index, int position) {
    element(array, index);
    load(position);
    code.visitInsn(Opcodes.DASTORE);
  }

  private void element(int array, int index) {
    if (lanes) {
      int next = FIRST_LOCAL + 2 * plan.length + rows.size();
      code.visitVarInsn(Opcodes.ALOAD, rows.computeIfAbsent(List.of(array, index), row -> next));
      code.visitVarInsn(Opcodes.ILOAD, LANE);
    } else {
      code.visitVarInsn(Opcodes.ALOAD, array);
      code.visitLdcInsn(index);
    }
  }

  private void operate(Operator operator) {
    switch (operator) {
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case LESS -> call(HELPERS, "less", operator);
      case LESS_OR_EQUAL -> call(HELPERS, "lessOrEqual", operator);
      case EQUAL -> call(HELPERS, "equal", operator);
      case IF -> call(HELPERS, "choose", operator);
      case LOOKUP, PIECE, MAP -> {
        String tables = Type.getDescriptor(Tabulated[].class);
        String name = operator.name().toLowerCase(Locale.ROOT);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitFieldInsn(Opcodes.GETFIELD, parent, "tables", tables);
        code.visitMethodInsn(
            Opcodes.INVOKESTATIC,
            HELPERS,
            name,
            "(" + "D".repeat(operator.arity()) + tables + ")D",
            false);
      }
      case ERF, ERFC, BESSELJ, BESSELY, BESSELI ->
          call(
              Type.getInternalName(SpecialFunctions.class),
              operator.name().toLowerCase(Locale.ROOT),
              operator);
      default -> call("java/lang/Math", operator.name().toLowerCase(Locale.ROOT), operator);
    }
  }

  private void call(String owner, String name, Operator operator) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, owner, name, "(" + "D".repeat(operator.arity()) + ")D", false);
  }
}
