package io.github.jlockdep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How time and memory grow with ten times the lock classes. */
final class ScaleTable {
  private static final int LOCKS_PER_HOLDER = 500;
  private static final List<String> LIMITS =
      List.of("classes", "dependencies", "chains", "objects", "witnesses", "stacks");
  private static final int ROOM = 1 << 21;

  private ScaleTable() {}

  static void print(Plan plan) throws IOException, InterruptedException {
    int smaller = plan.quick() ? 1_000 : 10_000;
    Map<String, Integer> sizes = Map.of("smaller", smaller, "larger", 10 * smaller);
    List<Integer> counts =
        plan.select(List.of("smaller", "larger"), name -> name).stream().map(sizes::get).toList();
    Program program =
        Case.read(Case.FOLDER.resolve("programs/ManyClasses.java"))
            .build("deps", holders(Collections.max(counts)));
    int rounds = plan.rounds(3);
    Map<Integer, List<Program.Pair>> pairs = new TreeMap<>();
    for (int round = 0; round < rounds; round++) {
      for (int count : counts) {
        pairs
            .computeIfAbsent(count, key -> new ArrayList<>())
            .add(measure(plan, program, round, count));
      }
    }
    Table.begin(
        plan,
        Table.rounds(rounds),
        "lock classes, with five edges each",
        "time added by the agent",
        "heap retained by the agent");
    List<Series> times = new ArrayList<>();
    List<Series> heaps = new ArrayList<>();
    pairs.forEach(
        (count, runs) -> {
          Series time =
              Series.of(
                  runs, it -> it.watched().number("steady_ms") - it.bare().number("steady_ms"));
          Series heap = Series.of(runs, Program.Pair::retainedMegabytes);
          Table.row(
              String.format(Locale.ROOT, "%,d", count),
              time.spread("%.0f", " ms"),
              heap.spread("%.1f", " MB"));
          times.add(time);
          heaps.add(heap);
        });
    if (counts.size() == 2) {
      Table.row(
          "larger over smaller",
          times.get(1).over(times.get(0)).asRatio(),
          heaps.get(1).over(heaps.get(0)).asRatio());
    }
  }

  private static Program.Pair measure(Plan plan, Program program, int round, int count)
      throws IOException, InterruptedException {
    String limits =
        LIMITS.stream().map(name -> "limit." + name + "=" + ROOM).collect(Collectors.joining(","));
    Program.Pair pair =
        program
            .with(Integer.toString(count))
            .pair(round, HeapTable.EXACT_HEAP, plan.agentFlag(limits));
    String printed = pair.watched().stderr();
    if (printed.contains("jlockdep: ") || !printed.contains("jlockdep ERROR")) {
      throw new Failure(
          "the agent did not check all of the " + count + " lock classes\n" + printed);
    }
    return pair;
  }

  /**
   * Writes classes whose static fields are that many locks, each of which is its own lock class.
   */
  private static Path holders(int count) throws IOException {
    List<String> fields = IntStream.range(0, LOCKS_PER_HOLDER).mapToObj(i -> "L" + i).toList();
    String members =
        fields.stream()
                .map(name -> "static final Object " + name + " = new Object();\n")
                .collect(Collectors.joining())
            + "public static Object[] all() { return new Object[] {"
            + String.join(", ", fields)
            + "}; }\n";
    return Files.writeString(
        Files.createDirectories(Builder.CACHE).resolve("Locks.java"),
        IntStream.range(0, count / LOCKS_PER_HOLDER)
            .mapToObj(i -> "class Locks" + i + " {\n" + members + "}\n")
            .collect(Collectors.joining()));
  }
}
