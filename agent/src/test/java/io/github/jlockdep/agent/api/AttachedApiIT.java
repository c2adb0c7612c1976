package io.github.jlockdep.agent.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.Lockdep;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AttachedApiIT {
  @TempDir Path folder;

  @Test
  void anAttachWakesTheApiUpAndDoubtsNoEarlierHold() throws Exception {
    Fork program = new Fork(Jdk.current(), folder).withoutAgent();
    try (Outcome target =
        program.classPath(Fork.homeOf(Lockdep.class)).start(AttachedLater.class)) {
      target.awaitUntil(it -> it.stdout().contains("ready"));
      String pid = Long.toString(target.process().pid());
      String options = "guards=true,report=" + target.reportFolder();
      new Fork(Jdk.current(), folder)
          .withoutAgent()
          .run("-jar", Fork.JAR.toString(), "attach", pid, options)
          .endedWell();
      target.process().getOutputStream().close();

      assertThat(target.await().endedWell().loud())
          .map(it -> it.get("summary").getAsString())
          .satisfiesExactly(
              summary -> assertThat(summary).contains("\"main\" must hold"),
              summary -> assertThat(summary).contains("\"main/other\" dereferences what domain"),
              summary -> assertThat(summary).contains("Guarded.byField without"));
    }
  }
}
