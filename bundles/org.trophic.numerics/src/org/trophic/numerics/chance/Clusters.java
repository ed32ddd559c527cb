package org.trophic.numerics.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.numerics.linear.Vectors;

/**
 * Many processes in small clusters that read the same components, such as those of one patch. An
 * occurrence renews only the clusters that read what it changed. A trial draws a cluster from
 * {@link RateGroups}, and then one of its processes by the direct method.
 */
final class Clusters implements Trials {
  private static final int LARGEST = 16;

  private final Processes processes;
  private final int[][] members;

  /** By component. */
  private final int[][] readers;

  private final Processes.Rates rates;
  private final RateGroups groups;
  private final double[] found = new double[LARGEST];

  /** The running sums of each cluster's rates. */
  private final double[][] sums;

  /** The number of the occurrence that last renewed each cluster. */
  private final long[] renewed;

  private long occurrence;

  Clusters(Processes processes, int dimension) {
    this.processes = processes;
    List<List<Integer>> reading =
        Stream.<List<Integer>>generate(ArrayList::new).limit(dimension).toList();
    members = gather(processes.all, reading);
    readers = arrays(reading);
    rates = processes.inClusters.apply(members);
    groups = new RateGroups(members.length);
    sums = Vectors.rows(members.length, cluster -> new double[members[cluster].length]);
    renewed = new long[members.length];
  }

  /**
   * A process joins the first cluster that has room and reads all that it does. Those that read
   * most come first. Notes the clusters that read each component.
   */
  private static int[][] gather(Processes.Process[] all, List<List<Integer>> reading) {
    var clusters = new ArrayList<List<Integer>>();
    var unread = new ArrayList<Integer>();
    Comparator<Integer> widestFirst = Comparator.comparingInt(k -> -all[k].read().length);
    for (int process : IntStream.range(0, all.length).boxed().sorted(widestFirst).toList()) {
      int[] read = all[process].read();
      List<List<Integer>> lists =
          read.length == 0 ? List.of(unread) : Arrays.stream(read).mapToObj(reading::get).toList();
      Optional<List<Integer>> home =
          Collections.min(lists, Comparator.comparingInt(List::size)).stream()
              .filter(cluster -> clusters.get(cluster).size() < LARGEST)
              .filter(
                  cluster ->
                      lists.stream().allMatch(list -> Collections.binarySearch(list, cluster) >= 0))
              .findFirst()
              .map(clusters::get);
      if (home.isPresent()) {
        home.get().add(process);
      } else {
        lists.forEach(list -> list.add(clusters.size()));
        clusters.add(new ArrayList<>(List.of(process)));
      }
    }
    return arrays(clusters);
  }

  private static int[][] arrays(List<List<Integer>> lists) {
    return lists.stream()
        .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
        .toArray(int[][]::new);
  }

  /** Whether they are quicker than the direct method. */
  static boolean pay(Processes.Process[] all, int dimension) {
    int[] readers = new int[dimension];
    Arrays.stream(all)
        .flatMapToInt(process -> Arrays.stream(process.read()))
        .forEach(i -> readers[i]++);
    double touched =
        Arrays.stream(all)
            .flatMapToInt(process -> Arrays.stream(process.changed()))
            .mapToLong(i -> readers[i])
            .sum();
    // A rate costs several times less among all the others than in a cluster.
    return all.length > 16 + 6 * touched / all.length;
  }

  @Override
  public double renew(double time, double[] state, double total) {
    groups.clear();
    for (int cluster = 0; cluster < members.length; cluster++) {
      if (!update(cluster, time, state)) {
        return Double.NaN;
      }
    }
    return groups.bound();
  }

  @Override
  public double renewAfter(int fired, double time, double[] state) {
    occurrence++;
    for (int component : processes.all[fired].changed()) {
      for (int cluster : readers[component]) {
        if (renewed[cluster] != occurrence && !update(cluster, time, state)) {
          return Double.NaN;
        }
      }
    }
    return groups.bound();
  }

  private boolean update(int cluster, double time, double[] state) {
    renewed[cluster] = occurrence;
    rates.of(cluster, time, state, found);
    double[] own = sums[cluster];
    double sum = 0;
    for (int slot = 0; slot < own.length; slot++) {
      double rate = found[slot];
      sum += Processes.isPlain(rate) ? rate : processes.checked(members[cluster][slot], rate);
      if (Double.isNaN(sum)) {
        return false;
      }
      own[slot] = sum;
    }
    groups.set(cluster, sum);
    return true;
  }

  @Override
  public int at(double level, double time, double[] state) {
    int cluster = groups.at(level);
    return cluster < 0 ? MISS : members[cluster][Processes.place(sums[cluster], groups.rest())];
  }
}
