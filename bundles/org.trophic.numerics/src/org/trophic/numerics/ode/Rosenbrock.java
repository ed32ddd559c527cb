package org.trophic.numerics.ode;

/**
 * Rodas5P (Steinebach, BIT 63, 2023): linearly implicit, L-stable, of order 5 with quartic dense
 * output. One factorisation and nine evaluations a step, and no Newton iteration that could fail.
 */
final class Rosenbrock implements Stepper {
  private static final double GAMMA = 0.21193756319429014;
  private static final double[] TIMES = {
    0, 0.6358126895828704, 0.4095798393397535, 0.9769306725060716, 0.4288403609558664, 1, 1, 1
  };
  private static final double[] TIME_WEIGHTS = {
    GAMMA, -0.42387512638858027, -0.3384627126235924, 1.8046452872882734, 2.325825639765069, 0, 0, 0
  };

  /** The last two stages, and the result, each add the stage before to the previous argument. */
  private static final double[][] ARGUMENTS = {
    {},
    {3.0},
    {2.849394379747939, 0.45842242204463923},
    {-6.954028509809101, 2.489845061869568, -10.358996098473584},
    {2.8029986275628964, 0.5072464736228206, -0.3988312541770524, -0.04721187230404641},
    {
      -7.502846399306121,
      2.561846144803919,
      -11.627539656261098,
      -0.18268767659942256,
      0.030198172008377946
    }
  };

  private static final double[][] COUPLINGS = {
    {},
    {-14.155112264123755},
    {-17.97296035885952, -2.859693295451294},
    {147.12150275711716, -1.41221402718213, 71.68940251302358},
    {165.43517024871676, -0.4592823456491126, 42.90938336958603, -5.961986721573306},
    {
      24.854864614690072,
      -3.0009227002832186,
      47.4931110020768,
      5.5814197821558125,
      -0.6610691825249471
    },
    {
      30.91273214028599,
      -3.1208243349937974,
      77.79954646070892,
      34.28646028294783,
      -19.097331116725623,
      -28.087943162872662
    },
    {
      37.80277123390563,
      -3.2571969029072276,
      112.26918849496327,
      66.9347231244047,
      -40.06618937091002,
      -54.66780262877968,
      -9.48861652309627
    }
  };

  private static final double[][] DENSE = {
    {
      25.948786856663858,
      -2.5579724845846235,
      10.433815404888879,
      -2.3679251022685204,
      0.524948541321073,
      1.1241088310450404,
      0.4272876194431874,
      -0.17202221070155493
    },
    {
      -9.91568850695171,
      -0.9689944594115154,
      3.0438037242978453,
      -24.495224566215796,
      20.176138334709044,
      15.98066361424651,
      -6.789040303419874,
      -6.710236069923372
    },
    {
      11.419903575922262,
      2.8879645146136994,
      72.92137995996029,
      80.12511834622643,
      -52.072871366152654,
      -59.78993625266729,
      -0.15582684282751913,
      4.883087185713722
    }
  };

  /** By about this factor the stages amplify a rounding error in the rates. */
  private static final double AMPLIFICATION = 16;

  private final Field field;
  private final Tolerance tolerance;
  private Linearisation linearisation;
  private final double[][] stages;
  private final double[] argument;
  private final double[] defect;

  Rosenbrock(Field field, Tolerance tolerance, Dynamics.Jacobian jacobian) {
    this.field = field;
    this.tolerance = tolerance;
    linearisation = new Linearisation(field, jacobian);
    argument = new double[field.dynamics.dimension()];
    defect = new double[argument.length];
    stages = new double[TIMES.length][argument.length];
  }

  @Override
  public int order() {
    return 5;
  }

  /** How many explicit steps one of these costs, roughly. */
  double cost() {
    return 4 + linearisation.cost() / 6;
  }

  @Override
  public double response(int component, double size) {
    return AMPLIFICATION / (1 / size + Math.abs(linearisation.diagonal[component]));
  }

  @Override
  public double attempt(Step step) {
    double h = step.size;
    linearisation = linearisation.inForce();
    linearisation.factor(step, 1 / (GAMMA * h));
    System.arraycopy(step.startRates, 0, stages[0], 0, argument.length);
    for (int stage = 0; stage < stages.length; stage++) {
      if (stage > 0) {
        for (int i = 0; i < argument.length; i++) {
          argument[i] =
              stage < ARGUMENTS.length
                  ? step.start[i] + combination(ARGUMENTS[stage], i)
                  : argument[i] + stages[stage - 1][i];
        }
        field.rates(step.time + TIMES[stage] * h, argument, stages[stage]);
      }
      for (int i = 0; i < argument.length; i++) {
        stages[stage][i] +=
            combination(COUPLINGS[stage], i) / h
                + h * TIME_WEIGHTS[stage] * linearisation.timeDerivative[i];
      }
      linearisation.factors.solve(stages[stage]);
    }
    double[] estimate = stages[stages.length - 1];
    for (int i = 0; i < argument.length; i++) {
      step.end[i] = argument[i] + estimate[i];
      step.setQuartic(
          i, combination(DENSE[0], i), combination(DENSE[1], i), combination(DENSE[2], i));
    }
    field.rates(step.time + h, step.end, step.endRates);
    return Math.max(tolerance.norm(estimate, step), errorInTheMiddle(step));
  }

  /**
   * A stiff component can be right at both ends of a long step and wrong between them. The defect
   * of the polynomial, through the step's matrix, measures that.
   */
  private double errorInTheMiddle(Step step) {
    for (int i = 0; i < argument.length; i++) {
      argument[i] = step.value(i, 0.5);
    }
    field.rates(step.time + step.size / 2, argument, defect);
    double[][] c = step.coefficients;
    for (int i = 0; i < argument.length; i++) {
      defect[i] -= (c[1][i] + c[2][i] + 0.75 * c[3][i] + 0.5 * c[4][i]) / step.size;
    }
    linearisation.factors.solve(defect);
    return tolerance.norm(defect, step) / 4;
  }

  @Override
  public void interpolate(Step step) {
    // The attempt has done so.
  }

  private double combination(double[] weights, int component) {
    double sum = 0;
    for (int stage = 0; stage < weights.length; stage++) {
      sum += weights[stage] * stages[stage][component];
    }
    return sum;
  }

  @Override
  public boolean isImplicit() {
    return true;
  }
}
