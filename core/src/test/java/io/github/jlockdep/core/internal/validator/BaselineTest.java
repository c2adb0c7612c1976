package io.github.jlockdep.core.internal.validator;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.merge.Merger;
import io.github.jlockdep.core.internal.merge.Verdict;
import io.github.jlockdep.core.internal.model.DependencyInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.report.ReportWriter;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.rules.RulesFile;
import io.github.jlockdep.core.internal.validator.findings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plays random graphs to real validators, and merges the reports that they would write. */
class BaselineTest {
  private static final int GRAPHS = 150;
  private static final int ORDERS = 4;

  @TempDir Path folder;

  @Test
  void acceptsTheSameEdgesInAnyOrderAndAnySplit() throws Exception {
    int withFindings = 0;
    for (int seed = 0; seed < GRAPHS; seed++) {
      Random random = new Random(seed);
      List<String> scripts = randomScripts(random, seed % 2 == 1);
      List<Path> first = play(split(scripts, random), Rules.NONE).reports();
      Rules baseline = baselineOf(first);
      withFindings += failures(first, Rules.NONE) > 0 ? 1 : 0;
      for (int order = 0; order < ORDERS; order++) {
        List<List<String>> jvms = split(scripts, random);
        Runs withRules = play(jvms, baseline);
        assertThat(withRules.failing()).as("in the agent, seed %d: %s", seed, jvms).isEmpty();
        assertThat(failures(withRules.reports(), baseline)).as("seed %d: %s", seed, jvms).isZero();
        assertThat(failures(play(jvms, Rules.NONE).reports(), baseline))
            .as("in check alone, seed %d: %s", seed, jvms)
            .isZero();
      }
    }
    assertThat(withFindings).isGreaterThan(GRAPHS / 2);
  }

  @Test
  void failsOnACycleThroughANewEdgeWheneverThatComes() throws Exception {
    int tried = 0;
    for (int seed = 0; seed < GRAPHS; seed++) {
      Random random = new Random(seed);
      List<String> scripts = randomScripts(random, false);
      Rules baseline = baselineOf(play(split(scripts, random), Rules.NONE).reports());
      String added = lock(random) + " " + lock(random);
      if (scripts.contains(added)
          || added.charAt(0) == added.charAt(2)
          || !leads(scripts, added.charAt(2), added.charAt(0), "")) {
        continue;
      }
      tried++;
      scripts.add(added);
      for (int order = 0; order < ORDERS; order++) {
        Collections.shuffle(scripts, random);
        assertThat(play(List.of(scripts), baseline).failing())
            .as("in the agent, seed %d: %s is new in %s", seed, added, scripts)
            .isNotEmpty();
        List<List<String>> jvms = split(scripts, random);
        for (Rules inAgent : List.of(Rules.NONE, baseline)) {
          assertThat(failures(play(jvms, inAgent).reports(), baseline))
              .as("seed %d: %s is new in %s", seed, added, jvms)
              .isPositive();
        }
      }
    }
    assertThat(tried).isGreaterThan(GRAPHS / 5);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "the same locks the other way round, A B; B C; C A, A C; C B; B A",
    "a writer in place of a reader, A B:r; B A, A B; B A",
    "a gate that is dropped, G A B; G B A; C D; D C, G A B; B A; C D; D C"
  })
  void failsOn(String change, String before, String after) throws Exception {
    Rules baseline = baselineOf(play(List.of(List.of(before)), Rules.NONE).reports());
    assertThat(play(List.of(List.of(after)), baseline).failing()).isNotEmpty();
    assertThat(failures(play(List.of(List.of(after)), Rules.NONE).reports(), baseline))
        .isPositive();
  }

  @Test
  void aRuleWithAnIdAloneAcceptsWhatItAlwaysDid() throws Exception {
    List<List<String>> jvm = List.of(List.of("A B; B C; A C; C A"));
    Runs runs = play(jvm, Rules.NONE);
    Rules byId = RulesFile.parse("rules", "suppress id:" + runs.failing().get(0).id());
    assertThat(play(jvm, byId).failing()).isEmpty();
    assertThat(failures(runs.reports(), byId)).isZero();
  }

  private record Runs(List<Path> reports, List<Finding> failing) {}

  /** Nine edges between five locks; if varied, also readers, gates and two objects of a class. */
  private static List<String> randomScripts(Random random, boolean varied) {
    Set<String> scripts = new LinkedHashSet<>();
    while (scripts.size() < 9) {
      String outer = varied ? variedLock(random) : lock(random);
      String inner = varied ? variedLock(random) : lock(random);
      if (!outer.replace(":r", "").equals(inner.replace(":r", ""))
          && (outer.charAt(0) != inner.charAt(0) || outer.compareTo(inner) < 0)) {
        String gate = varied && random.nextInt(4) == 0 ? "G" + random.nextInt(2) + " " : "";
        scripts.add(gate + outer + " " + inner);
      }
    }
    return new ArrayList<>(scripts);
  }

  private static String lock(Random random) {
    return String.valueOf((char) ('A' + random.nextInt(5)));
  }

  private static String variedLock(Random random) {
    String name = lock(random);
    return name
        + (name.compareTo("C") < 0 ? random.nextInt(2) : "")
        + (random.nextInt(4) == 0 ? ":r" : "");
  }

  private static boolean leads(List<String> edges, char from, char to, String visited) {
    return from == to
        || edges.stream()
            .anyMatch(
                edge ->
                    edge.charAt(0) == from
                        && visited.indexOf(edge.charAt(2)) < 0
                        && leads(edges, edge.charAt(2), to, visited + from));
  }

  /** The scripts in a random order, dealt to one, two or three JVMs. */
  private static List<List<String>> split(List<String> scripts, Random random) {
    List<String> shuffled = new ArrayList<>(scripts);
    Collections.shuffle(shuffled, random);
    int jvms = Math.max(1, random.nextInt(4));
    return List.copyOf(
        shuffled.stream().collect(Collectors.groupingBy(script -> random.nextInt(jvms))).values());
  }

  private Runs play(List<List<String>> jvms, Rules rules) throws IOException {
    Runs runs = new Runs(new ArrayList<>(), new ArrayList<>());
    for (List<String> scripts : jvms) {
      Settings settings =
          new Settings(Severity.WARNING, false, true, rules.suppressions(), Map.of());
      Rig rig = new Rig(lock -> LockType.READ_WRITE, settings).run(String.join("; ", scripts));
      rig.findings().stream()
          .filter(it -> it.counts(Severity.WARNING))
          .forEach(runs.failing()::add);
      runs.reports().add(report(rig.outbox.drain()));
    }
    return runs;
  }

  private Path report(List<Object> news) throws IOException {
    Path file = Files.createTempFile(folder, "jvm", ".jsonl");
    try (ReportWriter writer = new ReportWriter(Files.newOutputStream(file))) {
      writer.run("0", 1, "Main", Map.of());
      for (Object item : news) {
        if (item instanceof LockInfo lock) {
          writer.lockClass(lock);
        } else if (item instanceof DependencyInfo dependency) {
          writer.dependency(dependency);
        } else {
          writer.finding((Finding) item);
        }
      }
      writer.summary(Map.of(), Map.of());
    }
    return file;
  }

  private static Rules baselineOf(List<Path> reports) throws Exception {
    return RulesFile.parse(
        "baseline", new Verdict(Merger.merge(reports, Rules.NONE), Severity.WARNING).baseline());
  }

  private static long failures(List<Path> reports, Rules rules) throws Exception {
    return new Verdict(Merger.merge(reports, rules), Severity.WARNING).failures();
  }
}
