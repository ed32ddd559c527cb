package org.trophic.figure.draw;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.trophic.figure.Colours;
import org.trophic.figure.Plot;
import org.trophic.model.ModelException;

/** Plots side by side, two to a row, as they go into a file. */
public record Figure(List<Plot> plots) {
  private static final int HEIGHT = 480;

  /** PNG files have twice as many pixels each way, which is about 300 to the inch across a page. */
  private static final int MAGNIFICATION = 2;

  public Figure(Plot plot) {
    this(List.of(plot));
  }

  /**
   * Checks a figure's file name before any work is done for it.
   *
   * @throws ModelException unless it ends in .svg or .png
   */
  public static Path checkName(Path file) {
    if (!hasEnding(file, ".svg") && !hasEnding(file, ".png")) {
      throw new ModelException(file.toString(), "a figure's name must end in .svg or .png");
    }
    return file;
  }

  public static boolean hasEnding(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** The content of a file of this name. */
  public byte[] bytesFor(Path file) {
    checkName(file);
    return hasEnding(file, ".svg")
        ? svg().getBytes(StandardCharsets.UTF_8)
        : ImageSurface.png(image(MAGNIFICATION).image);
  }

  public String svg() {
    var surface = new SvgSurface(width(), height());
    paint(surface);
    return surface.finish();
  }

  ImageSurface image(int magnification) {
    var surface = new ImageSurface(width(), height(), magnification);
    paint(surface);
    return surface;
  }

  private int width() {
    return plots.size() == 1 ? 800 : 1200;
  }

  private int height() {
    return HEIGHT * Math.ceilDiv(plots.size(), 2);
  }

  private void paint(Surface surface) {
    new Box(0, 0, width(), height()).fill(surface, Colours.PAPER);
    double each = (double) width() / Math.min(2, plots.size());
    for (int i = 0; i < plots.size(); i++) {
      PlotPainter.paint(plots.get(i), new Box(i % 2 * each, i / 2 * HEIGHT, each, HEIGHT), surface);
    }
  }
}
