package org.trophic.ui;

import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.trophic.figure.math.Typeset;

/**
 * Shows lines of LaTeX, as {@link Typeset#lines} sets them: broken to its width, and scrolling
 * where that is not enough. They are typeset off the UI thread, and drawn as outlines at any
 * density.
 */
public final class MathPane extends ScrolledComposite {
  private static final int MARGIN = 8;

  /** Lines that are too wide shrink, but to no less than this. */
  private static final double SMALLEST = 0.8;

  private final Canvas canvas = new Canvas(this, SWT.DOUBLE_BUFFERED);
  private final Worker typesetter = new Worker(this);
  private List<String> lines = List.of();
  private List<String> setLines = List.of();
  private List<Typeset> set = List.of();
  private List<Object> asked = List.of();
  private int gap;

  public MathPane(Composite parent) {
    super(parent, SWT.H_SCROLL | SWT.V_SCROLL);
    setContent(canvas);
    setScrollbarsMode(SWT.NONE);
    setExpandHorizontal(true);
    setExpandVertical(true);
    getVerticalBar().setIncrement(20);
    getHorizontalBar().setIncrement(20);
    canvas.addListener(SWT.Paint, this::paint);
    canvas.addListener(SWT.KeyDown, this::scroll);
    canvas.addListener(
        SWT.Traverse,
        event ->
            event.doit =
                event.detail != SWT.TRAVERSE_ARROW_NEXT
                    && event.detail != SWT.TRAVERSE_ARROW_PREVIOUS);
    addListener(SWT.Resize, event -> typeset());
    Theme.follow(
        this,
        () -> {
          canvas.setBackground(Theme.paper());
          canvas.redraw();
          typeset();
        });
  }

  /** Shows other lines, and scrolls to the first that differs. The same ones again cost nothing. */
  public void show(List<String> latex) {
    lines = List.copyOf(latex);
    typeset();
  }

  /** What has been typeset so far. Each time that it changes, the pane sends {@code SWT.Modify}. */
  public List<Typeset> typesetLines() {
    return set;
  }

  /** The size of letters in formulas that suits the window's text, in points of the screen. */
  public static double letterSize() {
    double points = JFaceResources.getDialogFont().getFontData()[0].getHeight();
    return 1.15 * points * (SWT.getPlatform().equals("cocoa") ? 1 : 96 / 72.0);
  }

  /** Fills typeset mathematics in the background colour, with its first baseline at a place. */
  public static void fill(GC gc, Typeset typeset, double x, double y) {
    var path = new Path(gc.getDevice());
    float[] at = new float[6];
    for (PathIterator step =
            typeset.outline().getPathIterator(AffineTransform.getTranslateInstance(x, y));
        !step.isDone();
        step.next()) {
      switch (step.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> path.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> path.lineTo(at[0], at[1]);
        case PathIterator.SEG_QUADTO -> path.quadTo(at[0], at[1], at[2], at[3]);
        case PathIterator.SEG_CUBICTO -> path.cubicTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        default -> path.close();
      }
    }
    gc.setAntialias(SWT.ON);
    gc.setFillRule(SWT.FILL_WINDING);
    // Twice, since the hairlines of these letters are thinner than a pixel and would look grey.
    gc.fillPath(path);
    gc.fillPath(path);
    path.dispose();
  }

  /** The height is that of the lines at the pane's present width. */
  @Override
  public Point computeSize(int width, int height, boolean changed) {
    return new Point(
        width == SWT.DEFAULT ? 100 : width, height == SWT.DEFAULT ? getMinHeight() : height);
  }

  private void typeset() {
    List<String> wanted = lines;
    double size = letterSize();
    int width = getSize().x - 2 * MARGIN - getVerticalBar().getSize().x;
    if (width <= 0 || asked.equals(List.of(wanted, size, width))) {
      return;
    }
    asked = List.of(wanted, size, width);
    typesetter.start(
        0,
        job -> {
          if (!job.isCancelled()) {
            List<Typeset> done = fitted(wanted, size, width);
            job.deliver(() -> accept(wanted, done, size));
          }
        });
  }

  private static List<Typeset> fitted(List<String> latex, double size, int width) {
    List<Typeset> full = Typeset.lines(latex, size, width);
    return widest(full) <= width
        ? full
        : Typeset.lines(latex, size * Math.max(SMALLEST, width / widest(full)), width);
  }

  private static double widest(List<Typeset> all) {
    return all.stream().mapToDouble(Typeset::width).max().orElse(0);
  }

  private void accept(List<String> latex, List<Typeset> done, double size) {
    int changed = Arrays.mismatch(latex.toArray(), setLines.toArray());
    setLines = latex;
    set = done;
    gap = (int) (size / 2);
    int height = done.stream().mapToInt(this::advance).sum();
    setMinSize((int) widest(done) + 2 * MARGIN, done.isEmpty() ? 0 : height - gap + 2 * MARGIN);
    canvas.redraw();
    notifyListeners(SWT.Modify, new Event());
    if (changed >= 0 && changed < done.size()) {
      reveal(changed);
    }
  }

  private void reveal(int line) {
    int top = set.stream().limit(line).mapToInt(this::advance).sum();
    int bottom = top + advance(set.get(line)) + MARGIN;
    setOrigin(0, Math.min(top, Math.max(getOrigin().y, bottom - getClientArea().height)));
  }

  private int advance(Typeset line) {
    return (int) Math.ceil(line.height()) + gap;
  }

  private void paint(Event event) {
    event.gc.setBackground(Theme.ink());
    int top = MARGIN;
    for (Typeset line : set) {
      if (top < event.y + event.height && top + advance(line) > event.y) {
        fill(event.gc, line, MARGIN, top + Math.round(line.ascent()));
      }
      top += advance(line);
    }
  }

  private void scroll(Event key) {
    Point origin = getOrigin();
    int page = getClientArea().height;
    switch (key.keyCode) {
      case SWT.ARROW_UP -> origin.y -= 20;
      case SWT.ARROW_DOWN -> origin.y += 20;
      case SWT.ARROW_LEFT -> origin.x -= 20;
      case SWT.ARROW_RIGHT -> origin.x += 20;
      case SWT.PAGE_UP -> origin.y -= page;
      case SWT.PAGE_DOWN -> origin.y += page;
      default -> {}
    }
    setOrigin(origin);
  }
}
