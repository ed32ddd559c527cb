package org.trophic.model.latex;

import java.util.List;
import java.util.stream.Collectors;
import org.trophic.model.syntax.Rank;

/**
 * A piece of LaTeX, with what decides the brackets around it.
 *
 * @param storeys 0 for a plain line, 1 with a fraction or an integral, more for anything taller
 */
record Term(String latex, Rank rank, int storeys) {

  /** A bracket with more than this much LaTeX in it may be broken across lines. */
  private static final int LONG = 90;

  static Term atom(String latex) {
    return new Term(latex, Rank.ATOM, 0);
  }

  /** Terms put into a pattern, each at a {@code %s}, where no line can be broken. */
  static Term of(Rank rank, String pattern, Term... parts) {
    return new Term(
        pattern.formatted(List.of(parts).stream().map(Term::unbroken).toArray()),
        rank,
        tallest(List.of(parts)));
  }

  static Term joined(Rank rank, String between, List<Term> parts) {
    return parts.size() == 1
        ? parts.getFirst()
        : new Term(
            parts.stream().map(Term::latex).collect(Collectors.joining(between)),
            rank,
            tallest(parts));
  }

  /** This term, in brackets if it is looser than a rank. */
  Term atLeast(Rank wanted) {
    return rank.compareTo(wanted) < 0 ? bracketed() : this;
  }

  /** Brackets that grow cannot be broken, so a long term gets ones of a fixed size. */
  Term bracketed() {
    boolean isLong = unbroken().length() > LONG && storeys < 2;
    String pattern = storeys == 0 ? "(%s)" : isLong ? "\\biggl(%s\\biggr)" : "\\left(%s\\right)";
    return new Term(pattern.formatted(isLong ? latex : unbroken()), Rank.ATOM, storeys);
  }

  Term after(String prefix, Rank whole) {
    return new Term(prefix + latex, whole, storeys);
  }

  Term taller(int more) {
    return new Term(latex, rank, storeys + more);
  }

  boolean isNegative() {
    return latex.startsWith("-");
  }

  String unbroken() {
    return latex.replace(Latex.BREAK, "");
  }

  private static int tallest(List<Term> parts) {
    return parts.stream().mapToInt(Term::storeys).max().orElse(0);
  }
}
