package io.github.jlockdep.agent.verdicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class ReplacedLockIT {
  static class Program {
    static Object shared = new Object();
    Object replacedInside = new Object();
    Object replacedOutside = new Object();
    Object keptTheSame = new Object();

    void run(Program other) {
      synchronized (shared) {
        shared = new Object();
      }
      synchronized (replacedInside) {
        replacedInside = new Object();
      }
      synchronized (replacedOutside) {
        other.replacedOutside = new Object();
      }
      synchronized (keptTheSame) {
        Object same = keptTheSame;
        keptTheSame = same;
        replacedOutside = new Object();
      }
    }

    public static void main(String[] arguments) {
      new Program().run(new Program());
    }
  }

  @OnEachJdk
  void notesAFieldThatIsOverwrittenWhileItsLockIsHeld(Jdk jdk, @TempDir Path folder)
      throws Exception {
    Outcome outcome = new Fork(jdk, folder).run(Program.class).endedWell();

    assertThat(outcome.loud()).isEmpty();
    assertThat(outcome.findings())
        .filteredOn(it -> it.get("kind").getAsString().equals("held-lock-freed"))
        .extracting(
            it -> it.getAsJsonArray("locks").get(0).getAsJsonObject().get("name").getAsString())
        .containsExactly(
            Program.class.getName() + ".shared", Program.class.getName() + ".replacedInside");
  }
}
