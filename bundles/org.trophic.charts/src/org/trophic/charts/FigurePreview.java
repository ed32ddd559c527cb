package org.trophic.charts;

import java.io.ByteArrayInputStream;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.trophic.figure.draw.Figure;
import org.trophic.ui.Theme;

/** A figure's file as a sheet of paper, as large as there is room for. */
final class FigurePreview extends Canvas {
  private Optional<Image> image = Optional.empty();

  FigurePreview(Composite parent) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    addListener(SWT.Paint, event -> image.ifPresent(shown -> paint(event.gc, shown)));
    addListener(SWT.Dispose, event -> image.ifPresent(Image::dispose));
  }

  /** For any thread. It has twice the room's pixels each way, for dense screens. */
  static ImageData render(Figure figure, Point room) {
    double perMillimetre = Math.min(room.x / figure.width(), room.y / figure.height());
    return new ImageData(
        new ByteArrayInputStream(figure.png(Math.max(10, 2 * 25.4 * perMillimetre))));
  }

  void show(ImageData rendered) {
    image.ifPresent(Image::dispose);
    image = Optional.of(new Image(getDisplay(), rendered));
    redraw();
  }

  private void paint(GC graphics, Image shown) {
    Rectangle size = shown.getBounds();
    double scale = Math.min((getSize().x - 2.0) / size.width, (getSize().y - 2.0) / size.height);
    int width = (int) Math.max(1, scale * size.width);
    int height = (int) Math.max(1, scale * size.height);
    int left = (getSize().x - width) / 2;
    int top = (getSize().y - height) / 2;
    graphics.setInterpolation(SWT.HIGH);
    graphics.drawImage(shown, 0, 0, size.width, size.height, left, top, width, height);
    graphics.setForeground(Theme.quiet());
    graphics.drawRectangle(left - 1, top - 1, width + 1, height + 1);
  }
}
