package org.trophic.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.trophic.model.Problem;
import org.trophic.model.definition.Functions;
import org.trophic.model.syntax.FigureLine;
import org.trophic.model.syntax.Lexer;
import org.trophic.model.syntax.Parser;
import org.trophic.model.syntax.Token;
import org.trophic.ui.Theme;

/** Colours a model's text, and underlines its problems. */
final class Highlighter {
  private enum Role {
    PLAIN(0x222222, 0xe8e8e8),
    KEYWORD(0x0050a0, 0x7fbfff),
    NUMBER(0xa04600, 0xffb070),
    COMMENT(0x3c7350, 0x8fc79f),
    FUNCTION(0x7d3287, 0xdda0e8);

    private final int light;
    private final int dark;

    Role(int light, int dark) {
      this.light = light;
      this.dark = dark;
    }
  }

  /** The words that have a meaning further on in some statements. */
  private static final Map<String, Set<String>> LATER_WORDS =
      Map.of(
          "input",
          Set.of("step", "smooth", "hold", "repeat"),
          "every",
          Set.of("from", "stop"),
          "at",
          Set.of("stop"),
          "when",
          Set.of("and", "or", "stop"));

  private Highlighter() {}

  /** The colour of an error, or of a warning. */
  static Color mark(boolean isError) {
    return isError ? Theme.alarm() : Theme.colour(0x8a5a00, 0xf0c060);
  }

  static void attach(
      StyledText widget, Supplier<List<Problem>> problems, BooleanSupplier areErrors) {
    Theme.follow(
        widget,
        () -> {
          widget.setFont(JFaceResources.getTextFont());
          widget.setBackground(Theme.paper());
          widget.setForeground(Theme.ink());
          widget.redraw();
        });
    widget.setMargins(6, 4, 4, 4);
    widget.addLineStyleListener(
        event -> {
          int line = widget.getLineAtOffset(event.lineOffset) + 1;
          event.styles =
              styles(
                  event.lineText,
                  event.lineOffset,
                  problems.get().stream().filter(problem -> problem.line() == line).toList(),
                  mark(areErrors.getAsBoolean()));
        });
  }

  private static StyleRange[] styles(String line, int offset, List<Problem> problems, Color mark) {
    List<Token> tokens = new Lexer("", line).nextLine();
    var styles = new ArrayList<StyleRange>();
    for (int i = 0; i < tokens.size() && tokens.get(i).span().length() > 0; i++) {
      Token token = tokens.get(i);
      var style = new StyleRange(offset + token.span().offset(), token.span().length(), null, null);
      Role role = role(tokens, i);
      style.foreground = Theme.colour(role.light, role.dark);
      style.fontStyle = role == Role.KEYWORD ? SWT.BOLD : SWT.NORMAL;
      // What is missing at the end of a line is marked on its last word.
      int end = i + 2 == tokens.size() ? Integer.MAX_VALUE : token.span().end();
      style.underline =
          problems.stream()
              .anyMatch(
                  problem ->
                      problem.column() <= end
                          && token.span().column()
                              < problem.column() + Math.max(1, problem.length()));
      style.underlineStyle = SWT.UNDERLINE_ERROR;
      style.underlineColor = mark;
      styles.add(style);
    }
    return styles.toArray(StyleRange[]::new);
  }

  private static Role role(List<Token> tokens, int index) {
    Token token = tokens.get(index);
    String word = token.text();
    String lower = word.toLowerCase(Locale.ROOT);
    Token next = tokens.get(Math.min(index + 1, tokens.size() - 1));
    int first = index;
    while (first > 0 && !tokens.get(first - 1).is(";")) {
      first--;
    }
    Token head = tokens.get(first);
    boolean isFigure = head.text().equalsIgnoreCase(FigureLine.KEYWORD);
    boolean isKeyword =
        index == first
            ? !next.is("'")
                && !next.is("=")
                && !next.is("[")
                && (Parser.KEYWORDS.containsKey(lower) || isFigure)
            : LATER_WORDS.getOrDefault(head.text(), Set.of()).contains(word) && !next.is("=");
    boolean isFunction =
        (Functions.isBuiltIn(word) || token.is("table") || token.is("points")) && next.is("(");
    return switch (token.kind()) {
      case COMMENT -> Role.COMMENT;
      case NUMBER -> Role.NUMBER;
      case NAME ->
          isKeyword || token.is("in") ? Role.KEYWORD : isFunction ? Role.FUNCTION : Role.PLAIN;
      case TEXT ->
          index == first + 1 || !isFigure
              ? Role.NUMBER
              : index == first + 3
                  ? Role.KEYWORD
                  : word.startsWith("--") ? Role.FUNCTION : Role.PLAIN;
      default -> Role.PLAIN;
    };
  }
}
