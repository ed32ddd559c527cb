package org.trophic.format.xpp;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.format.xpp.Entry.Note;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.Limits;
import org.trophic.model.text.Spelling;

/** Does what XPPAUT does before it parses: joins continued lines and writes arrays out. */
final class Lines {
  private static final int MOST_LINES = 100_000;
  private static final int LONGEST_STATEMENT = 20_000;

  /** XPPAUT knows {@code done} by its first letter. */
  private static final Pattern DONE = Pattern.compile("(?i)d[^\\s=('/]*+(\\s++(?![=('/]).*)?");

  private static final Pattern MEANT_DONE = Pattern.compile("(?i)d|do|don|done\\b.*");
  private static final Pattern TITLE = Pattern.compile("\\s*+[#%\"]|[^=\\\\]*+\\\\\\S");
  private static final Pattern EQUATION = Pattern.compile("(?i)('|/dt)\\s*+=");
  private static final Pattern RANGE =
      Pattern.compile("\\[\\s*+(-?\\d++)\\s*+\\.\\.\\s*+(-?\\d++)\\s*+]");
  private static final Pattern INDEX =
      Pattern.compile("\\[\\s*+(?:(\\d{1,9})|[jJ]\\s*+(?:([-+*])\\s*+(\\d{1,9}))?)\\s*+]");

  private static final Pattern CHAIN =
      Pattern.compile("(?i)m(a|ar|ark\\w*+)?\\s++\\S++\\s++(\\d{1,3})");

  /** Within an integral, # is a convolution and starts no comment. It is read as @. */
  private static final Pattern CONVOLUTION =
      Pattern.compile("(?i)(\\G[^#]*?\\bint(?:\\[[^\\[\\]#]{0,20}])?\\{[^{}#]*+)#");

  private final List<Line> lines = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private int characters;

  private Lines() {}

  /** The lines up to {@code done}. */
  static Lines of(String source, String text) {
    var expansion = new Lines();
    Iterator<Line> remaining = expansion.joined(source, text).iterator();
    while (remaining.hasNext()) {
      Line line = remaining.next();
      if (opensBlock(line)) {
        expansion.addBlock(line, remaining);
      } else {
        expansion.addLine(withRates(line, remaining));
      }
    }
    return expansion;
  }

  List<Line> lines() {
    return lines;
  }

  /** Where lines are lost, as they are to XPPAUT, though their writer may not know it. */
  List<Note> notes() {
    return notes;
  }

  /** A Markov chain goes on for a line of rates from each of its states. */
  private static Line withRates(Line line, Iterator<Line> remaining) {
    Matcher chain = CHAIN.matcher(line.code());
    if (!chain.matches()) {
      return line;
    }
    var pieces = new ArrayList<>(List.of(line.code() + " "));
    while (pieces.size() <= Integer.parseInt(chain.group(2)) && remaining.hasNext()) {
      pieces.add(remaining.next().code());
    }
    return new Line(line.source(), line.number(), pieces, false);
  }

  private static boolean opensBlock(Line line) {
    return line.code().startsWith("%") && RANGE.matcher(line.code().substring(1).strip()).matches();
  }

