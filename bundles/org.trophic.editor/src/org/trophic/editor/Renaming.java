package org.trophic.editor;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trophic.analysis.Option;
import org.trophic.analysis.kept.AnalysisNames;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.FigureLine;
import org.trophic.model.syntax.Lexer;
import org.trophic.model.syntax.Parser;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Token;
import org.trophic.solver.service.FamilyCatalog;

/** Gives a name another spelling wherever it is used, if that keeps the model's meaning. */
final class Renaming {
  /** The labels of the options whose values start with names: NAME=VALUE, P=LO:HI, STATE. */
  private static final Pattern NAMING = Pattern.compile("(NAME|STATE|[AP])\\b.*");

  private final String text;
  private final Names names;
  private final Names.Use use;
  private final Names whole;

  /**
   * Prepares to rename what is at an offset in a document.
   *
   * @throws ModelException if it cannot have another name
   */
  Renaming(ModelDocument document, int offset) {
    document.catchUp();
    text = document.content();
    Model model =
        document
            .model()
            .filter(known -> !document.hasError())
            .orElseThrow(() -> refusal("mend the errors in the text first"));
    names = Names.in(text);
    whole = new Names(model.defined().definition().statements());
    use = names.at(offset).orElseThrow(() -> refusal("put the cursor on a name in the model"));
    if (model.defined().definition().statements().stream()
        .anyMatch(
            each ->
                !each.indices().isEmpty()
                    && name().matches(Pattern.quote(each.name().text()) + "([\\d_]*)"))) {
      throw refusal(
          "an array's name is also part of its elements' names; change it with Find and Replace");
    }
    if (!use.isArgument() && isFamilys(document.catalog())) {
      throw refusal(
          name() + " belongs to the family. To rename it, first expand the family into the text");
    }
    if (names.declaration(use).isEmpty()) {
      throw refusal(name() + " is built in");
    }
  }

  String name() {
    return use.name();
  }

  /** Why another name will not do. */
  Optional<String> objection(String typed) {
    List<Token> tokens = new Lexer("", typed).nextLine();
    String wanted = tokens.getFirst().text();
    if (tokens.getFirst().kind() != Token.Kind.NAME
        || tokens.getFirst().span().length() < typed.length()) {
      return Optional.of("A name starts with a letter, and has only letters, digits and _.");
    }
    if (Parser.RESERVED.contains(wanted) || List.of("and", "or", "π").contains(wanted)) {
      return Optional.of(wanted + " is reserved.");
    }
    Set<String> touched =
        names
            .all()
            .filter(use::isOfSame)
            .map(each -> each.statement().key())
            .collect(Collectors.toSet());
    boolean clashes =
        !wanted.equals(name())
            && whole
                .all()
                .filter(other -> other.name().equals(wanted))
                .anyMatch(
                    other ->
                        !use.isArgument() && !other.isArgument()
                            || touched.contains(other.statement().key()));
    return clashes ? Optional.of(wanted + " is already in use.") : Optional.empty();
  }

  /** The text with the other name, in the figure lines' options too. */
  String renamed(String wanted) {
    var places = new TreeMap<Integer, Integer>(Comparator.reverseOrder());
    names
        .all()
        .filter(use::isOfSame)
        .forEach(each -> places.put(each.span().offset(), each.span().end()));
    if (!use.isArgument()) {
      FigureLine.in("", text).forEach(line -> findInOptions(line, places));
    }
    var edited = new StringBuilder(text);
    places.forEach((start, end) -> edited.replace(start, end, wanted));
    return edited.toString();
  }

  private void findInOptions(FigureLine line, Map<Integer, Integer> places) {
    List<Option<?>> options =
        line.words().stream()
            .limit(1)
            .flatMap(word -> Stream.ofNullable(AnalysisNames.all().get(word.text())))
            .flatMap(analysis -> analysis.get().options().stream())
            .toList();
    String flag = "";
    for (Token word : line.words()) {
      boolean isFlag = word.text().startsWith("--");
      String owner = isFlag ? word.text().split("=")[0] : flag;
      int start = word.span().offset() + (isFlag ? owner.length() + 1 : 0);
      // A sweep names its columns after the states, as in max_N.
      boolean isColumn = owner.equals("--colour");
      if (start < word.span().end()
          && (isColumn
              || options.stream()
                  .anyMatch(
                      option ->
                          option.flag().equals(owner)
                              && NAMING.matcher(option.label()).matches()))) {
        Pattern.compile(
                "(?:^|,)[\"'“ ]*%s(%s)(?=$|[,=\"'” ])"
                    .formatted(isColumn ? "(?:min_|max_|final_)?" : "", Pattern.quote(name())))
            .matcher(text)
            .region(start, word.span().end())
            .results()
            .forEach(found -> places.put(found.start(1), found.end(1)));
      }
      flag = isFlag && owner.equals(word.text()) ? owner : "";
    }
  }

  private boolean isFamilys(FamilyCatalog catalog) {
    return Parser.parse("", text).statements().stream()
        .filter(statement -> statement.keyword() == Statement.Keyword.FAMILY)
        .map(header -> catalog.read("", "family " + header.text()).defined().definition())
        .anyMatch(family -> new Names(family.statements()).declaration(name()).isPresent());
  }

  private static ModelException refusal(String reason) {
    return new ModelException("Rename", reason);
  }
}
