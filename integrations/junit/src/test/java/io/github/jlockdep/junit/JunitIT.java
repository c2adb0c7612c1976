package io.github.jlockdep.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.JsonObject;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import io.github.jlockdep.junit.internal.TestNamer;
import io.github.jlockdep.junit.samples.Launch;
import io.github.jlockdep.junit.samples.Samples;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class JunitIT {
  private static final String CYCLE = "jlockdep found circular-dependency in this test:";
  private static final String SAMPLES = Samples.class.getName() + "$";
  private static final List<String> IN_TURN =
      List.of(
          "a1Forward(): passed",
          "backward 1: " + CYCLE,
          "backward 2: " + CYCLE,
          "expects(): passed",
          "leaksAsExpected(): passed",
          "expectsInVain(): jlockdep found no circular-dependency in this test, which expects it",
          "up: passed",
          "down: " + CYCLE,
          "leaks(): jlockdep found lock-held-at-exit in this test:",
          "quietAfterTheLeak(): passed");

  @TempDir Path folder;

  static Stream<Arguments> eachJdkAndJunit() {
    return Jdk.all().stream().flatMap(jdk -> Stream.of(Arguments.of(jdk, 5), Arguments.of(jdk, 6)));
  }

  @ParameterizedTest
  @MethodSource("eachJdkAndJunit")
  void failsTheGuiltyTestsAndNamesAllThatTookPart(Jdk jdk, int junit) throws Exception {
    Outcome run =
        fork(jdk, junit)
            .flags(
                "-Djunit.jupiter.execution.parallel.enabled=true",
                "-Djunit.jupiter.execution.parallel.config.strategy=fixed",
                "-Djunit.jupiter.execution.parallel.config.fixed.parallelism=6")
            .run(Launch.class, SAMPLES + "InTurn", SAMPLES + "AtOnce", SAMPLES + "OnJunit4")
            .endedWell();

    assertThat(run.stdout()).contains("platform: " + (junit == 5 ? "1." : "6."));
    assertThat(run.stdout().lines())
        .containsAll(IN_TURN)
        .contains("opens(): passed", "closes(): " + CYCLE, "standsBy(): passed")
        .contains("one: passed", "other: passed");
    assertThat(run.loud().stream().map(JunitIT::brief))
        .containsExactlyInAnyOrder(
            "InTurn#a1Forward InTurn#a2Backward[1]",
            "suppressed InTurn#expects",
            "suppressed InTurn#leaksAsExpected",
            "InTurn#factory[1] InTurn#factory[2]",
            "InTurn#leaks",
            "AtOnce#closes AtOnce#opens",
            "OnJunit4#one OnJunit4#other");
  }

  @Test
  void theExtensionNeedsNoListener() throws Exception {
    Outcome run =
        fork(Jdk.current(), 6).flags("-DnoListener=true").run(Launch.class, SAMPLES + "InTurn");

    assertThat(run.stdout().lines()).containsAll(IN_TURN);
  }

  @Test
  void withoutTheAgentOnlyTheExtensionFails() throws Exception {
    Outcome run =
        fork(Jdk.current(), 6)
            .withoutAgent()
            .run(Launch.class, SAMPLES + "AtOnce", SAMPLES + "OnJunit4");

    assertThat(run.stdout())
        .containsPattern("standsBy\\(\\): .*Add the flag -javaagent:jlockdep.jar")
        .contains("one: passed", "other: passed");
  }

  @Test
  void theListenerIsCompiledForJava8() throws Exception {
    try (var in = new DataInputStream(TestNamer.class.getResourceAsStream("TestNamer.class"))) {
      in.skipNBytes(6);
      assertThat(in.readUnsignedShort()).isEqualTo(52);
    }
  }

  @Test
  void testsRunOnAJvmThatIsTooOldToBeWatched() throws Exception {
    assumeFalse(Jdk.tooOld().isEmpty(), "no JDK older than 17");
    Path source =
        Files.writeString(
            folder.resolve("Old.java"), "class Old { @org.junit.jupiter.api.Test void runs() {} }");
    String launch = "src/test/java/" + Launch.class.getName().replace('.', '/') + ".java";
    String[] javac = {"--release", "8", "-nowarn", "-d", "" + folder, "" + source, launch};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isZero();

    for (Jdk jdk : Jdk.tooOld()) {
      Outcome run =
          new Fork(jdk, folder)
              .classPath(folder)
              .classPath(classPath(5))
              .run(Launch.class.getName(), "Old")
              .endedWell();

      assertThat(run.stdout()).contains("runs(): passed");
      assertThat(run.stderr()).hasLineCount(1).contains("runs unwatched: Java 17 or newer");
    }
  }

  private Fork fork(Jdk jdk, int junit) throws IOException {
    return new Fork(jdk, folder).classPath(classPath(junit));
  }

  private static Path[] classPath(int junit) {
    Stream<Path> ours =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator)).map(Path::of);
    if (junit == 5) {
      ours =
          Stream.concat(
              Stream.of(Path.of(System.getProperty("test.junit5"), "*")),
              ours.filter(jar -> !jar.getFileName().toString().matches("junit-[a-z].*")));
    }
    return ours.toArray(Path[]::new);
  }

  private static String brief(JsonObject finding) {
    return finding.getAsJsonArray("tests").asList().stream()
        .map(test -> test.getAsString().replace(SAMPLES, ""))
        .sorted()
        .collect(
            Collectors.joining(
                " ", finding.get("suppressed").getAsBoolean() ? "suppressed " : "", ""));
  }
}
