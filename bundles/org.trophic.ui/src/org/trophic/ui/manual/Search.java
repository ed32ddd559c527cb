package org.trophic.ui.manual;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ranks the sections that have all the words of a query, by Okapi BM25 and by their headings. */
public final class Search {
  private static final double SATURATION = 1.2;
  private static final double LENGTH_WEIGHT = 0.5;
  private static final double HEADING_WEIGHT = 1.5;

  private record Entry(Section section, String heading, String text) {}

  private final List<Entry> entries;
  private final double meanLength;

  public Search(Book book) {
    entries =
        book.sections().stream()
            .map(
                section ->
                    new Entry(
                        section,
                        section.title(),
                        section
                            .spans()
                            .map(Span::text)
                            .map(String::strip)
                            .collect(Collectors.joining(" "))))
            .toList();
    meanLength = entries.stream().mapToInt(entry -> entry.text.length()).average().orElse(1);
  }

  /** Each word of a query matches at the start of a word, in either case. */
  static List<Pattern> patterns(String query) {
    return Stream.of(query.split("\\s+"))
        .filter(word -> !word.isEmpty())
        .map(Search::pattern)
        .toList();
  }

  private static Pattern pattern(String words) {
    return Pattern.compile(
        "(?<![\\p{L}\\p{N}])" + Pattern.quote(words),
        Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  /** The best come first. */
  public List<Section> find(String query) {
    List<Pattern> words = patterns(query);
    var scores = new LinkedHashMap<Entry, Double>();
    entries.stream()
        .filter(entry -> words.stream().allMatch(word -> word.matcher(entry.text).find()))
        .forEach(entry -> scores.put(entry, 0.0));
    for (Pattern term : Stream.concat(words.stream(), Stream.of(pattern(query.strip()))).toList()) {
      long holders = entries.stream().filter(entry -> term.matcher(entry.text).find()).count();
      double rarity = Math.log(1 + entries.size() / (holders + 0.5));
      scores.replaceAll((entry, score) -> score + rarity * weight(term, entry));
    }
    return scores.entrySet().stream()
        .sorted(Comparator.comparingDouble(scored -> -scored.getValue()))
        .map(scored -> scored.getKey().section)
        .toList();
  }

  private double weight(Pattern term, Entry entry) {
    long count = term.matcher(entry.text).results().count();
    double length = 1 + LENGTH_WEIGHT * (entry.text.length() / meanLength - 1);
    return count / (count + SATURATION * length)
        + (term.matcher(entry.heading).find() ? HEADING_WEIGHT : 0);
  }
}
