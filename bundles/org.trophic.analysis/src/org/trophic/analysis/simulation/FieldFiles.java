package org.trophic.analysis.simulation;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trophic.model.Model;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Grid;
import org.trophic.solver.Recording;
import org.trophic.solver.sweep.Headings;

/**
 * Snapshots of fields as CSV, and as VTK for ParaView. A snapshot is the time, then each column's
 * value at every node.
 */
public record FieldFiles(Model model, Grid grid) {
  public List<String> header() {
    List<String> place = grid.isLine() ? List.of("X") : List.of("X", "Y");
    var header = new ArrayList<>(Headings.apart(Trace.columnNames(model), place, "field_"));
    header.addAll(1, place);
    return header;
  }

  /** Turns each snapshot into a row for each node, under the {@link #header}. */
  public Recording.Rows byNode(Recording.Rows rows) {
    double[] row = new double[header().size()];
    int first = grid.isLine() ? 2 : 3;
    return snapshot -> {
      for (int node = 0; node < grid.size(); node++) {
        row[0] = snapshot[0];
        row[1] = grid.x()[node];
        row[2] = grid.y()[node];
        for (int column = first; column < row.length; column++) {
          row[column] = snapshot[1 + (column - first) * grid.size() + node];
        }
        rows.accept(row);
      }
    };
  }

  /** One snapshot in VTK's legacy format, in which names are percent-encoded. */
  public String vtk(double[] snapshot) {
    var text =
        new StringBuilder(
            "# vtk DataFile Version 3.0\nTrophic\nASCII\nDATASET UNSTRUCTURED_GRID\nFIELD FieldData 1\nTIME 1 1 double\n"
                + Numbers.exact(snapshot[0]));
    text.append("\nPOINTS " + grid.size() + " double\n");
    IntStream.range(0, grid.size())
        .forEach(
            node ->
                text.append(
                    Numbers.exact(grid.x()[node]) + " " + Numbers.exact(grid.y()[node]) + " 0\n"));
    int[][] cells = grid.cells();
    text.append("CELLS " + cells.length + " " + cells.length * (cells[0].length + 1) + "\n");
    Arrays.stream(cells)
        .forEach(
            cell ->
                text.append(
                    Arrays.stream(cell)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ", cell.length + " ", "\n"))));
    text.append("CELL_TYPES " + cells.length + "\n")
        .append((grid.isLine() ? "3\n" : "5\n").repeat(cells.length))
        .append("POINT_DATA " + grid.size() + "\n");
    List<String> names = Trace.columnNames(model);
    for (int column = 1; column < names.size(); column++) {
      text.append(
          "SCALARS "
              + URLEncoder.encode(names.get(column), StandardCharsets.UTF_8)
              + " double 1\nLOOKUP_TABLE default\n");
      Arrays.stream(snapshot, 1 + (column - 1) * grid.size(), 1 + column * grid.size())
          .forEach(value -> text.append(Numbers.exact(value)).append('\n'));
    }
    return text.toString();
  }
}
