package io.github.jlockdep.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The heap that the agent retains: what is live with it, less what is live without it. */
final class HeapTable {
  /** A collection then leaves nothing dead behind, and no table's limit is cut to fit the heap. */
  static final List<String> EXACT_HEAP =
      List.of(
          "-Dwork.heap=true",
          "-Xmx4g",
          "-XX:+UseSerialGC",
          "-XX:MarkSweepAlwaysCompactCount=1",
          "-XX:SoftRefLRUPolicyMSPerMB=0",
          "-XX:TLABSize=64k",
          "-XX:-ResizeTLAB");

  private HeapTable() {}

  static void print(Plan plan) throws IOException, InterruptedException {
    List<Case> cases = Case.in("workloads", plan);
    int rounds = plan.rounds(3);
    Table.begin(
        plan,
        Table.rounds(rounds),
        "workload",
        "live heap, no agent",
        "retained by the agent",
        "after ten times the work",
        "growth");
    for (Case workload : cases) {
      Program program = workload.build("deps");
      List<Program.Pair> once = new ArrayList<>();
      List<Program.Pair> tenfold = new ArrayList<>();
      for (int round = 0; round < rounds; round++) {
        once.add(measure(plan, program, round, 1));
        tenfold.add(measure(plan, program, round, 10));
      }
      Series before = Series.of(once, Program.Pair::retainedMegabytes);
      Series after = Series.of(tenfold, Program.Pair::retainedMegabytes);
      Table.row(
          workload.name(),
          Series.of(once, it -> it.bare().number("heap_bytes") / 1e6).median("%.1f MB"),
          before.spread("%.1f", " MB"),
          after.spread("%.1f", " MB"),
          after.over(before).asRatio());
    }
  }

  private static Program.Pair measure(Plan plan, Program program, int round, int times)
      throws IOException, InterruptedException {
    List<String> flags = Stream.concat(EXACT_HEAP.stream(), Stream.of(plan.work(times))).toList();
    return program.pair(round, flags, plan.agentFlag());
  }
}
