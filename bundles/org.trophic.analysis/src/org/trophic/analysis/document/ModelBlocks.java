package org.trophic.analysis.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.trophic.analysis.Table;
import org.trophic.analysis.document.Block.Style;
import org.trophic.analysis.document.Block.Text;
import org.trophic.figure.math.Typeset;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.definition.Origin;
import org.trophic.model.latex.LatexEquations;
import org.trophic.model.syntax.Statement;
import org.trophic.model.text.Numbers;

/** What a report says of the model itself. */
final class ModelBlocks {
  private static final double EQUATION_SIZE = 11;

  private ModelBlocks() {}

  static List<Block> of(String text, Model model) {
    var blocks = new ArrayList<Block>();
    firstComment(text).forEach(paragraph -> blocks.add(new Text(Style.BODY, paragraph)));
    model.defined().definition().origin().map(ModelBlocks::family).ifPresent(blocks::add);
    blocks.add(new Text(Style.SECTION, "Equations"));
    blocks.addAll(equations(LatexEquations.of(model)));
    blocks.add(new Text(Style.SECTION, "Values"));
    if (!model.parameters().isEmpty()) {
      blocks.add(values("Parameters", "Value", model.parameters(), Map.of()));
    }
    blocks.add(values("States", "Start", model.states(), startFormulas(model)));
    blocks.add(
        new Text(
            Style.NOTE,
            "Unless a figure's command says otherwise, it has these values, and a run goes from t = %s to %s."
                .formatted(Numbers.exact(model.from()), Numbers.exact(model.until()))));
    model
        .warnings()
        .forEach(warning -> blocks.add(new Text(Style.FAULT, "Warning: " + warning.message())));
    return blocks;
  }

  /** The paragraphs of the first run of lines that hold only a comment. */
  private static List<String> firstComment(String text) {
    String comment =
        text.lines()
            .map(String::strip)
            .dropWhile(line -> !line.startsWith("#"))
            .takeWhile(line -> line.startsWith("#"))
            .map(line -> line.replaceFirst("#+", "").strip())
            .collect(Collectors.joining("\n"));
    return comment.isBlank() ? List.of() : List.of(comment.strip().split("\n{2,}"));
  }

  private static Block family(Origin origin) {
    String from = origin.changed().isEmpty() ? "Family: " : "Changed from the family: ";
    return new Text(Style.NOTE, from + origin.family().name() + ". " + origin.family().source());
  }

  /** They are broken to leave room for their descriptions, which stand on the right. */
  private static List<Block> equations(LatexEquations equations) {
    List<LatexEquations.Line> lines = equations.lines();
    boolean described = lines.stream().anyMatch(line -> !line.description().isEmpty());
    List<String> latex = equations.latex();
    List<Typeset> set =
        Typeset.lines(latex, EQUATION_SIZE, described ? PdfWriter.EQUATION_WIDTH : PdfWriter.WIDTH);
    var blocks = new ArrayList<Block>();
    for (int i = 0; i < set.size(); i++) {
      blocks.add(
          new Block.Equation(
              set.get(i), latex.get(i), i < lines.size() ? lines.get(i).description() : ""));
    }
    return blocks;
  }

  private static Block values(
      String title, String heading, List<Quantity> quantities, Map<String, String> written) {
    return new Block.Tabular(
        Table.of(
            title,
            List.of("Name", heading, "Description"),
            quantities,
            each ->
                List.of(
                    each.name(),
                    written.getOrDefault(each.name(), Numbers.exact(each.value())),
                    each.description())));
  }

  private static Map<String, String> startFormulas(Model model) {
    return model.defined().definition().statements().stream()
        .filter(each -> each.keyword().declaresState() && Numbers.parse(each.valueText()).isEmpty())
        .collect(Collectors.toMap(Statement::key, Statement::valueText));
  }
}
