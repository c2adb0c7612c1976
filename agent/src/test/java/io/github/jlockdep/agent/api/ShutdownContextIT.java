package io.github.jlockdep.agent.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.Lockdep;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShutdownContextIT {
  @TempDir Path folder;

  @OnEachJdk
  void aHookThatNeedsTheLockHeldOverExitGivesOneFinding(Jdk jdk) throws Exception {
    Outcome hung = fork(jdk).run(Exiting.class, "same").endedWell();

    assertThat(hung.loud()).singleElement().asString().contains("Exiting.JOURNAL");
  }

  @Test
  void withoutWaitsTheUsageBitsTellIt() throws Exception {
    Outcome hung =
        fork(Jdk.current()).options("waits=false").run(Exiting.class, "same").endedWell();

    assertThat(hung.verdicts()).containsExactly("inconsistent-lock-state error");
    assertThat(hung.stderr()).contains("Exiting.JOURNAL {?...}", "<shutdown>", "Exiting.flush");
  }

  @OnEachJdk
  void anotherObjectOfTheClassGivesANote(Jdk jdk) throws Exception {
    Outcome outcome = fork(jdk).options("waits=false").run(Exiting.class, "other").endedWell();

    assertThat(outcome.stdout()).contains("flushed by flusher", "flushed by withdrawn");
    assertThat(outcome.loud()).isEmpty();
    assertThat(outcome.findings())
        .anyMatch(it -> it.toString().contains("inconsistent-lock-state"));
    assertThat(outcome.records("class")).anyMatch(it -> it.toString().contains("{?...}"));
  }

  private Fork fork(Jdk jdk) throws IOException {
    return new Fork(jdk, folder).classPath(Fork.homeOf(Lockdep.class));
  }
}
