package org.trophic.numerics.space;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Cuts regions of a domain along the cells of a lattice on it. One thread uses it. */
public final class Overlay {
  /** A smaller share of a region comes from rounding, where two cells only touch. */
  private static final double SLIVER = 1e-9;

  /** What a region has in common with the cell of a node. */
  public record Part(int node, Polygon polygon) {}

  private final Lattice lattice;

  /** Successive regions lie close together, so each search starts where the last one ended. */
  private int nearest;

  public Overlay(Lattice lattice) {
    this.lattice = lattice;
  }

  public List<Part> parts(Polygon region) {
    Polygon.Box box = region.bounds();
    walkTo(box.x(), box.y());
    double least = SLIVER * region.area();
    var parts = new ArrayList<Part>();
    var pending = new ArrayList<>(List.of(nearest));
    var met = new HashSet<>(pending);
    while (!pending.isEmpty()) {
      int node = pending.removeLast();
      Polygon part = lattice.inCell(node, region);
      if (part.area() > least) {
        parts.add(new Part(node, part));
      }
      if (part.area() > least || node == nearest) {
        for (int other : lattice.plain().neighbours()[node]) {
          if (met.add(other)) {
            pending.add(other);
          }
        }
      }
    }
    return parts;
  }

  private void walkTo(double x, double y) {
    for (int from = -1; from != nearest; ) {
      from = nearest;
      for (int other : lattice.plain().neighbours()[from]) {
        nearest = squaredDistance(other, x, y) < squaredDistance(nearest, x, y) ? other : nearest;
      }
    }
  }

  private double squaredDistance(int node, double x, double y) {
    double across = lattice.x()[node] - x;
    double up = lattice.y()[node] - y;
    return across * across + up * up;
  }
}
