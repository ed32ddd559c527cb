package org.trophic.solver.stability;

import java.util.Arrays;

/**
 * Where the entries of a model's Jacobian stand in the {@link Derivatives} of a face.
 *
 * @param sources for each of those, the model's entry; -1 on the diagonal where it has none
 */
record FacePattern(int[] starts, int[] columns, int[] sources) {
  /** For a model without links, and the states and delays of the face, ascending. */
  static FacePattern of(Partials model, int[] states, int[] delays) {
    int[] starts = new int[states.length + 1];
    int[] columns = new int[model.rows().length + states.length];
    int[] sources = new int[columns.length];
    int count = 0;
    for (int row = 0, entry = 0; row < states.length; row++) {
      columns[count] = row;
      sources[count++] = -1;
      for (; entry < model.rows().length && model.rows()[entry] <= states[row]; entry++) {
        int own = model.columns()[entry];
        boolean present = own < model.size();
        int place =
            present
                ? Arrays.binarySearch(states, own)
                : Arrays.binarySearch(delays, own - model.size());
        if (model.rows()[entry] == states[row] && place >= 0) {
          int at = own == states[row] ? starts[row] : count++;
          columns[at] = present ? place : states.length + place;
          sources[at] = entry;
        }
      }
      starts[row + 1] = count;
    }
    return new FacePattern(starts, Arrays.copyOf(columns, count), Arrays.copyOf(sources, count));
  }

  /**
   * The entries in the face's coordinates.
   *
   * @param stretches the derivative of each state, and then each delayed value, by its coordinate
   * @param bends what each rate's own entry loses as its stretch changes
   */
  double[] values(double[] plain, double[] stretches, double[] bends) {
    double[] values = new double[columns.length];
    for (int row = 0; row < bends.length; row++) {
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        values[at] =
            sources[at] < 0 ? 0 : plain[sources[at]] * stretches[columns[at]] / stretches[row];
      }
      values[starts[row]] -= bends[row];
    }
    return values;
  }
}
