package io.github.jlockdep.benchmarks;

import io.github.jlockdep.benchmarks.micro.Pairs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** JMH rows under the agent, beside the bare JVM and Guava's cycle-detecting locks. */
final class MicroTable {
  private final Plan plan;

  /** Rows share measurements, such as Guava's for a monitor and for a lock. */
  private final Map<Trial, Score> scores = new HashMap<>();

  private enum Checker {
    NONE,
    AGENT,
    GUAVA
  }

  private record Shape(String benchmark, int objects, boolean watched, int threads) {}

  private record Row(String name, Shape shape, @Nullable Shape forGuava) {}

  private record Trial(Shape shape, Checker checker, int round) {}

  private record Score(double nanos, double bytes) {}

  private MicroTable(Plan plan) {
    this.plan = plan;
  }

  static void print(Plan plan) {
    new MicroTable(plan).print(plan.select(rows(), Row::name), plan.rounds(3));
  }

  private static List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int objects : List.of(1, 512, 16_384)) {
      String which = objects == 1 ? "same objects" : objects + " in turn";
      addBoth(rows, "one lock, " + which, "Pairs.one", objects, false, 1);
      addBoth(rows, "nested pair, " + which, "Pairs.both", objects, false, 1);
      addBoth(rows, "watched pair, " + which, "Pairs.both", objects, true, 1);
    }
    addBoth(rows, "ten deep", "TenDeep.all", 1, false, 1);
    addBoth(rows, "two threads, each with its own pair", "Pairs.both", 1, false, 2);
    rows.add(
        new Row(
            "allocation: new Object()", new Shape("Allocations.plainObject", 1, false, 1), null));
    rows.add(
        new Row(
            "allocation: StringBuffer", new Shape("Allocations.stringBuffer", 1, false, 1), null));
    addBoth(rows, "allocation: new lock for each request", "Allocations.request", 1, false, 1);
    return rows;
  }

  /** Guava has no monitors, so its lock stands beside both rows. Nor does it watch chains. */
  private static void addBoth(
      List<Row> rows, String name, String benchmark, int objects, boolean watched, int threads) {
    Shape guava = new Shape(benchmark + "Lock", objects, false, threads);
    rows.add(
        new Row(
            name + ": monitor",
            new Shape(benchmark + "Monitor", objects, watched, threads),
            guava));
    rows.add(
        new Row(
            name + ": ReentrantLock",
            new Shape(benchmark + "Lock", objects, watched, threads),
            guava));
  }

  private void print(List<Row> rows, int rounds) {
    Table.begin(
        plan,
        Table.rounds(rounds),
        "operation",
        "no agent",
        "Guava",
        "jlockdep",
        "over no agent",
        "over Guava",
        "bytes: no agent, Guava, jlockdep");
    Map<String, String> scaling = new LinkedHashMap<>();
    for (Row row : rows) {
      Shape shape = row.shape();
      Shape alone = new Shape(shape.benchmark(), shape.objects(), shape.watched(), 1);
      List<Score> bare = new ArrayList<>();
      List<Score> agent = new ArrayList<>();
      List<Score> guava = new ArrayList<>();
      List<Score> oneThread = new ArrayList<>();
      for (int round = 0; round < rounds; round++) {
        bare.add(score(shape, Checker.NONE, round));
        agent.add(score(shape, Checker.AGENT, round));
        oneThread.add(score(alone, Checker.AGENT, round));
        if (row.forGuava() != null) {
          guava.add(score(row.forGuava(), Checker.GUAVA, round));
        }
      }
      Table.row(
          row.name(),
          time(bare),
          time(guava),
          time(agent),
          ratio(agent, bare),
          ratio(agent, guava),
          bytes(bare) + ", " + bytes(guava) + ", " + bytes(agent));
      if (shape.threads() > 1) {
        scaling.put(row.name(), ratio(oneThread, agent));
      }
    }
    if (!scaling.isEmpty()) {
      System.out.println();
      Table.begin(
          plan,
          Table.rounds(rounds),
          "operation under jlockdep",
          "speed of each thread over one thread alone");
      scaling.forEach(Table::row);
    }
  }

  private Score score(Shape shape, Checker checker, int round) {
    return scores.computeIfAbsent(new Trial(shape, checker, round), this::measure);
  }

  private Score measure(Trial trial) {
    Shape shape = trial.shape();
    TimeValue iteration = TimeValue.milliseconds(plan.quick() ? 100 : 400);
    // A small young generation is soon touched all over, so page faults are not measured.
    List<String> flags = new ArrayList<>(List.of("-Xms1g", "-Xmx1g", "-Xmn32m"));
    if (trial.checker() == Checker.AGENT) {
      flags.add(plan.agentFlag());
    }
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(Pairs.class.getPackageName() + "." + shape.benchmark()) + "$")
            .param("guava", Boolean.toString(trial.checker() == Checker.GUAVA))
            .param("objects", Integer.toString(shape.objects()))
            .param("watched", Boolean.toString(shape.watched()))
            .threads(shape.threads())
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .jvmArgs(flags.toArray(String[]::new))
            .warmupIterations(plan.quick() ? 2 : 4)
            .warmupTime(iteration)
            .measurementIterations(plan.quick() ? 1 : 4)
            .measurementTime(iteration)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .output(Plan.HOME.resolve("target/jmh.log").toString());
    try {
      RunResult result = new Runner(options.build()).runSingle();
      double bytes =
          Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
      return new Score(result.getPrimaryResult().getStatistics().getPercentile(50), bytes);
    } catch (RunnerException failure) {
      throw new Failure(trial + " failed, as target/jmh.log may explain: " + failure.getMessage());
    }
  }

  private static String time(List<Score> scores) {
    return scores.isEmpty() ? "-" : Series.of(scores, Score::nanos).median("%.1f ns");
  }

  private static String bytes(List<Score> scores) {
    return scores.isEmpty() ? "-" : Series.of(scores, Score::bytes).median("%.0f");
  }

  private static String ratio(List<Score> scores, List<Score> base) {
    return base.isEmpty()
        ? "-"
        : Series.of(scores, Score::nanos).over(Series.of(base, Score::nanos)).asRatio();
  }
}
