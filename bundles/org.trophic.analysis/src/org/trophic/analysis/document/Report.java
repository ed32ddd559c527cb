package org.trophic.analysis.document;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import org.trophic.analysis.Services;
import org.trophic.analysis.document.Block.Style;
import org.trophic.analysis.document.Block.Text;
import org.trophic.analysis.kept.Exhibit;
import org.trophic.analysis.kept.KeptFigure;
import org.trophic.data.write.AtomicFile;
import org.trophic.figure.draw.Figure;
import org.trophic.figure.draw.Page;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.syntax.FigureLine;
import org.trophic.solver.Monitor;
import org.trophic.solver.service.ModelSource;

/** A model's equations and values, and every figure that it keeps, in one file. */
public final class Report {
  /**
   * What the document says in the place of a figure.
   *
   * @param refused the figure lines that are bad input
   * @param failed those whose numerics broke off
   */
  public record Faults(List<Problem> refused, List<Problem> failed) {}

  private static final Page.Size LONE_PLOT = new Page.Size(150, OptionalDouble.of(72));

  private final List<Block> blocks = new ArrayList<>();
  private final List<Problem> refused = new ArrayList<>();
  private final List<Problem> failed = new ArrayList<>();

  private final ModelSource source;

  private Report(ModelSource source) {
    this.source = source;
  }

  /**
   * Checks a report's file name before any work is done for it.
   *
   * @throws ModelException unless it ends in .html or .pdf
   */
  public static Path checkName(Path file) {
    if (!Figure.hasEnding(file, ".html") && !Figure.hasEnding(file, ".pdf")) {
      throw new ModelException(file.toString(), "a report's name must end in .html or .pdf");
    }
    return file;
  }

  /**
   * Computes the figures and writes the file, even if some of them fail.
   *
   * @throws ModelException if the model is not valid, or the file cannot be written
   * @throws CancellationException if the monitor cancels; nothing is written then
   */
  public static Faults write(Services services, ModelSource source, Path file, Monitor monitor) {
    checkName(file);
    Model model = source.read(services.catalog());
    String title = ModelSource.title(model).replaceFirst("(?<=.)\\.trophic$", "");
    var report = new Report(source);
    report.add(Style.TITLE, title);
    report.blocks.addAll(ModelBlocks.of(source.text(), model));
    report.add(Style.SECTION, "Figures");
    List<FigureLine> lines = KeptFigure.lines(source);
    if (lines.isEmpty()) {
      report.add(Style.BODY, "The model keeps none. To add one, give it a line such as:");
      report.add(Style.COMMAND, FigureLine.written("A run", List.of("simulate")));
    }
    for (int i = 0; i < lines.size() && !monitor.isCancelled(); i++) {
      FigureLine line = lines.get(i);
      monitor.progress((double) i / lines.size());
      report.add(Style.HEADING, (i + 1) + ". " + line.title());
      report.add(Style.COMMAND, KeptFigure.command(line, source));
      try {
        report.add(
            line, KeptFigure.of(line, source).run(services, source, model, monitor::isCancelled));
      } catch (ModelException e) {
        report.refuse(line, e);
      }
    }
    if (monitor.isCancelled()) {
      throw new CancellationException();
    }
    AtomicFile.write(
        file,
        Figure.hasEnding(file, ".pdf")
            ? PdfWriter.write(title, report.blocks)
            : HtmlWriter.write(title, report.blocks).getBytes(StandardCharsets.UTF_8));
    return new Faults(List.copyOf(report.refused), List.copyOf(report.failed));
  }

  private void add(Style style, String text) {
    blocks.add(new Text(style, text));
  }

  /** A figure is painted here already, since its size may leave it no room. */
  private void add(FigureLine line, Exhibit exhibit) {
    if (!exhibit.completed()) {
      failed.add(
          line.span()
              .problem("the numerics of this figure broke off; the report shows what was found"));
      add(Style.FAULT, "The numerics broke off. This is what was found until then.");
    }
    exhibit
        .figure()
        .map(Report::sized)
        .ifPresent(figure -> blocks.add(new Block.Picture(figure, figure.svg())));
    exhibit.tables().forEach(table -> blocks.add(new Block.Tabular(table)));
    exhibit.notes().forEach(note -> add(Style.NOTE, withoutFolder(note)));
  }

  /** Where the model lies is no business of the report's readers. */
  private String withoutFolder(String message) {
    return source
        .file()
        .filter(Path::isAbsolute)
        .map(Path::getParent)
        .map(folder -> message.replace(folder + File.separator, ""))
        .orElse(message);
  }

  /** A lone plot of no chosen size is made low enough for two to share a page with their tables. */
  private static Figure sized(Figure figure) {
    Page page = figure.page();
    return figure.plots().size() == 1 && page.size().equals(Page.USUAL.size())
        ? new Figure(figure.plots(), new Page(LONE_PLOT, page.fontSize(), page.density()))
        : figure;
  }

  private void refuse(FigureLine line, ModelException cause) {
    for (Problem problem : cause.problems()) {
      Problem placed =
          problem.source().equals(source.name())
              ? problem
              : line.span().problem(problem.toString());
      refused.add(placed);
      add(
          Style.FAULT,
          "This figure could not be made. Line "
              + placed.line()
              + ": "
              + withoutFolder(placed.message()));
    }
  }
}
