package org.trophic.format.xpp;

import java.util.ArrayList;
import java.util.List;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.format.xpp.Entry.Kind;
import org.trophic.format.xpp.Entry.Note;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Spelling;

/** Reads the names and numbers after {@code par}, {@code number} or {@code init}. */
final class ListReader {
  private final Cursor cursor;
  private final Token keyword;
  private final Kind kind;
  private final List<Entry> entries = new ArrayList<>();

  ListReader(Cursor cursor, Token keyword, Kind kind) {
    this.cursor = cursor;
    this.keyword = keyword;
    this.kind = kind;
  }

  /**
   * Commas, semicolons or spaces lie between the names. A name on its own is 0.
   *
   * @param usual whether the keyword was surely meant as one
   */
  List<Entry> read(boolean usual) {
    if (!usual) {
      note(
          keyword,
          "%s is read as '%s', since XPPAUT goes by the first letter"
              .formatted(
                  Spelling.quoted(keyword.text()),
                  kind == Kind.START ? "init" : kind == Kind.NUMBER ? "number" : "par"));
    }
    while (!cursor.atEnd()) {
      if (seesComment()) {
        skipComment();
      } else if (cursor.accept(";")) {
        afterSemicolon();
      } else if (!cursor.accept(",")) {
        item(cursor.name());
      }
    }
    return entries;
  }

  private void item(Token name) {
    boolean atZero = cursor.touches() && cursor.accept("(", "0", ")");
    Formula value = cursor.accept("=") ? number(name) : new Formula.Literal(0, name.span());
    if (atZero && kind != Kind.START) {
      note(
          name,
          "XPPAUT takes %1$s(0) for an unused parameter, so it does not set the start of %1$s; for that, write init %1$s=..."
              .formatted(name.text()));
    } else {
      entries.add(new Declaration(kind, name, List.of(), value, cursor.comment()));
    }
  }

  /** XPPAUT loses what touches a semicolon. A lost parameter stops it, but a lost start is 0. */
  private void afterSemicolon() {
    if (kind == Kind.START && cursor.touches() && cursor.peek().kind() == Token.Kind.NAME) {
      throw cursor
          .peek()
          .error("XPPAUT would lose this start, since it touches a semicolon; write a comma");
    }
    if (!cursor.sees(1, "=")) {
      cursor.accept(keyword.text());
    }
  }

  /** XPPAUT takes its words for further names, which nothing uses. */
  private boolean seesComment() {
    return cursor.sees(0, "%")
        || cursor.sees(0, "/") && cursor.sees(1, "/")
        || cursor.sees(0, "(") && !cursor.touches();
  }

  /** One in brackets ends with them, and the others with the line. */
  private void skipComment() {
    Token first = cursor.peek();
    var text = new StringBuilder();
    do {
      text.append(cursor.touches() ? "" : " ").append(cursor.take().text());
    } while (!cursor.atEnd()
        && !(first.text().equals("(") && text.charAt(text.length() - 1) == ')'));
    note(first, Spelling.quoted(text.toString().strip()) + " is skipped as a comment");
  }

  /** XPPAUT would take a=1/3 for 1 and a=b for 0, which nobody means. */
  private Formula number(Token name) {
    boolean negative = !cursor.accept("+") && cursor.accept("-");
    Token digits = cursor.take();
    boolean alone =
        cursor.atEnd()
            || cursor.sees(0, ",")
            || cursor.sees(0, ";")
            || !cursor.touches() && (cursor.peek().kind() == Token.Kind.NAME || seesComment());
    if (digits.kind() != Token.Kind.NUMBER || !alone) {
      throw digits.error(
          "the value of "
              + Spelling.quoted(name.text())
              + " must be a plain number, with a comma or a space before the next name");
    }
    double value = FormulaReader.number(digits);
    return new Formula.Literal(negative ? -value : value, digits.span());
  }

  private void note(Token place, String message) {
    var note = new Note(place.span(), message);
    entries.addAll(List.of(note, note.asRemark()));
  }
}
