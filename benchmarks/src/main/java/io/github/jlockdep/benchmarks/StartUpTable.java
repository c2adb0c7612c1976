package io.github.jlockdep.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The whole process of a trivial program, beside the bare JVM and JaCoCo's agent. */
final class StartUpTable {
  private static final String JACOCO = "org.jacoco:org.jacoco.agent:0.8.16:runtime";

  private StartUpTable() {}

  private record Row(String name, List<String> flags, List<Double> millis) {
    Row(String name, String... flags) {
      this(name, List.of(flags), new ArrayList<>());
    }
  }

  static void print(Plan plan) throws IOException, InterruptedException {
    Program program = Case.read(Case.FOLDER.resolve("programs/Trivial.java")).build("deps");
    Row bare = new Row("no agent");
    Row jacoco = new Row("JaCoCo", "-javaagent:" + Builder.resolve(List.of(JACOCO)));
    List<Row> rows = new ArrayList<>(List.of(bare, jacoco));
    rows.addAll(
        plan.select(
            List.of(
                new Row("jlockdep, default options", plan.agentFlag()),
                new Row("jlockdep with a report", plan.agentFlag(Run.REPORT))),
            Row::name));
    int rounds = plan.rounds(20);
    for (Row row : rows) {
      program.run(row.flags()); // Fills the file cache.
    }
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < rows.size(); i++) {
        Row row = rows.get((round + i) % rows.size());
        row.millis().add(program.run(row.flags()).millis());
      }
    }
    Table.begin(
        plan,
        Table.rounds(rounds),
        "trivial program",
        "whole process",
        "over no agent",
        "over JaCoCo");
    for (Row row : rows) {
      Series time = new Series(row.millis());
      Table.row(
          row.name(),
          time.median("%.0f ms"),
          row == bare ? "" : time.over(new Series(bare.millis())).asRatio(),
          row == bare || row == jacoco ? "" : time.over(new Series(jacoco.millis())).asRatio());
    }
  }
}
