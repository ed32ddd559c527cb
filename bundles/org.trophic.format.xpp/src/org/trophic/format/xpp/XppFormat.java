package org.trophic.format.xpp;

import java.util.List;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.solver.service.Format;
import org.trophic.solver.service.Translation;

/** XPPAUT's .ode files. */
public final class XppFormat implements Format {
  @Override
  public Translation read(String source, String ode) {
    Lines lines = Lines.of(source, ode);
    List<Entry> entries =
        Stream.<Entry>concat(
                lines.lines().stream().flatMap(line -> new EntryReader(line).read().stream()),
                lines.notes().stream().flatMap(note -> Stream.of(note, note.asRemark())))
            .toList();
    try {
      return new ModelWriter(source, entries).write();
    } catch (ModelException e) {
      // What is missing may stand on a line that was lost.
      throw new ModelException(
          Stream.concat(e.problems().stream(), Notes.told(lines.notes()).stream()).toList());
    }
  }
}
