package io.github.jlockdep.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class ReadmeExampleIT {
  @TempDir Path folder;

  @OnEachJdk
  void printsTheSplatOfTheExample(Jdk jdk) throws Exception {
    Path example = Path.of("../examples/Transfer.java").toAbsolutePath();

    Outcome outcome = new Fork(jdk, folder).run(example.toString()).endedWell();

    assertThat(outcome.verdicts()).containsExactly("circular-dependency error");
    assertThat(outcome.stdout().lines()).containsExactly("paid", "audited");
    assertThat(outcome.stderr()).contains("Transfer.LEDGER", "at Transfer.audit(Transfer.java:16)");
  }
}
