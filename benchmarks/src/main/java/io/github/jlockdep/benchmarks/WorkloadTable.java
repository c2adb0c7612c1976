package io.github.jlockdep.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The time of real libraries under load, with the agent over without it. */
final class WorkloadTable {
  private WorkloadTable() {}

  static void print(Plan plan) throws IOException, InterruptedException {
    int rounds = plan.rounds(5);
    Table.begin(
        plan,
        Table.rounds(rounds),
        "workload",
        "steady time, no agent",
        "steady time",
        "steady CPU",
        "whole run",
        "steady time, sampling",
        "steady CPU, sampling");

    List<String> agents =
        List.of(plan.agentFlag(Run.REPORT), plan.agentFlag(Run.REPORT, "sampling=true"));
    List<List<Series>> rows = new ArrayList<>();
    for (Case workload : Case.in("workloads", plan)) {
      Program program = workload.build("deps");
      List<List<Run>> runs = new ArrayList<>();
      for (int round = 0; round < rounds; round++) {
        runs.add(program.round(round, List.of(plan.work(1)), agents));
      }

      List<Series> ratios =
          List.of(
              ratio(runs, 1, run -> run.number("steady_ms")),
              ratio(runs, 1, run -> run.number("steady_cpu_ms")),
              ratio(runs, 1, Run::millis),
              ratio(runs, 2, run -> run.number("steady_ms")),
              ratio(runs, 2, run -> run.number("steady_cpu_ms")));
      rows.add(ratios);
      row(
          workload.name(),
          Series.of(runs, round -> round.get(0).number("steady_ms")).median("%.0f ms"),
          ratios);
    }
    row(
        "geometric mean",
        "",
        IntStream.range(0, rows.get(0).size())
            .mapToObj(
                column -> Series.geometricMean(rows.stream().map(row -> row.get(column)).toList()))
            .toList());
  }

  private static Series ratio(List<List<Run>> rounds, int agent, ToDoubleFunction<Run> figure) {
    return Series.of(
        rounds,
        round -> figure.applyAsDouble(round.get(agent)) / figure.applyAsDouble(round.get(0)));
  }

  private static void row(String name, String bare, List<Series> ratios) {
    Table.row(
        Stream.concat(Stream.of(name, bare), ratios.stream().map(Series::asRatio))
            .toArray(String[]::new));
  }
}
