package org.trophic.analysis.kept;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.FigureStyle;
import org.trophic.analysis.Output;
import org.trophic.analysis.Request;
import org.trophic.analysis.Table;
import org.trophic.figure.draw.Figure;

/**
 * What an analysis has to show, held in memory.
 *
 * @param figure absent if there was nothing to draw; the notes then say why
 * @param completed whether the numerics succeeded
 */
public record Exhibit(
    Optional<Figure> figure, List<Table> tables, List<String> notes, boolean completed) {
  static Exhibit of(Analysis analysis, Request request) {
    var taker = new Taker();
    if (request.choices().has(Analysis.SET)) {
      request.model().warnings().forEach(warning -> taker.note("warning: " + warning.message()));
    }
    try {
      boolean completed = analysis.work.run(request, taker);
      analysis.omission(request).filter(note -> !taker.notes.contains(note)).ifPresent(taker::note);
      return new Exhibit(
          taker.figure, List.copyOf(taker.tables), List.copyOf(taker.notes), completed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Taker implements Output {
    private final List<String> notes = new ArrayList<>();
    private final List<Table> tables = new ArrayList<>();
    private Optional<Figure> figure = Optional.empty();

    @Override
    public Writer out() {
      return Writer.nullWriter();
    }

    @Override
    public void note(Object message) {
      notes.add(message.toString());
    }

    @Override
    public Runnable countCells(long before, long total, boolean always) {
      return () -> {};
    }

    @Override
    public boolean draws(Request request) {
      return true;
    }

    @Override
    public void draw(Request request, Supplier<Figure> drawn) {
      figure = Optional.of(FigureStyle.of(request.choices()).applyTo(drawn.get()));
    }

    @Override
    public void tabulate(Supplier<List<Table>> more, List<String> remarks) {
      more.get().stream().filter(table -> !table.rows().isEmpty()).forEach(tables::add);
      notes.addAll(remarks);
    }
  }
}
