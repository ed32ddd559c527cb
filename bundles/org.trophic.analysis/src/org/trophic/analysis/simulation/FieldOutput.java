package org.trophic.analysis.simulation;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.trophic.data.write.AtomicFile;
import org.trophic.data.write.CsvWriter;
import org.trophic.data.write.Json;
import org.trophic.figure.draw.Animation;
import org.trophic.figure.draw.Figure;
import org.trophic.model.ModelException;
import org.trophic.model.Range;
import org.trophic.solver.Recording;

/** One destination of {@code --fields}, chosen by the ending of its name. */
final class FieldOutput implements AutoCloseable {
  /** Stands for the command's own table. */
  static final Path TABLED = Path.of("-");

  private static final int MOST_PANELS = 4;

  /** An animation's frames are kept until the range of its colours is known. */
  private static final long MOST_KEPT_VALUES = 100_000_000;

  private final Path file;
  private final FieldFiles format;
  private final AtomicFile out;
  private final Writer writer;
  private final List<double[]> frames = new ArrayList<>();
  private final List<Json> series = new ArrayList<>();

  FieldOutput(Path file, FieldFiles format) {
    this.file = file;
    this.format = format;
    out = new AtomicFile(file);
    writer = new BufferedWriter(new OutputStreamWriter(out.stream(), StandardCharsets.UTF_8));
  }

  static Path named(String name) {
    Path file = Path.of(name);
    if (!file.equals(TABLED)
        && Stream.of(".csv", ".vtk", ".gif").noneMatch(ending -> Figure.hasEnding(file, ending))) {
      throw new ModelException(file.toString(), "fields go to a .csv, .vtk or .gif file");
    }
    return file;
  }

  /** Into how many intervals the run is cut, unless the user says otherwise. */
  int usualIntervals() {
    return Figure.hasEnding(file, ".gif") ? 60 : 10;
  }

  Recording.Rows rows() {
    if (Figure.hasEnding(file, ".csv")) {
      return format.byNode(new CsvWriter(writer, format.header())::accept);
    }
    return snapshot -> {
      if (Figure.hasEnding(file, ".vtk")) {
        Path numbered =
            Path.of(
                file.toString()
                    .replaceFirst(
                        "(?i)\\.vtk$", String.format(Locale.ROOT, "-%04d.vtk", series.size())));
        AtomicFile.write(numbered, format.vtk(snapshot));
        series.add(new Json().with("name", numbered.getFileName()).with("time", snapshot[0]));
        frames.clear();
      } else if ((long) frames.size() * snapshot.length > MOST_KEPT_VALUES) {
        throw new ModelException(
            file.toString(), "too many frames for an animation; give a larger --every");
      }
      frames.add(snapshot.clone());
    };
  }

  /**
   * A VTK file of the given name holds the last snapshot, and NAME.series lists them all for
   * ParaView.
   */
  void commit() throws IOException {
    if (!series.isEmpty()) {
      writer.write(format.vtk(frames.getLast()));
      AtomicFile.write(
          Path.of(file + ".series"),
          new Json().with("file-series-version", "1.0").with("files", series).toString());
    } else if (!frames.isEmpty()) {
      var maps = new HeatMaps(format.grid());
      List<Range> ranges = maps.ranges(frames);
      Animation.write(
          frames.stream()
              .map(frame -> new Figure(maps.plots(format.model(), frame, ranges, MOST_PANELS))),
          out.stream());
    }
    writer.flush();
    out.commit();
  }

  @Override
  public void close() {
    out.close();
  }
}
