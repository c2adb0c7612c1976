package io.github.jlockdep.benchmarks;

import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints Markdown row by row, so that a long run shows its progress. */
final class Table {
  private Table() {}

  static void begin(Plan plan, String method, String... columns) {
    System.out.printf(
        "JDK %s, %d processors. %s.%s%s%n%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        method,
        plan.options().isEmpty() ? "" : " With " + plan.options() + ".",
        plan.quick() ? " A quick run: not for quoting." : "");
    row(columns);
    row(Collections.nCopies(columns.length, "---").toArray(String[]::new));
  }

  static String rounds(int rounds) {
    return "Median and range of " + rounds + (rounds == 1 ? " round" : " rounds");
  }

  static void row(String... cells) {
    System.out.println(
        Stream.of(cells)
            .map(cell -> cell.replace("|", "\\|"))
            .collect(Collectors.joining(" | ", "| ", " |")));
  }
}
