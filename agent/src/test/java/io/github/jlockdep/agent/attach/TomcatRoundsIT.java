package io.github.jlockdep.agent.attach;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Attaches to Tomcat and detaches while requests flow: once, or with {@code -Dattach.rounds=N} that
 * often, from the newest JDK to the oldest and the other way.
 */
class TomcatRoundsIT {
  private static final int ROUNDS = Integer.getInteger("attach.rounds", 1);

  /** The first rounds load the agent's classes and fill the JDK's caches. */
  private static final int SETTLED_ROUND = 3;

  /**
   * A session's tables take some megabytes, so one that stayed would show. What does stay is the
   * JVM's: it links the lambdas of a retransformed class anew, and keeps their old classes.
   */
  private static final long GROWTH_PER_ROUND = 64 * 1024;

  @TempDir Path folder;

  static Stream<Arguments> pairs() {
    Stream<Arguments> bothWays =
        Stream.of(Jdk.current(), Jdk.newest())
            .distinct()
            .map(to -> Arguments.of(to.equals(Jdk.current()) ? Jdk.newest() : Jdk.current(), to));
    return ROUNDS > 1 ? bothWays : bothWays.limit(1);
  }

  @ParameterizedTest(name = "from {0} to {1}")
  @MethodSource("pairs")
  void noRequestFailsNoFindingIsFalseAndTheHeapStaysFlat(Jdk from, Jdk to) throws Exception {
    Cli cli = new Cli(from, folder);
    // Without the second flag, a full collection leaves dead objects in regions that are dense.
    Fork fork = new Fork(to, folder).withoutAgent().flags("-Xmx256m", "-XX:MarkSweepDeadRatio=0");
    try (Outcome tomcat = new Tomcats(folder).start(fork)) {
      long settled = 0;
      Cli.order(tomcat, "start load");
      for (int round = 1; round <= ROUNDS; round++) {
        cli.attach(tomcat, "stats=" + (round % 2 == 0));
        Cli.order(tomcat, "await requests");
        assertThat(cli.ask("detach", tomcat)).as(tomcat.stderr()).contains("with 0 findings");
        if (round == SETTLED_ROUND) {
          Cli.order(tomcat, "stop load");
          settled = Tomcats.measure(tomcat, "heap");
          Cli.order(tomcat, "start load");
        }
      }
      String requests = Cli.order(tomcat, "stop load");

      assertThat(tomcat.loud()).isEmpty();
      assertThat(tomcat.records("notice")).isEmpty();
      assertThat(tomcat.records("summary"))
          .hasSize(ROUNDS)
          .extracting(summary -> summary.getAsJsonObject("counts"))
          .allMatch(counts -> counts.get("dependencies").getAsLong() > 20, "saw Tomcat's locks")
          .allMatch(counts -> counts.get("faults").getAsLong() == 0, "had no fault");
      if (ROUNDS > SETTLED_ROUND) {
        long last = Tomcats.measure(tomcat, "heap");
        System.out.printf(
            "from %s to %s: %s requests; heap %d KiB after round %d, %d KiB after round %d%n",
            from, to, requests, settled >> 10, SETTLED_ROUND, last >> 10, ROUNDS);
        assertThat(last - settled).isLessThan(GROWTH_PER_ROUND * (ROUNDS - SETTLED_ROUND));
      }
    }
  }
}
