package org.trophic.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Table;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.solver.Monitor;
import org.trophic.solver.Solver;
import org.trophic.solver.fit.ErrorModel;
import org.trophic.solver.fit.Experiment;
import org.trophic.solver.fit.Fitted;
import org.trophic.solver.fit.Observations;
import org.trophic.solver.fit.Profile;

/** The plots of a fit. */
public final class FitFigure {
  /** So many experiments are drawn at once. */
  public static final int PAGE = 12;

  static final String RESIDUAL = "standardized residual";

  private static final int MOST_PROFILES = 24;

  /** What can be drawn. */
  public enum Part {
    CURVES,
    PLANE,
    RESIDUALS,
    PROFILES;

    boolean suits(Model model, Choices choices) {
      return (this != PLANE || Observations.observable(model).size() > 1)
          && (this != PROFILES || choices.has(FitAnalysis.PROFILE));
    }
  }

  private FitFigure() {}

  /** Whatever the legends of a model's figure may hold. */
  static List<String> labels(Model model) {
    return Table.joined(
        DataPlots.labels(model),
        Observations.observable(model).stream()
            .flatMap(name -> Stream.of(name + Bands.CONFIDENCE, name + Bands.PREDICTION))
            .toList());
  }

  static void check(Model model, Choices choices) {
    for (Part part : choices.all(FitAnalysis.SHOW)) {
      if (!part.suits(model, choices)) {
        throw FitAnalysis.SHOW.refusal(
            part == Part.PLANE ? "a plane needs two series" : "for profiles, add --profile");
      }
    }
  }

  /** Of one item for each experiment, those that are drawn. */
  public static <T> List<T> page(List<T> all, Choices choices) {
    int first = PAGE * (choices.one(FitAnalysis.PAGE).orElse(1) - 1);
    if (first >= all.size()) {
      throw FitAnalysis.PAGE.refusal("the last is " + Math.ceilDiv(all.size(), PAGE));
    }
    return all.subList(first, Math.min(all.size(), first + PAGE));
  }

  public static List<Plot> plots(FitResult result, Choices choices, Monitor monitor) {
    List<Part> parts =
        choices.has(FitAnalysis.SHOW)
            ? choices.all(FitAnalysis.SHOW)
            : result.isOfSeveral()
                ? List.of(Part.CURVES, Part.PROFILES)
                : List.of(Part.CURVES, Part.PLANE, Part.PROFILES);
    List<Fitted> drawn = page(result.experiments(), choices);
    Solver solver = result.candidate().request().solver();
    Function<Fitted, DataPlots> run =
        each -> run(each.model(), each.experiment(), choices, solver, monitor);
    boolean logarithmic = result.errors() == ErrorModel.LOGNORMAL;
    var plots = new ArrayList<Plot>();
    for (Part part : parts.stream().distinct().toList()) {
      plots.addAll(
          switch (part) {
            case CURVES ->
                drawn.stream()
                    .map(
                        each ->
                            Bands.under(
                                titled(
                                    run.apply(each).series(logarithmic),
                                    result.data(),
                                    each.experiment()),
                                each.experiment().data(),
                                Bands.of(each, choices, monitor)))
                    .toList();
            case PLANE ->
                drawn.stream()
                    .flatMap(
                        each ->
                            run
                                .apply(each)
                                .plane()
                                .map(plot -> titled(plot, result.data(), each.experiment()))
                                .stream())
                    .toList();
            case RESIDUALS -> residuals(result);
            case PROFILES -> profiles(result, drawn);
          });
    }
    return plots;
  }

  /** The data over the runs of the model as it is. */
  public static List<Plot> guessed(Candidate candidate, Choices choices, Monitor monitor) {
    boolean logarithmic = FitAnalysis.errors(choices).getFirst() == ErrorModel.LOGNORMAL;
    return page(candidate.experiments(), choices).stream()
        .map(
            each -> {
              DataPlots run =
                  run(each.model(), each, choices, candidate.request().solver(), monitor);
              return titled(
                  run.plane()
                      .filter(any -> choices.all(FitAnalysis.SHOW).contains(Part.PLANE))
                      .orElseGet(() -> run.series(logarithmic)),
                  candidate.data(),
                  each);
            })
        .toList();
  }

  private static DataPlots run(
      Model model, Experiment experiment, Choices choices, Solver solver, Monitor monitor) {
    return DataPlots.of(model, experiment.data(), Bands.span(experiment, choices), solver, monitor);
  }

