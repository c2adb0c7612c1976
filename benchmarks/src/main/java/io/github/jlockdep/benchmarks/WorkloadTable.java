package io.github.jlockdep.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The time of real libraries under load, with the agent over without it. */
final class WorkloadTable {
  private WorkloadTable() {}

  static void print(Plan plan) throws IOException, InterruptedException {
    List<Case> cases = Case.in("workloads", plan);
    int rounds = plan.rounds(5);
    Table.begin(
        plan,
        Table.rounds(rounds),
        "workload",
        "steady time, no agent",
        "steady time",
        "whole run, no agent",
        "whole run");
    List<Series> steady = new ArrayList<>();
    List<Series> whole = new ArrayList<>();
    for (Case workload : cases) {
      Program program = workload.build("deps");
      List<Program.Pair> pairs = new ArrayList<>();
      for (int round = 0; round < rounds; round++) {
        pairs.add(program.pair(round, List.of(plan.work(1)), plan.agentFlag(Run.REPORT)));
      }
      Series bareSteady = Series.of(pairs, it -> it.bare().number("steady_ms"));
      Series bareWhole = Series.of(pairs, it -> it.bare().millis());
      Series steadyRatio =
          Series.of(pairs, it -> it.watched().number("steady_ms")).over(bareSteady);
      Series wholeRatio = Series.of(pairs, it -> it.watched().millis()).over(bareWhole);
      Table.row(
          workload.name(),
          bareSteady.median("%.0f ms"),
          steadyRatio.asRatio(),
          bareWhole.median("%.0f ms"),
          wholeRatio.asRatio());
      steady.add(steadyRatio);
      whole.add(wholeRatio);
    }
    Table.row("geometric mean of the medians", "", geometricMean(steady), "", geometricMean(whole));
  }

  private static String geometricMean(List<Series> ratios) {
    double meanLog =
        ratios.stream().mapToDouble(it -> Math.log(it.median())).average().orElseThrow();
    return String.format(Locale.ROOT, "%.2fx", Math.exp(meanLog));
  }
}
