package org.trophic.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.ModelEdits;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.ShellWords;
import org.trophic.model.Model;
import org.trophic.solver.service.FamilyCatalog;
import org.trophic.solver.service.ModelSource;
import org.trophic.solver.service.TableFiles;

/** The line that runs a command on an open model: on its file with other values, or on its text. */
final class HeadlessLine {
  private HeadlessLine() {}

  static String of(
      ModelDocument document, String name, List<String> arguments, Map<Integer, String> inputs) {
    ModelSource saved = document.saved();
    FamilyCatalog catalog = document.catalog();
    Optional<Map<String, Double>> changes =
        document
            .model()
            .filter(known -> saved.file().isPresent() || catalog.example(saved.name()).isPresent())
            .flatMap(known -> ModelEdits.valuesChanged(catalog, saved, known));
    var words =
        new ArrayList<>(
            List.of("trophic", name, changes.isPresent() ? saved.name() : "/dev/stdin"));
    words.addAll(
        Choices.NONE
            .with(Analysis.SET, Parsers.words(changes.orElse(Map.of())))
            .arguments(List.of(Analysis.SET)));
    words.addAll(arguments);
    var texts = new HashMap<>(inputs);
    if (changes.isEmpty()) {
      texts.put(
          0,
          TableFiles.absolute(
              saved.name(), document.model().map(Model::text).orElse(document.content())));
    }
    return ShellWords.line(words, texts);
  }
}
