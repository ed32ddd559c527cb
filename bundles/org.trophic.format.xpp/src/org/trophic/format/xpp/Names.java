package org.trophic.format.xpp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.format.xpp.Entry.Kind;
import org.trophic.model.ModelException;
import org.trophic.model.definition.Functions;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Parser;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Spelling;

/** The names that a file declares, and how the translation spells them. */
final class Names {
  private static final Set<String> RESERVED_BY_XPPAUT = Set.of("t", "pi", "if", "not", "sum");

  private final Map<String, Declaration> declared = new LinkedHashMap<>();
  private final Map<Token, String> spellings = new IdentityHashMap<>();
  private final Map<String, Integer> renamings = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<Kind, List<Declaration>> storage = new EnumMap<>(Kind.class);
  private final Map<String, Integer> addresses = new HashMap<>();

  Names(List<Declaration> declarations) {
    for (Declaration declaration : declarations) {
      taken.add(declaration.name().text());
      declaration.arguments().forEach(argument -> taken.add(argument.text()));
      if (!declaration.kind().isInitial() && declaration.kind() != Kind.AUXILIARY) {
        declare(declaration);
      }
    }
    var columns = new HashSet<String>();
    declared.values().forEach(declaration -> columns.add(declaration.name().text()));
    for (Declaration declaration : declarations) {
      Token name = declaration.name();
      if (!declaration.kind().isInitial()) {
        spell(name, declaration.kind() == Kind.AUXILIARY && !columns.add(name.text()));
      }
      declaration.arguments().forEach(argument -> spell(argument, false));
    }
  }

  private void declare(Declaration declaration) {
    Token name = declaration.name();
    if (RESERVED_BY_XPPAUT.contains(declaration.key())) {
      throw name.error(Spelling.quoted(name.text()) + " is reserved; choose another name");
    }
    Declaration earlier = declared.putIfAbsent(declaration.key(), declaration);
    if (earlier != null) {
      throw name.error(
          "%s is already given on line %s (letter case does not count)"
              .formatted(Spelling.quoted(name.text()), earlier.name().span().line()));
    }
    List<Declaration> row = storedWith(declaration);
    addresses.put(declaration.key(), row.size());
    row.add(declaration);
  }

  /**
   * A name that the model language keeps for itself, or that is in use, gains an underscore. Its
   * points become underscores too.
   */
  private void spell(Token name, boolean inUse) {
    String plain = name.text().replaceAll("\\.+$", "").replace('.', '_');
    String spelling = plain;
    if (inUse
        || !plain.equals(name.text()) && !taken.add(plain)
        || Parser.RESERVED.contains(spelling)
        || Functions.BY_NAME.containsKey(spelling)
        || Prelude.DEFINITIONS.containsKey(spelling)
        || Set.of("and", "or", "memory", "π").contains(spelling)
        || spelling.equalsIgnoreCase("if")) {
      do {
        int count = renamings.merge(plain, 1, Integer::sum);
        spelling = plain + "_" + (count > 1 ? count : "");
      } while (taken.contains(spelling));
    }
    taken.add(spelling);
    spellings.put(name, spelling);
  }

  /** A spelling that nothing else has, for something that the translation adds. */
  String fresh(String wanted) {
    String spelling = wanted;
    while (!taken.add(spelling)) {
      spelling += "_";
    }
    return spelling;
  }

  /** The names that a formula reads or calls, also through declarations of some kinds. */
  Set<String> reached(Formula formula, Kind... through) {
    var found = new HashSet<String>();
    var pending = new ArrayDeque<>(formula.names().toList());
    while (!pending.isEmpty()) {
      String key = Cursor.key(pending.remove().text());
      Declaration own = declared.get(key);
      if (found.add(key) && own != null && List.of(through).contains(own.kind())) {
        own.globals().forEach(pending::add);
      }
    }
    return found;
  }

  boolean isOf(String name, Predicate<Kind> kind) {
    return find(name).map(Declaration::kind).filter(kind).isPresent();
  }

  /** The spelling of a declaration's name or of one of its arguments. */
  String spelling(Token name) {
    return spellings.get(name);
  }

  Optional<Declaration> find(String name) {
    return Optional.ofNullable(declared.get(Cursor.key(name)));
  }

  ModelException unknown(String name, Span place) {
    return place.error(
        "unknown name " + Spelling.quoted(name) + Spelling.suggestion(name, declared.keySet()));
  }

  /** What was declared so many places after another of its kind, as {@code shift} counts. */
  Optional<Declaration> shifted(Declaration first, int places) {
    List<Declaration> row = storedWith(first);
    long address = (long) addresses.get(first.key()) + places;
    return address >= 0 && address < row.size()
        ? Optional.of(row.get((int) address))
        : Optional.empty();
  }

  private List<Declaration> storedWith(Declaration declaration) {
    Kind kind = declaration.kind() == Kind.NUMBER ? Kind.PARAMETER : declaration.kind();
    return storage.computeIfAbsent(kind, key -> new ArrayList<>());
  }
}
