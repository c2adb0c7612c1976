package io.github.jlockdep.agent.attach;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class OldThreadsIT {
  @TempDir Path folder;

  @OnEachJdk
  void locksFromBeforeTheAttachGiveNoFalseFindingAndHideNoLaterOne(Jdk jdk) throws Exception {
    Cli cli = new Cli(jdk, folder);
    try (Outcome target = Cli.start(new Fork(jdk, folder).withoutAgent(), OldThreads.class)) {
      cli.attach(target);
      Cli.order(target, "go");
      cli.ask("detach", target);

      assertThat(target.loud())
          .as(target.stderr())
          .extracting(it -> it.get("locks").toString().replaceFirst(".*?\\$Real\\.(\\w+).*", "$1"))
          .containsExactlyInAnyOrder("AFTER_MONITOR", "AFTER_LOCK", "IN_OLD_LOOP", "IN_POOL");
      assertThat(target.verdicts()).containsOnly("circular-dependency error");
      assertThat(target.records("notice")).isEmpty();
    }
  }
}
