package org.trophic.solver.stability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.numerics.linear.SparseMatrix;
import org.trophic.numerics.linear.SparseVector;
import org.trophic.numerics.spectrum.SparseSystem;
import org.trophic.numerics.spectrum.Validity;

/**
 * Where the entries of a model's {@link LinkedJacobian} stand.
 *
 * @param components the state that each delay reads
 */
record Partials(int size, int[] components, int links, int[] rows, int[] columns, Program entries) {
  static Optional<Partials> of(DefinedModel model) {
    Definition definition = model.definition();
    return model
        .programs()
        .linkedJacobian()
        .map(
            linked ->
                new Partials(
                    definition.states().size(),
                    definition.delayedStates(),
                    linked.links(),
                    linked.jacobian().rows(),
                    linked.jacobian().columns(),
                    linked.jacobian().entries()));
  }

  /**
   * What an entry is the derivative by, if nothing changes with time: a state, a link as its row,
   * or else -1.
   */
  int unknown(int entry) {
    int column = columns[entry];
    int time = size + components.length;
    return column < size
        ? column
        : column < time
            ? components[column - size]
            : column == time ? -1 : size + column - time - 1;
  }

  /** The linear system for the values of the entries. */
  SparseSystem system(double[] values, double[] lags, Validity validity) {
    return new SparseSystem(
        matrix(values, false, size + links),
        matrix(values, true, components.length),
        components,
        lags,
        validity,
        links);
  }

  /** The derivatives by the delayed values, or else by the states and links. */
  private SparseMatrix matrix(double[] values, boolean delayed, int width) {
    var all = new SparseVector[size + links];
    var sum = new SparseVector.Sum(width);
    Arrays.fill(all, sum.take());
    for (int entry = 0; entry < values.length && width > 0; entry++) {
      int delay = columns[entry] - size;
      if (delayed == (delay >= 0 && delay < components.length) && unknown(entry) >= 0) {
        sum.add(delayed ? delay : unknown(entry), values[entry]);
      }
      if (entry + 1 == values.length || rows[entry + 1] != rows[entry]) {
        all[rows[entry]] = sum.take();
      }
    }
    return new SparseMatrix(List.of(all), width);
  }
}
