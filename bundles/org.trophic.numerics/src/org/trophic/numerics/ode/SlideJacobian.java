package org.trophic.numerics.ode;

import java.util.Arrays;

/**
 * The Jacobian of a slide: the mean J of those of the sides, plus D W, where D holds the
 * derivatives of the mean rates by the weights, and W those of the weights by the state. As the
 * speed G f across the surfaces stays 0, G D W = -(G J + G'), with G' taken along the motion.
 */
final class SlideJacobian implements Dynamics.Function {
  /** The share of a step over which G' is found by a difference; it is 0 for a plane. */
  private static final double MOMENT = 1e-7;

  private final Slide slide;
  private final Field field;
  private final Step step;
  private final Dynamics.Jacobian ofSides;
  private final Blend blend;
  private final int[] jumping;
  private final double[][] slopes;
  private final double[] vector;
  private final double[] ahead;

  private SlideJacobian(Slide slide, Sides sides, Dynamics.Jacobian ofSides, Step step) {
    this.slide = slide;
    this.ofSides = ofSides;
    this.step = step;
    field = sides.field;
    blend = new Blend(slide.surfaces, ofSides.entries(), ofSides.rows().length);
    jumping =
        slide.surfaces.stream()
            .flatMapToInt(Surface::thresholds)
            .flatMap(k -> Arrays.stream(sides.switching.components(k)))
            .distinct()
            .toArray();
    vector = new double[step.start.length];
    ahead = new double[vector.length];
    slopes = new double[vector.length + field.lags.length + 1][slide.size];
  }

  /** It has the entries of the sides' Jacobian, and then a full row for each rate that jumps. */
  static Dynamics.Jacobian of(Slide slide, Sides sides, Dynamics.Jacobian ofSides, Step step) {
    var entries = new SlideJacobian(slide, sides, ofSides, step);
    int width = entries.slopes.length;
    int first = ofSides.rows().length;
    int[] rows = Arrays.copyOf(ofSides.rows(), first + entries.jumping.length * width);
    int[] columns = Arrays.copyOf(ofSides.columns(), rows.length);
    for (int added = 0; first + added < rows.length; added++) {
      rows[first + added] = entries.jumping[added / width];
      columns[first + added] = added % width;
    }
    return new Dynamics.Jacobian(rows, columns, entries);
  }

  @Override
  public void evaluate(double time, double[] state, double[] delayed, double[] results) {
    slide.rates(time, state, delayed, vector);
    blend.sample(time, state, delayed).mean(slide.weights, results);
    for (double[] column : slopes) {
      Arrays.fill(column, 0);
    }
    int first = ofSides.rows().length;
    for (int j = 0; j < slide.size; j++) {
      Normal normal = slide.surfaces.get(j).normal();
      for (int entry = 0; entry < first; entry++) {
        int place = Arrays.binarySearch(normal.components, ofSides.rows()[entry]);
        if (place >= 0 && Double.isFinite(results[entry])) {
          slopes[ofSides.columns()[entry]][j] += normal.slopes[place] * results[entry];
        }
      }
    }
    addTurning(time, state);
    for (double[] column : slopes) {
      slide.factors.solve(column);
    }
    Arrays.fill(results, first, results.length, 0);
    for (int j = 0; j < slide.size; j++) {
      slide.blend.direction(slide.weights, j, vector);
      for (int row = 0; row < jumping.length; row++) {
        for (int column = 0; vector[jumping[row]] != 0 && column < slopes.length; column++) {
          results[first + row * slopes.length + column] -= vector[jumping[row]] * slopes[column][j];
        }
      }
    }
  }

  private void addTurning(double time, double[] state) {
    double later = Math.max(time + MOMENT * step.size, Math.nextUp(time));
    double moment = later - time;
    for (int i = 0; i < ahead.length; i++) {
      ahead[i] = state[i] + moment * vector[i];
    }
    for (int j = 0; j < slide.size; j++) {
      Normal normal = slide.surfaces.get(j).normal();
      double[] before = normal.slopes.clone();
      double drift = normal.drift;
      normal.at(later, ahead, field.delayed(later, ahead));
      for (int place = 0; place < before.length; place++) {
        slopes[normal.components[place]][j] += (normal.slopes[place] - before[place]) / moment;
      }
      slopes[slopes.length - 1][j] += (normal.drift - drift) / moment;
    }
    // The caller's array of delayed values is the field's.
    field.delayed(time, state);
  }
}
