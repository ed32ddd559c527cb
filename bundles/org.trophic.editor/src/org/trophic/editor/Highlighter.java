package org.trophic.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.trophic.model.Problem;
import org.trophic.model.definition.Functions;
import org.trophic.model.syntax.Lexer;
import org.trophic.model.syntax.Parser;
import org.trophic.model.syntax.Token;
import org.trophic.ui.Theme;

/** Colours a model's text, and underlines its problems. */
final class Highlighter {
  private static final Color KEYWORD = new Color(0, 80, 160);
  private static final Color NUMBER = new Color(160, 70, 0);
  private static final Color COMMENT = new Color(60, 115, 80);
  private static final Color FUNCTION = new Color(125, 50, 135);

  private Highlighter() {}

  static void attach(StyledText widget, Supplier<List<Problem>> problems) {
    widget.setFont(JFaceResources.getTextFont());
    widget.setBackground(new Color(255, 255, 255));
    widget.setForeground(new Color(25, 25, 25));
    widget.setMargins(6, 4, 4, 4);
    widget.addLineStyleListener(
        event -> {
          int line = widget.getLineAtOffset(event.lineOffset) + 1;
          event.styles =
              styles(
                  event.lineText,
                  event.lineOffset,
                  problems.get().stream().filter(problem -> problem.line() == line).toList());
        });
  }

  private static StyleRange[] styles(String line, int offset, List<Problem> problems) {
    List<Token> tokens = new Lexer("", line).nextLine();
    var styles = new ArrayList<StyleRange>();
    for (int i = 0; i < tokens.size() && tokens.get(i).span().length() > 0; i++) {
      Token token = tokens.get(i);
      var style = new StyleRange(offset + token.span().offset(), token.span().length(), null, null);
      boolean keyword =
          i == 0 && Parser.KEYWORDS.containsKey(token.text().toLowerCase(Locale.ROOT))
              || token.is("in");
      boolean function =
          (Functions.BY_NAME.containsKey(token.text()) || token.is("memory"))
              && i + 1 < tokens.size()
              && tokens.get(i + 1).is("(");
      style.foreground =
          token.kind() == Token.Kind.COMMENT
              ? COMMENT
              : token.kind() == Token.Kind.NUMBER
                  ? NUMBER
                  : keyword ? KEYWORD : function ? FUNCTION : null;
      style.fontStyle = keyword && token.kind() == Token.Kind.NAME ? SWT.BOLD : SWT.NORMAL;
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
      style.underlineColor = Theme.alarm();
      styles.add(style);
    }
    return styles.toArray(StyleRange[]::new);
  }
}