  /**
   * A backslash ends its line wherever it stands, and joins the next to it. It does so in a comment
   * too, unless that is the first line.
   */
  private List<Line> joined(String source, String text) {
    var joined = new ArrayList<Line>();
    Iterator<String> remaining = text.lines().iterator();
    int number = 1;
    boolean hasEquation = false;
    while (remaining.hasNext()) {
      var pieces = new ArrayList<String>();
      int backslash;
      do {
        String piece = remaining.next().replace('\u00a0', ' ');
        piece =
            piece.length() > LONGEST_STATEMENT
                ? piece
                : CONVOLUTION.matcher(piece).replaceAll("$1@");
        boolean title = number == 1 && pieces.isEmpty() && TITLE.matcher(piece).lookingAt();
        backslash = title ? -1 : piece.indexOf('\\');
        pieces.add(backslash < 0 ? piece : piece.substring(0, backslash));
      } while (backslash >= 0 && remaining.hasNext());
      var line = new Line(source, number, pieces, false);
      if (MEANT_DONE.matcher(line.code()).matches() && DONE.matcher(line.code()).matches()) {
        break;
      }
      // Above the equations it would leave XPPAUT no model, so there it is a title.
      if (hasEquation && DONE.matcher(line.code()).matches()) {
        notes.add(
            new Note(
                line.span(),
                "XPPAUT takes %s for 'done', so the rest of the file is skipped"
                    .formatted(Spelling.quoted(line.code()))));
        break;
      }
      hasEquation |= EQUATION.matcher(line.code()).find();
      if (pieces.size() > 1
          && pieces.getFirst().contains("#")
          && pieces.get(1).matches("[^#]*=.*")) {
        notes.add(
            new Note(
                line.span(),
                "the backslash in this comment joins the next line to it, as in XPPAUT, so that line is skipped"));
      }
      if (!joined.isEmpty()) {
        Prose.checkBelow(joined.getLast(), line);
      }
      if (joined.size() == MOST_LINES) {
        throw tooLarge(line);
      }
      if (line.code().length() > LONGEST_STATEMENT) {
        throw line.error("this statement is longer than 20,000 characters, which is the limit");
      }
      joined.add(line);
      number += pieces.size();
    }
    return joined;
  }

  private void addLine(Line line) {
    Matcher range = RANGE.matcher(line.code());
    if (!line.code().startsWith("\"") && !line.code().startsWith("%") && range.find()) {
      indices(range, line).forEach(index -> add(indexed(line, index, true)));
    } else {
      add(indexed(line, null, false));
    }
  }

  private void addBlock(Line opening, Iterator<Line> remaining) {
    MatchResult range = RANGE.matcher(opening.code()).results().findFirst().orElseThrow();
    var body = new ArrayList<Line>();
    while (remaining.hasNext()) {
      Line line = remaining.next();
      if (line.code().startsWith("%") && !opensBlock(line)) {
        indices(range, opening)
            .forEach(index -> body.forEach(each -> add(indexed(each, index, false))));
        if (!line.code().equals("%")) {
          add(line);
        }
        return;
      }
      if (line.code().isEmpty()) {
        add(line);
      } else if (RANGE.matcher(line.code()).find()) {
        throw line.error("a block cannot hold another range");
      } else {
        body.add(line);
      }
    }
    throw opening.error("this block does not end; close it with a line that holds only %");
  }

  private static IntStream indices(MatchResult range, Line line) {
    double first = Double.parseDouble(range.group(1));
    double last = Double.parseDouble(range.group(2));
    if (last < first) {
      throw line.error("a range must go from low to high");
    }
    if (last - first >= MOST_LINES || Math.max(-first, last) > Integer.MAX_VALUE) {
      throw tooLarge(line);
    }
    return IntStream.rangeClosed((int) first, (int) last);
  }

  /** Indices are replaced as text, so at j = 1, [j-3]^2 is -2^2. Other brackets stay. */
  private static Line indexed(Line line, @Nullable Integer index, boolean isArray) {
    if (line.code().isEmpty()) {
      return line;
    }
    List<String> pieces =
        line.pieces().stream()
            .map(piece -> isArray ? RANGE.matcher(piece).replaceFirst("[j]") : piece)
            .map(piece -> INDEX.matcher(piece).replaceAll(match -> value(match, index)))
            .toList();
    return new Line(line.source(), line.number(), pieces, isArray);
  }

  private static String value(MatchResult match, @Nullable Integer index) {
    if (match.group(1) != null) {
      return match.group(1);
    }
    if (index == null) {
      return match.group();
    }
    long step = match.group(3) == null ? 0 : Long.parseLong(match.group(3));
    return Long.toString(
        "*".equals(match.group(2))
            ? index * step
            : "-".equals(match.group(2)) ? index - step : index + step);
  }

  private void add(Line line) {
    characters += line.text().length();
    if (lines.size() == MOST_LINES || characters > Limits.FILE_MEGABYTES << 20) {
      throw tooLarge(line);
    }
    lines.add(line);
  }

  private static ModelException tooLarge(Line line) {
    return line.error(
        "with its arrays written out, the file is past 100,000 lines or "
            + Limits.FILE_MEGABYTES
            + " MB, which is the limit");
  }
}
