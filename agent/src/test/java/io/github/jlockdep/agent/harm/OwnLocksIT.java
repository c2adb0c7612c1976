package io.github.jlockdep.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** The agent's work on the program's threads leaves nothing in the program's graph. */
class OwnLocksIT {
  @TempDir Path folder;

  /** Loads no class and opens no jar, so any such lock in its graph is the agent's. */
  static final class Program {
    private static final Object FIRST = new Object();
    private static final Object SECOND = new Object();

    public static void main(String[] arguments) {
      synchronized (FIRST) {
        synchronized (SECOND) {
        }
      }
      synchronized (SECOND) {
        try {
          synchronized (FIRST) {
          }
        } catch (Throwable refused) {
          // With action=throw.
        }
        System.exit(0);
      }
    }
  }

  @OnEachJdk
  void noLockOfTheAgentsIsInTheGraph(Jdk jdk) throws Exception {
    for (String options : List.of("action=exit,log=slf4j", "action=throw")) {
      Outcome outcome =
          new Fork(jdk, folder)
              .options(options)
              .flagsAfterAgent("-javaagent:" + Fork.JAR)
              .run(Program.class);

      assertThat(outcome.verdicts()).containsExactly("circular-dependency error");
      assertThat(outcome.records("class").toString())
          .contains("Program.FIRST")
          .doesNotContain("jlockdep.agent.internal", "AgentLoader");
      assertThat(outcome.records("dependency"))
          .as("edges under the program's lock, which only the agent would load a class under")
          .filteredOn(edge -> edge.toString().contains("Program.main"))
          .isNotEmpty()
          .noneMatch(edge -> edge.toString().matches(".*(ZipFile|loadClass).*"));
    }
  }
}
