package org.trophic.charts.start;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.trophic.analysis.Services;
import org.trophic.analysis.kept.KeptFigure;
import org.trophic.charts.Sketches;
import org.trophic.figure.Plot;
import org.trophic.solver.Example;
import org.trophic.solver.Monitor;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Theme;
import org.trophic.ui.Worker;

/**
 * Small pictures of the examples' first figures. Only those in sight are computed, one at a time,
 * so the work ends as soon as the page is left.
 */
final class Thumbnails {
  /** In milliseconds, so that the window opens first. */
  private static final int PAUSE = 30;

  private final Services services;
  private final Worker worker;
  private final Map<String, Optional<Plot>> plots = new HashMap<>();
  private final Map<String, Image> images = new HashMap<>();
  private boolean busy;

  Thumbnails(Control owner, Services services) {
    this.services = services;
    worker = new Worker(owner);
    Theme.follow(owner, this::forgetImages);
    owner.addListener(SWT.Dispose, event -> forgetImages());
  }

  private void forgetImages() {
    images.values().forEach(Image::dispose);
    images.clear();
  }

  /** Leaves the cores to the model that is being opened. */
  void stop() {
    worker.abandon();
    busy = false;
  }

  /** Computes the first that is missing, and then has a control painted again. */
  void want(List<Example> examples, Control cards) {
    examples.stream()
        .filter(example -> !busy && !plots.containsKey(example.name()))
        .findFirst()
        .ifPresent(
            example -> {
              busy = true;
              worker.start(
                  PAUSE,
                  job -> {
                    Optional<Plot> plot = plot(example, job);
                    job.deliver(
                        () -> {
                          busy = false;
                          plots.put(example.name(), plot);
                          cards.redraw();
                        });
                  });
            });
  }

  /** An example without a figure line shows its run. */
  private Optional<Plot> plot(Example example, Monitor monitor) {
    var source =
        new ModelSource(
            example.name(), example.text() + "\nfigure \"\": simulate\n", Optional.empty());
    try {
      return KeptFigure.of(KeptFigure.lines(source).getFirst(), source)
          .run(services, source, services.catalog().read(source.name(), source.text()), monitor)
          .figure()
          .map(figure -> figure.plots().getFirst());
    } catch (RuntimeException | LinkageError toldWhenOpened) {
      return Optional.empty();
    }
  }

  void paint(Example example, GC graphics, Rectangle box) {
    plots
        .getOrDefault(example.name(), Optional.empty())
        .filter(plot -> !box.isEmpty())
        .ifPresent(
            plot -> {
              if (images.values().stream()
                  .limit(1)
                  .anyMatch(image -> image.getBounds().width != box.width)) {
                forgetImages();
              }
              graphics.drawImage(
                  images.computeIfAbsent(
                      example.name(), name -> Sketches.of(plot, box.width, box.height)),
                  box.x,
                  box.y);
            });
  }
}