  private static Plot titled(Plot plot, Dataset data, Experiment experiment) {
    return experiment.label().isEmpty()
        ? plot
        : new Plot(data.title(experiment.label()), plot.x(), plot.y(), plot.layers());
  }

  /**
   * Against time, where streaks show a wrong model, and against the fit, where a fan shows wrong
   * errors.
   */
  private static List<Plot> residuals(FitResult result) {
    List<Fitted.Residual> all =
        result.experiments().stream().flatMap(each -> each.residuals().stream()).toList();
    List<String> names = Observations.observable(result.model());
    return List.of(
        residuals(
            "Residuals in time", Axis.of("time t"), all, names, each -> each.observed().time()),
        residuals(
            "Residuals by size",
            Axis.of("fitted value").logarithmic(result.errors() == ErrorModel.LOGNORMAL),
            all,
            names,
            Fitted.Residual::fitted));
  }

  private static Plot residuals(
      String title,
      Axis axis,
      List<Fitted.Residual> all,
      List<String> names,
      ToDoubleFunction<Fitted.Residual> across) {
    DoubleSummaryStatistics extent = all.stream().mapToDouble(across).summaryStatistics();
    var span = new Range(extent.getMin(), extent.getMax());
    var layers =
        new ArrayList<Layer>(
            List.of(
                level("", span, 0, Layer.Stroke.THIN),
                level("", span, -1.96, Layer.Stroke.DOTTED),
                level("", span, 1.96, Layer.Stroke.DOTTED)));
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      List<Fitted.Residual> own =
          DataPlots.sample(
              all.stream().filter(each -> each.observed().name().equals(name)).toList());
      if (!own.isEmpty()) {
        layers.add(
            new Layer.Points(
                name,
                own.stream().mapToDouble(across).toArray(),
                own.stream().mapToDouble(Fitted.Residual::standardized).toArray(),
                Colours.series(i),
                DataPlots.symbol(own, i)));
      }
    }
    return new Plot(title, axis, Axis.of(RESIDUAL), layers);
  }

  private static Layer level(String label, Range span, double height, Layer.Stroke stroke) {
    return new Layer.Line(
        label,
        new double[] {span.low(), span.high()},
        new double[] {height, height},
        Colours.GREY,
        stroke);
  }

  private static List<Plot> profiles(FitResult result, List<Fitted> drawn) {
    Set<String> labels =
        drawn.stream().map(each -> each.experiment().label()).collect(Collectors.toSet());
    return result.estimates().stream()
        .filter(
            each ->
                each.profile().isPresent()
                    && (each.experiment().isEmpty() || labels.contains(each.experiment())))
        .collect(
            Collectors.groupingBy(
                each -> each.estimate().name(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .limit(MOST_PROFILES)
        .map(FitFigure::profile)
        .toList();
  }

  /** The interval is where a curve lies below the dotted line. */
  private static Plot profile(List<FitResult.Estimated> namesakes) {
    var layers = new ArrayList<Layer>();
    var extent = new DoubleSummaryStatistics();
    boolean open = false;
    for (int i = 0; i < namesakes.size(); i++) {
      FitResult.Estimated each = namesakes.get(i);
      Profile profile = each.profile().orElseThrow();
      double[] values = profile.points().stream().mapToDouble(Profile.Point::value).toArray();
      double[] falls = profile.points().stream().mapToDouble(Profile.Point::fall).toArray();
      Arrays.stream(values).forEach(extent);
      open |= !profile.boundedBelow() || !profile.boundedAbove();
      layers.add(
          new Layer.Line(each.experiment(), values, falls, Colours.series(i), Colours.stroke(i)));
      layers.add(
          new Layer.Points(
              each.experiment(),
              new double[] {each.estimate().value()},
              new double[] {0},
              Colours.series(i),
              Layer.Symbol.DISC));
    }
    layers.add(
        level(
            "95% limit",
            new Range(extent.getMin(), extent.getMax()), Profile.LEVEL, Layer.Stroke.DOTTED));
    String name = namesakes.getFirst().estimate().name();
    return new Plot(
        "Profile of " + name + (open ? ": the interval is open" : ""),
        Axis.of(name).logarithmic(extent.getMin() > 0 && extent.getMax() > 30 * extent.getMin()),
        Axis.of("2 × fall in log-likelihood").showing(new Range(-0.3, 1.6 * Profile.LEVEL)),
        layers);
  }
}
