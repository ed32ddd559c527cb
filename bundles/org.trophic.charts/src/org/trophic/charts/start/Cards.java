package org.trophic.charts.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.TextStyle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.trophic.solver.Example;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/** Examples as a grid of cards. A click opens one; so do the arrow keys and Enter. */
final class Cards {
  private static final int GAP = 12;
  private static final int MARGIN = 8;

  /**
   * The least width of a card, and the heights of its picture and its sentence, in lines of text.
   */
  private static final int WIDTH = 13;

  private static final int PICTURE = 6;
  private static final int SENTENCE = 3;

  final Canvas canvas;
  private final Thumbnails thumbnails;
  private final Consumer<Example> open;
  private List<Example> examples = List.of();
  private int chosen;
  private int line = 1;

  Cards(Composite parent, Thumbnails thumbnails, Consumer<Example> open) {
    this.thumbnails = thumbnails;
    this.open = open.andThen(example -> thumbnails.stop());
    canvas = Widgets.filling(new Canvas(parent, SWT.V_SCROLL | SWT.DOUBLE_BUFFERED));
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
    canvas.addListener(SWT.Resize, event -> fit());
    canvas.addListener(SWT.MouseMove, event -> at(event).ifPresent(this::choose));
    canvas.addListener(
        SWT.MouseUp,
        event ->
            at(event).stream()
                .filter(card -> event.button == 1 && event.count == 1)
                .forEach(card -> open.accept(examples.get(card))));
    canvas.addListener(SWT.KeyDown, event -> press(event.keyCode));
    canvas.addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB);
    canvas.getVerticalBar().addListener(SWT.Selection, event -> canvas.redraw());
    canvas.setCursor(canvas.getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    canvas
        .getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(
                event -> event.result = Objects.toString(canvas.getData(), "")));
    Theme.follow(canvas, this::fit);
  }

  void show(List<Example> found) {
    examples = found;
    point(0);
    canvas.getVerticalBar().setSelection(0);
    fit();
  }

  void openChosen() {
    examples.stream().skip(chosen).findFirst().ifPresent(open);
  }

  private int columns() {
    return Math.max(1, canvas.getClientArea().width / (WIDTH * line));
  }

  private int pitch() {
    return (PICTURE + 1 + SENTENCE) * line + 3 * MARGIN + GAP;
  }

  private Rectangle bounds(int card) {
    int width = canvas.getClientArea().width / columns();
    return new Rectangle(
        card % columns() * width + 1,
        card / columns() * pitch() + 1 - canvas.getVerticalBar().getSelection(),
        width - GAP,
        pitch() - GAP);
  }

  private OptionalInt at(Event mouse) {
    return IntStream.range(0, examples.size())
        .filter(card -> bounds(card).contains(mouse.x, mouse.y))
        .findFirst();
  }

  private void fit() {
    var measure = new GC(canvas);
    line = measure.stringExtent("Ag").y;
    measure.dispose();
    int height = Math.max(1, canvas.getClientArea().height);
    canvas
        .getVerticalBar()
        .setValues(
            canvas.getVerticalBar().getSelection(),
            0,
            Math.max(1, Math.ceilDiv(examples.size(), columns()) * pitch()),
            height,
            line,
            height);
    canvas.redraw();
  }

  private void choose(int card) {
    if (card != chosen && card >= 0 && card < examples.size()) {
      point(card);
      canvas.redraw();
    }
  }

  /** The canvas carries the words of the chosen card, for whatever reads the screen. */
  private void point(int card) {
    chosen = card;
    canvas.setData(
        examples.isEmpty()
            ? ""
            : examples.get(card).name() + ": " + examples.get(card).description());
  }

  private void press(int key) {
    switch (key) {
      case SWT.ARROW_LEFT -> choose(chosen - 1);
      case SWT.ARROW_RIGHT -> choose(chosen + 1);
      case SWT.ARROW_UP -> choose(chosen - columns());
      case SWT.ARROW_DOWN -> choose(Math.min(examples.size() - 1, chosen + columns()));
      case SWT.CR, SWT.KEYPAD_CR, SWT.SPACE -> openChosen();
      default -> {
        return;
      }
    }
    Rectangle card = bounds(chosen);
    int beyond =
        card.y < 0 ? card.y - 1 : Math.max(0, card.y + pitch() - canvas.getClientArea().height);
    canvas.getVerticalBar().setSelection(canvas.getVerticalBar().getSelection() + beyond);
  }

  private void paint(GC graphics) {
    var seen = new ArrayList<Example>();
    for (int card = 0; card < examples.size(); card++) {
      if (bounds(card).intersects(canvas.getClientArea())) {
        seen.add(examples.get(card));
        paint(graphics, card, bounds(card));
      }
    }
    thumbnails.want(seen, canvas);
  }

  private void paint(GC graphics, int card, Rectangle box) {
    Example example = examples.get(card);
    graphics.setBackground(Theme.paper());
    graphics.fillRoundRectangle(box.x, box.y, box.width, box.height, GAP, GAP);
    graphics.setForeground(card == chosen ? Theme.accent() : Theme.colour(0xd4d4d4, 0x505050));
    graphics.setLineStyle(SWT.LINE_SOLID);
    graphics.setLineWidth(card == chosen ? 2 : 1);
    graphics.drawRoundRectangle(box.x, box.y, box.width, box.height, GAP, GAP);
    var picture =
        new Rectangle(box.x + MARGIN, box.y + MARGIN, box.width - 2 * MARGIN, PICTURE * line);
    thumbnails.paint(example, graphics, picture);
    var words = new TextLayout(canvas.getDisplay());
    words.setFont(canvas.getFont());
    words.setText(example.name() + "\n" + example.description());
    words.setWidth(Math.max(1, picture.width));
    words.setStyle(
        new TextStyle(
            JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT),
            Theme.accent(),
            null),
        0,
        example.name().length());
    graphics.setForeground(Theme.ink());
    graphics.setClipping(box);
    words.draw(graphics, picture.x, picture.y + picture.height + MARGIN);
    graphics.setClipping((Rectangle) null);
    words.dispose();
  }
}
