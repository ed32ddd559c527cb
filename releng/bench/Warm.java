import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.model.definition.ModelReader;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Cycle;
import org.trophic.solver.Grid;
import org.trophic.solver.Monitor;
import org.trophic.solver.Recording;
import org.trophic.solver.Root;
import org.trophic.solver.Sampling;
import org.trophic.solver.Scan;
import org.trophic.solver.Settings;
import org.trophic.solver.Solver;
import org.trophic.solver.Sweep;
import org.trophic.solver.service.SolverService;
import org.trophic.solver.service.TableFiles;

/**
 * Times the solver service. Each line of input is a job: KIND MODEL TOLERANCE SIZE THREADS SECONDS.
 * It is repeated for that many seconds. The answer is the median time of the later half of the
 * repeats and the steps taken; the numbers computed go to result.txt.
 */
public final class Warm {
  private static final Solver SOLVER = new SolverService();
  private static final int MOST_ROWS = 20_000;

  private final List<double[]> rows = new ArrayList<>();
  private long steps;

  public static void main(String[] arguments) throws Exception {
    var input = new BufferedReader(new InputStreamReader(System.in));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      new Warm().answer(line.split(" "));
    }
  }

  private void answer(String[] job) throws Exception {
    Model model =
        new ModelReader(Map.of(), TableFiles::new).read(job[1], Files.readString(Path.of(job[1])));
    Settings settings = Settings.DEFAULT.withTolerance(Double.parseDouble(job[2]));
    int size = Integer.parseInt(job[3]);
    // Like the peers, work on one thread is timed by the processor's clock.
    LongSupplier clock =
        List.of("sweep", "fields", "ensemble").contains(job[0])
            ? System::nanoTime
            : ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime;
    var times = new ArrayList<Long>();
    long end = System.nanoTime() + (long) (1e9 * Double.parseDouble(job[5]));
    do {
      rows.clear();
      long start = clock.getAsLong();
      switch (job[0]) {
        case "run" -> simulate(model, settings, new Recording.Every(size, this::keep));
        case "sweep" -> sweep(model, settings, size, Integer.parseInt(job[4]));
        case "ensemble" -> ensemble(model, settings, size, Integer.parseInt(job[4]));
        case "branch" -> branches(model, () -> !rows.isEmpty());
        case "cycle" -> cycle(model);
        case "branches" -> branches(model, Monitor.NONE);
        case "heap" -> heap(model, settings.withResolution(size - 1));
        default -> fields(model, settings.withResolution(size - 1));
      }
      times.add(clock.getAsLong() - start);
    } while (System.nanoTime() < end);
    Files.write(Path.of("result.txt"), rows.stream().map(Warm::text).toList());
    List<Long> later = times.stream().skip(times.size() / 2).sorted().toList();
    System.out.println(later.get(later.size() / 2) / 1e9 + " " + steps);
  }

  private static String text(double[] row) {
    return Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  private void keep(double[] row) {
    rows.add(Arrays.copyOfRange(row, 1, row.length));
  }

  private void simulate(Model model, Settings settings, Recording recording) {
    steps = SOLVER.simulate(model, settings, List.of(recording), Monitor.NONE).effort().steps();
  }

  private void ensemble(Model model, Settings settings, int runs, int threads) {
    simulate(
        model,
        settings.withSampling(new Sampling(1, true, runs, threads)),
        new Recording.Every(model.until() / 100, this::keep));
  }

  private void sweep(Model model, Settings settings, int side, int threads) {
    var axes =
        List.of(
            new Sweep.Axis("r", 7.5, 14, side, false),
            new Sweep.Axis("alpha", 0.1, 5, side, false));
    var sweep = new Sweep(axes, List.of(Sweep.Measure.FINAL), settings);
    SOLVER.sweep(
        model,
        sweep,
        LongStream.range(0, sweep.cells()).iterator(),
        threads,
        cell -> {
          if (rows.size() < MOST_ROWS) {
            rows.add(cell.results().stream().mapToDouble(Double.class::cast).toArray());
          }
        },
        Monitor.NONE);
  }

  /** Keeps the period, and the size of each multiplier. */
  private void cycle(Model model) {
    Cycle cycle = SOLVER.cycle(model, Monitor.NONE).cycle().orElseThrow();
    DoubleStream sizes = cycle.multipliers().stream().mapToDouble(Root::modulus);
    rows.add(DoubleStream.concat(DoubleStream.of(cycle.period()), sizes).toArray());
  }

  /** Keeps the Hopf points as the growing diagram shows them. */
  private void branches(Model model, Monitor monitor) {
    SOLVER.bifurcations(
        model,
        List.of(new Scan("alpha", new Range(0.01, 10))),
        false,
        partial ->
            partial.points().stream()
                .filter(point -> point.type() == Bifurcation.Type.HOPF)
                .forEach(point -> rows.add(new double[] {point.values().getFirst()})),
        monitor);
  }

  /** Keeps the bytes that are in use at the last row, beyond those in use before the run. */
  private void heap(Model model, Settings settings) {
    long before = bytesInUse();
    Recording.Rows measure = row -> rows.add(new double[] {bytesInUse() - before});
    simulate(model, settings, new Recording.At(List.of(model.until()), measure));
  }

  private static long bytesInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** Keeps each node's place and its two fields at the end. */
  private void fields(Model model, Settings settings) {
    Grid grid = SOLVER.grid(model, settings);
    int nodes = grid.size();
    Recording.Rows byNode =
        row ->
            IntStream.range(0, nodes)
                .mapToObj(
                    i -> new double[] {grid.x()[i], grid.y()[i], row[1 + i], row[1 + nodes + i]})
                .forEach(rows::add);
    simulate(
        model, settings, new Recording.Fields(new Recording.At(List.of(model.until()), byNode)));
  }
}
