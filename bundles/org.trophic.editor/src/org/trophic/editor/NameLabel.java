package org.trophic.editor;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.trophic.figure.math.Typeset;
import org.trophic.ui.MathPane;
import org.trophic.ui.Theme;

/** A slider's name: as it is typed, until it has been typeset. */
final class NameLabel extends Canvas {
  private final String plain;
  private Optional<Typeset> typeset = Optional.empty();

  NameLabel(Composite parent, String plain) {
    super(parent, SWT.NONE);
    this.plain = plain;
    addListener(SWT.Paint, this::paint);
  }

  void show(Typeset name) {
    typeset = Optional.of(name);
    redraw();
  }

  private void paint(Event event) {
    Point size = getSize();
    event.gc.setForeground(Theme.ink());
    event.gc.setBackground(Theme.ink());
    typeset
        .map(name -> name.scaled(Math.min(1, (size.x - 2) / name.width())))
        .ifPresentOrElse(
            name ->
                MathPane.fill(
                    event.gc, name, 0, Math.round(size.y / 2.0 + MathPane.letterSize() / 4)),
            () -> event.gc.drawString(plain, 0, (size.y - event.gc.textExtent(plain).y) / 2, true));
  }
}
