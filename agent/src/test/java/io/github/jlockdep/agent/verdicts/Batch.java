package io.github.jlockdep.agent.verdicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;

/**
 * Many small programs that share one JVM. Each becomes a class of its own, {@code CaseN}, so it has
 * its own lock classes, and a finding belongs to the case that it names.
 */
final class Batch {
  static final String QUIET = "";
  static final String CYCLE_ERROR = "circular-dependency error";
  static final String CYCLE_WARNING = "circular-dependency warning";
  static final String RECURSION_ERROR = "recursive-locking error";

  private static final Pattern CASE = Pattern.compile("\\bCase(\\d+)");
  private static final String MAIN =
      """
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.concurrent.locks.*;

      public class Cases {
        interface Work { void run() throws Exception; }

        static boolean virtual;

        static void thread(Work work) throws Exception {
          Runnable task = () -> {
            try {
              work.run();
            } catch (Throwable failure) {
              failure.printStackTrace();
              Runtime.getRuntime().halt(1);
            }
          };
          Thread thread = new Thread(task);
          if (virtual) {
            thread = (Thread) Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
          } else {
            thread.start();
          }
          thread.join();
        }

        static void check(boolean condition) {
          if (!condition) throw new AssertionError();
        }

        public static void main(String[] arguments) throws Exception {
          virtual = arguments[0].equals("virtual");
          for (int i = 0; i < %d; i++) {
            Class.forName("Case" + i).getDeclaredMethod("run").invoke(null);
          }
        }
      }
      """;

  private final List<Case> cases = new ArrayList<>();

  private record Case(String name, String source, Consumer<List<JsonObject>> judge) {}

  /** Adds a class with these members, whose threads run one after another. */
  void add(String name, String verdict, String members, String... threads) {
    List<String> expected = verdict.isEmpty() ? List.of() : List.of(verdict);
    add(
        name,
        loud -> assertThat(loud).extracting(Batch::verdictOf).isEqualTo(expected),
        members,
        threads);
  }

  /** The judge is given the errors and warnings of the case. */
  void add(String name, Consumer<List<JsonObject>> judge, String members, String... threads) {
    StringBuilder source =
        new StringBuilder(
            "class Case%d extends Cases {\n%s\nstatic void run() throws Exception {\n"
                .formatted(cases.size(), members));
    for (String thread : threads) {
      source.append("thread(() -> {\n").append(thread).append("\n});\n");
    }
    cases.add(new Case(name, source.append("}}\n").toString(), judge));
  }

  /** Runs all cases on each JDK, on platform threads and, where there are any, on virtual ones. */
  Stream<DynamicNode> run(Path folder) throws Exception {
    StringBuilder program = new StringBuilder(MAIN.formatted(cases.size()));
    cases.forEach(it -> program.append(it.source()));
    Path classes =
        Sources.compile(
            folder.resolve("classes"),
            List.of(Files.writeString(folder.resolve("Cases.java"), program)));
    List<DynamicNode> runs = new ArrayList<>();
    for (Jdk jdk : Jdk.all()) {
      for (String threads :
          jdk.version() < 21 ? List.of("platform") : List.of("platform", "virtual")) {
        Outcome outcome =
            new Fork(jdk, folder)
                .flags("-Xverify:all")
                .classPath(classes)
                .run("Cases", threads)
                .endedWell();
        String title = jdk + ", " + threads + " threads";
        runs.add(DynamicContainer.dynamicContainer(title, judge(title, outcome)));
      }
    }
    return runs.stream();
  }

  private List<DynamicNode> judge(String title, Outcome outcome) {
    Map<Integer, List<JsonObject>> byCase =
        outcome.loud().stream().collect(Collectors.groupingBy(Batch::caseOf));
    List<DynamicNode> tests = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      Case next = cases.get(i);
      List<JsonObject> loud = byCase.getOrDefault(i, List.of());
      tests.add(
          dynamicTest(
              next.name(),
              () -> {
                try {
                  next.judge().accept(loud);
                } catch (AssertionError failure) {
                  throw new AssertionError(
                      title
                          + ": "
                          + next.name()
                          + failure.getMessage()
                          + "\n"
                          + next.source()
                          + loud,
                      failure);
                }
              }));
    }
    tests.add(
        dynamicTest("no finding outside the cases", () -> assertThat(byCase.get(-1)).isNull()));
    tests.add(dynamicTest("no notice", () -> assertThat(outcome.records("notice")).isEmpty()));
    return tests;
  }

  static String verdictOf(JsonObject finding) {
    return finding.get("kind").getAsString() + " " + finding.get("severity").getAsString();
  }

  private static int caseOf(JsonObject finding) {
    Matcher name = CASE.matcher(finding.toString());
    return name.find() ? Integer.parseInt(name.group(1)) : -1;
  }
}
