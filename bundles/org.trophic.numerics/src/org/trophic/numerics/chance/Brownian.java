package org.trophic.numerics.chance;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Independent Wiener processes as a function of a seed and the time, whatever is asked and in
 * whichever order. Each interval of a binary tree draws its midpoint from the bridge between its
 * ends (Levy's construction), and the seeds of its halves. Only one branch is ever in memory.
 */
final class Brownian {
  private static final double REACH = 0x1p100;

  private static final class Node {
    private final double[] middle;
    private double[] first;
    private double[] last;
    private double from;
    private double to;
    private long earlySeed;
    private long lateSeed;

    Node(int count) {
      middle = new double[count];
      first = middle;
      last = middle;
    }
  }

  private final int count;
  private final List<Node> branch = new ArrayList<>();
  private int depth;

  Brownian(int count) {
    this.count = count;
    var root = new Node(count);
    root.first = new double[count];
    root.last = new double[count];
    root.from = -REACH;
    root.to = REACH;
    branch.add(root);
  }

  /** Begins other paths, which are 0 at the time 0. */
  void draw(RandomGenerator random) {
    Node root = branch.getFirst();
    for (int k = 0; k < count; k++) {
      root.first[k] = Math.sqrt(REACH) * random.nextGaussian();
      root.last[k] = Math.sqrt(REACH) * random.nextGaussian();
    }
    root.earlySeed = random.nextLong();
    root.lateSeed = random.nextLong();
    depth = 0;
  }

  /** The values at a time. Within intervals that are no longer than the grain, they are linear. */
  void at(double time, double grain, double[] values) {
    if (count == 0) {
      return;
    }
    Node node = branch.get(depth);
    while (depth > 0 && (time < node.from || time > node.to || node.to - node.from <= grain / 2)) {
      node = branch.get(--depth);
    }
    while (true) {
      double centre = (node.from + node.to) / 2;
      if (time == centre) {
        System.arraycopy(node.middle, 0, values, 0, count);
        return;
      }
      if (time <= node.from || time >= node.to || node.to - node.from <= grain) {
        double share = (time - node.from) / (node.to - node.from);
        for (int k = 0; k < count; k++) {
          values[k] = (1 - share) * node.first[k] + share * node.last[k];
        }
        return;
      }
      node = half(node, centre, time < centre);
    }
  }

  private Node half(Node whole, double centre, boolean early) {
    if (++depth == branch.size()) {
      branch.add(new Node(count));
    }
    Node half = branch.get(depth);
    half.from = early ? whole.from : centre;
    half.to = early ? centre : whole.to;
    half.first = early ? whole.first : whole.middle;
    half.last = early ? whole.middle : whole.last;
    var random = new SplittableRandom(early ? whole.earlySeed : whole.lateSeed);
    half.earlySeed = random.nextLong();
    half.lateSeed = random.nextLong();
    double deviation = Math.sqrt(half.to - half.from) / 2;
    for (int k = 0; k < count; k++) {
      half.middle[k] = (half.first[k] + half.last[k]) / 2 + deviation * random.nextGaussian();
    }
    return half;
  }
}
