package org.trophic.model.compile;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** A program as generated code. */
final class Bytecode {
  /** The JIT skips methods over 8,000 bytes. An instruction or a result takes at most 36. */
  private static final int STRETCH = 200;

  /** The JIT vectorises only loops that it can unroll, which it stops doing near 10 operations. */
  private static final int LANE_STRETCH = 6;

  final Kernel[] kernels;
  final LaneKernel[] laneKernels;
  final int sharedSize;
  final double smallestSafeState;
  final Map<Unrolled.Plan, Unrolled.Shared> unrolled = new ConcurrentHashMap<>();

  Bytecode(Program program, boolean forLanes) {
    var plan = new Stretches(program, forLanes ? LANE_STRETCH : STRETCH);
    sharedSize = plan.sharedSize;
    smallestSafeState = Underflow.smallestSafeState(program);
    kernels =
        IntStream.range(0, forLanes ? 0 : plan.count())
            .mapToObj(stretch -> StretchWriter.define(plan, stretch, Kernel.class))
            .toArray(Kernel[]::new);
    laneKernels =
        IntStream.range(0, forLanes ? plan.count() : 0)
            .mapToObj(stretch -> StretchWriter.define(plan, stretch, LaneKernel.class))
            .toArray(LaneKernel[]::new);
    Arrays.stream(kernels).forEach(kernel -> kernel.tables = program.tables);
    Arrays.stream(laneKernels).forEach(kernel -> kernel.tables = program.tables);
  }
}
