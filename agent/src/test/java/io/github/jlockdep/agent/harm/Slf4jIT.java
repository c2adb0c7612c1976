package io.github.jlockdep.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Slf4jIT {
  private static final String LOGGED = "ERROR jlockdep - ";
  private static final String FALLBACK = "jlockdep: log=slf4j falls back to stderr: ";

  @TempDir Path folder;

  private Fork logging(Jdk jdk) throws IOException {
    return new Fork(jdk, folder)
        .options("log=slf4j")
        .flags("-Dorg.slf4j.simpleLogger.logFile=System.out");
  }

  @OnEachJdk
  void logsThroughVersion1BeforeTheApplicationHasUsedIt(Jdk jdk) throws Exception {
    Outcome outcome = logging(jdk).classPath(Jars.all("slf4j1")).run(Inversion.class).endedWell();

    assertThat(outcome.stdout()).containsOnlyOnce(LOGGED).contains("Inversion.FIRST");
    assertThat(outcome.stderr()).isEmpty();
  }

  @OnEachJdk
  void logsThroughVersion2InsideASpringBootJar(Jdk jdk) throws Exception {
    Path jar = Packaging.bootJar(folder, LoggingProgram.class, Jars.all("slf4j2"));
    Outcome outcome = logging(jdk).run("-jar", jar.toString(), "plain").endedWell();

    assertThat(Reports.errors(outcome)).containsExactly(Inversion.LOCKS);
    assertThat(outcome.stdout()).containsOnlyOnce(LOGGED).contains("main {} ${x}");
    assertThat(outcome.stderr()).isEmpty();
  }

  @OnEachJdk
  void logsACycleThatRunsThroughTheLogger(Jdk jdk) throws Exception {
    Outcome outcome =
        logging(jdk).classPath(Jars.all("slf4j2")).run(LoggingProgram.class, "cycle").endedWell();

    assertThat(outcome.stdout()).contains(LOGGED, "LoggingProgram.ORDERS");
    assertThat(outcome.stderr()).isEmpty();
    assertThat(outcome.records("dependency").toString()).doesNotContain("jlockdep-slf4j");
  }

  @OnEachJdk
  void reportsAndExitsWhileTheLoggerHangs(Jdk jdk) throws Exception {
    try (Outcome outcome =
        logging(jdk).classPath(Jars.all("slf4j1")).start(LoggingProgram.class, "hang")) {
      outcome.awaitUntil(it -> it.stderr().contains("LoggingProgram.ORDERS"));
      outcome.process().getOutputStream().close();
      outcome.await().endedWell();

      assertThat(outcome.stderr())
          .containsOnlyOnce(FALLBACK)
          .contains("has not answered", "Inversion.FIRST");
      assertThat(Reports.errors(outcome)).contains(Inversion.LOCKS);
      assertThat(outcome.records("summary")).hasSize(1);
    }
  }

  @Test
  void fallsBackWhereThereIsNoSlf4jOrNoProvider() throws Exception {
    Fork withoutProvider = logging(Jdk.current()).classPath(Jars.of("slf4j2", "slf4j-api"));
    for (Fork fork : List.of(logging(Jdk.newest()), withoutProvider)) {
      Outcome outcome = fork.run(Inversion.class).endedWell();

      assertThat(outcome.stderr()).containsOnlyOnce(FALLBACK).contains("Inversion.FIRST");
      assertThat(outcome.stdout().lines()).containsExactly("inverted");
      assertThat(Reports.notices(outcome, "code")).containsExactly("slf4j-unavailable");
    }
  }

  @Test
  void fallsBackOnceTheShutdownHooksRun() throws Exception {
    Fork fork = logging(Jdk.current()).classPath(Jars.all("slf4j2"));
    Outcome outcome = fork.run(LoggingProgram.class, "hook").endedWell();

    assertThat(outcome.stderr()).containsOnlyOnce(FALLBACK).contains("Inversion.FIRST");
  }

  @OnEachJdk
  void letsTheLoggersLoaderGo(Jdk jdk) throws Exception {
    String[] jars = Stream.of(Jars.all("slf4j2")).map(Path::toString).toArray(String[]::new);
    try (Outcome outcome = logging(jdk).start(LoggingProgram.class, jars)) {
      outcome.awaitUntil(it -> it.stdout().contains(LOGGED));
      outcome.process().getOutputStream().close();

      assertThat(outcome.await().endedWell().stdout()).contains("collected");
    }
  }
}
