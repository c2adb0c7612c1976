package io.github.jlockdep.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The stack, the heap, the disk or standard error gives out, and the program goes on. */
class FailuresIT {
  @TempDir Path folder;

  @OnEachJdk
  void survivesOverflowsAndAFullHeapInsideHooks(Jdk jdk) throws Exception {
    Outcome outcome =
        new Fork(jdk, folder)
            .fullJit()
            .flags("-Xss256k", "-Xmx16m", "-XX:+UseSerialGC")
            .run(ExhaustingProgram.class)
            .endedWell();

    assertThat(outcome.stdout().lines())
        .containsExactly("overflowed", "locked with a full heap", "holding 0");
    assertThat(Reports.errors(outcome)).containsExactly(Inversion.LOCKS);
    assertThat(outcome.loud()).hasSize(1);
    assertThat(Reports.count(outcome, "faults")).as("failures inside hooks").isPositive();
    assertThat(outcome.records("notice")).isEmpty();
  }

  /** A limit on the size of files fails a write just as a full disk does. Pipes are exempt. */
  @OnEachJdk
  @EnabledOnOs(OS.LINUX)
  void goesOnWhenTheDiskIsOrBecomesFull(Jdk jdk) throws Exception {
    for (int blocks : new int[] {0, 2}) {
      String script = "set -o pipefail; (ulimit -f " + blocks + "; exec JAVA) 2>&1 | cat";
      Outcome outcome = launchedBy(jdk, script).flags("-XX:-UsePerfData").run(Inversion.class);

      assertThat(outcome.endedWell().stdout())
          .containsOnlyOnce("cannot be written")
          .contains("inverted", "Inversion.FIRST");
      assertThat(outcome.records("run")).hasSize(blocks == 0 ? 0 : 1);
    }
  }

  @OnEachJdk
  @EnabledOnOs(OS.LINUX)
  void reportsThoughStderrIsClosedOrFull(Jdk jdk) throws Exception {
    for (String redirection : List.of("2>&-", "2>/dev/full")) {
      Outcome outcome = launchedBy(jdk, "exec JAVA " + redirection).run(Inversion.class);

      assertThat(outcome.endedWell().stdout().lines()).containsExactly("inverted");
      assertThat(Reports.errors(outcome)).containsExactly(Inversion.LOCKS);
      assertThat(outcome.records("summary")).hasSize(1);
    }
  }

  /** Fills its standard error from one thread, and then takes two locks in both orders. */
  static final class Chatty {
    public static void main(String[] arguments) throws Exception {
      Thread filler = new Thread(() -> System.err.print(".".repeat(1 << 20)));
      filler.setDaemon(true);
      filler.start();
      while (!Arrays.toString(filler.getStackTrace()).contains("writeBytes")) {
        Thread.sleep(10);
      }
      Thread.sleep(200);
      Inversion.invert();
    }
  }

  /** The pipe's reader starts only once the report is complete. */
  @OnEachJdk
  @EnabledOnOs(OS.LINUX)
  void completesTheReportWhileNobodyReadsStderr(Jdk jdk) throws Exception {
    String script = "JAVA 2>&1 | { read -r _ <&3; cat; }";
    try (Outcome outcome = launchedBy(jdk, "exec 3<&0; " + script).start(Chatty.class)) {
      outcome.awaitUntil(it -> !it.records("summary").isEmpty());
      assertThat(outcome.stdout()).isEmpty();
      outcome.process().getOutputStream().close();

      assertThat(outcome.await().stdout()).contains("Inversion.FIRST");
      assertThat(Reports.errors(outcome)).containsExactly(Inversion.LOCKS);
    }
  }

  @OnEachJdk
  void printsThoughTheEncodingOfStderrIsNoGood(Jdk jdk) throws Exception {
    for (String name : List.of("not a name!", "no-such-charset")) {
      Fork fork = new Fork(jdk, folder).flags("-Dstderr.encoding=" + name);

      assertThat(fork.run(Inversion.class).endedWell().stderr()).contains("Inversion.FIRST");
    }
  }

  /** A fork whose {@code java} is a shell script, in which JAVA stands for the real command. */
  private Fork launchedBy(Jdk jdk, String script) throws IOException {
    Path home = Files.createTempDirectory(folder, "jdk");
    Path java = Files.createDirectory(home.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/bash\n" + script.replace("JAVA", "\"$REAL_JAVA\" \"$@\""));
    assertThat(java.toFile().setExecutable(true)).isTrue();
    return new Fork(new Jdk(home, jdk.version()), folder)
        .environment("REAL_JAVA", jdk.tool("java"));
  }
}
