package io.github.jlockdep.agent.verdicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Runs each litmus case in a JVM of its own, on each JDK. */
class LitmusIT {

  private static final Path SOURCES = Path.of("src/test/resources/litmus").toAbsolutePath();

  @TestFactory
  @Execution(ExecutionMode.CONCURRENT)
  Stream<DynamicTest> verdicts(@TempDir Path folder) throws IOException {
    List<LitmusCase> cases;
    try (Stream<Path> files = Files.list(SOURCES)) {
      cases =
          files.sorted().map(LitmusCase::read).filter(it -> !it.words("expect").isEmpty()).toList();
    }
    assertThat(cases).isNotEmpty();
    List<Path> sources = new ArrayList<>(List.of(SOURCES.resolve("Scenario.java")));
    cases.stream().filter(it -> it.lowestJdk() == 17).forEach(it -> sources.add(it.source()));
    Path classes = Sources.compile(folder.resolve("classes"), sources);

    return Jdk.all().stream()
        .flatMap(
            jdk ->
                cases.stream()
                    .filter(it -> it.lowestJdk() <= jdk.version())
                    .map(
                        it ->
                            dynamicTest(
                                it.name() + " on " + jdk,
                                () -> it.judge(run(it, jdk, classes, folder)))));
  }

  private static Outcome run(LitmusCase litmus, Jdk jdk, Path classes, Path folder)
      throws Exception {
    Fork fork =
        new Fork(jdk, folder).classPath(classes).flags(litmus.words("jvm").toArray(String[]::new));

    if (litmus.lowestJdk() > 17) {
      Path own = fork.folder().resolve("classes");
      Process javac =
          new ProcessBuilder(
                  jdk.tool("javac"),
                  "-g",
                  "-cp",
                  classes.toString(),
                  "-d",
                  own.toString(),
                  litmus.source().toString())
              .redirectErrorStream(true)
              .start();
      String messages = new String(javac.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(javac.waitFor()).as(messages).isZero();
      fork.classPath(own);
    }
    return fork.run(litmus.name()).endedWell();
  }
}
