package io.github.jlockdep.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each JVM here is killed while it hangs, so its report is also what {@code kill -9} leaves. */
class HangsIT {
  private static final List<String> HANGS =
      List.of(
          "HangingProgram.LEFT HangingProgram.RIGHT",
          "HangingProgram.BACK HangingProgram.FRONT",
          "HangingProgram$Catalog.class HangingProgram$Registry.class",
          "HangingProgram$Guest HangingProgram$Host",
          "HangingProgram$Ring");

  @TempDir Path folder;

  @OnEachJdk
  void reportsHangsWhileTheyLast(Jdk jdk) throws Exception {
    expectAllHangs(jdk, "platform");
  }

  /** Fails if the JDK's internal {@code ThreadSnapshot} changes: see {@code BlockedThread}. */
  @Test
  void reportsHangsOfVirtualThreads() throws Exception {
    assumeTrue(Jdk.newest().version() >= 25);
    expectAllHangs(Jdk.newest(), "virtual");
  }

  private void expectAllHangs(Jdk jdk, String threads) throws Exception {
    Outcome outcome = new Fork(jdk, folder).start(HangingProgram.class, threads);
    try (outcome) {
      outcome.awaitUntil(it -> it.stderr().split("suppress id:").length > HANGS.size());
      assertThat(outcome.process().isAlive()).isTrue();
    }

    assertThat(Reports.errors(outcome))
        .map(locks -> locks.replaceAll("@\\S+", ""))
        .containsExactlyInAnyOrderElementsOf(HANGS);
    assertThat(outcome.stdout()).isEmpty();
    assertThat(outcome.records("summary")).isEmpty();
  }
}
