package org.trophic.charts;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.trophic.figure.Plot;

/** Clicks, pans and zooms a canvas, by the mouse and the keys. */
final class PlotGestures {
  private static final double ZOOM = 1.25;
  private static final int DRAG_THRESHOLD = 4;

  /** The pixels that an arrow key drags. */
  private static final int STEP = 30;

  private final PlotCanvas canvas;
  private Optional<Point> grip = Optional.empty();
  private boolean dragged;

  private PlotGestures(PlotCanvas canvas) {
    this.canvas = canvas;
  }

  static void attach(PlotCanvas canvas, Control area) {
    var gestures = new PlotGestures(canvas);
    area.addListener(SWT.MouseDown, gestures::grip);
    area.addListener(SWT.MouseMove, gestures::move);
    area.addListener(SWT.MouseUp, gestures::release);
    area.addListener(
        SWT.MouseVerticalWheel,
        event ->
            gestures.zoom(event.x, event.y, event.count > 0, (event.stateMask & SWT.MOD1) != 0));
    area.addListener(SWT.KeyDown, gestures::press);
  }

  private void grip(Event event) {
    grip = event.button == 1 ? Optional.of(new Point(event.x, event.y)) : Optional.empty();
    dragged = false;
  }

  private void move(Event event) {
    grip.ifPresent(
        from -> {
          dragged |= Math.hypot(event.x - from.x, event.y - from.y) > DRAG_THRESHOLD;
          if (dragged) {
            grip = Optional.of(new Point(event.x, event.y));
            drag(event.x - from.x, event.y - from.y, event);
          }
        });
  }

  private void release(Event event) {
    if (grip.isPresent() && !dragged) {
      Plot plot = canvas.seen();
      Viewport view = canvas.viewport();
      canvas.onClick.at(plot.x().value(view.x(event.x)), plot.y().value(view.y(event.y)));
    }
    grip = Optional.empty();
  }

  private void press(Event event) {
    if ((event.stateMask & (SWT.MOD1 | SWT.ALT)) != 0) {
      return;
    }
    Viewport view = canvas.viewport();
    switch (event.character == 0 ? event.keyCode : event.character) {
      case SWT.ARROW_LEFT -> drag(STEP, 0, event);
      case SWT.ARROW_RIGHT -> drag(-STEP, 0, event);
      case SWT.ARROW_UP -> drag(0, STEP, event);
      case SWT.ARROW_DOWN -> drag(0, -STEP, event);
      case '+', '=', '-', '>', '<' ->
          zoom(
              view.box().width() / 2,
              view.box().height() / 2,
              event.character != '-' && event.character != '<',
              event.character == '>' || event.character == '<');
      case '0', SWT.HOME -> {
        canvas.reset();
        canvas.onMoved.run();
      }
      default -> {}
    }
  }

  private void drag(int right, int down, Event event) {
    if (canvas.onDrag.isPresent() && (event.stateMask & SWT.SHIFT) == 0) {
      canvas.onDrag.get().at(right, down);
    } else {
      canvas.move(canvas.viewport().dragged(right, down));
    }
  }

  private void zoom(double x, double y, boolean in, boolean sideways) {
    double factor = in ? 1 / ZOOM : ZOOM;
    boolean onlyAcross = sideways && canvas.seen().frame() == Plot.Frame.PLAIN;
    canvas.move(canvas.viewport().zoomed(x, y, factor, onlyAcross ? 1 : factor));
  }
}
