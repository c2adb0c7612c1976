package io.github.jlockdep.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import io.github.jlockdep.core.internal.support.Limit;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Full tables cost precision and one notice each, and what dies is let go. */
class LimitsIT {
  @TempDir Path folder;

  @OnEachJdk
  void fillsEveryTableInASmallHeap(Jdk jdk) throws Exception {
    flood(new Fork(jdk, folder));
  }

  @Test
  void obeysTheOptions() throws Exception {
    String options =
        "limit.classes=1500,limit.dependencies=2000,limit.chains=500,limit.depth=8,"
            + "limit.objects=2500,limit.witnesses=50,limit.stacks=100,limit.findings=5";
    Outcome outcome = flood(new Fork(Jdk.current(), folder).options(options));

    assertThat(Reports.count(outcome, "classes")).isEqualTo(1500);
    assertThat(Reports.count(outcome, "dependencies")).isEqualTo(2000);
    assertThat(Reports.count(outcome, "chains")).isLessThanOrEqualTo(500);
    assertThat(Reports.count(outcome, "objects")).isLessThanOrEqualTo(2500);
    assertThat(Reports.count(outcome, "witnesses")).isLessThanOrEqualTo(50);
    assertThat(outcome.findings()).hasSizeLessThanOrEqualTo(5);
  }

  /** It takes long, so it runs on one JDK. The newest has both kinds of thread. */
  @Test
  void releasesDeadThreadsLocksAndLoaders() throws Exception {
    Outcome outcome =
        new Fork(Jdk.newest(), folder)
            .flags("-Xmx64m", "-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepDeadRatio=0")
            .run(ChurningProgram.class)
            .endedWell();

    assertThat(Long.parseLong(outcome.stdout().strip())).isLessThan(ChurningProgram.FLAT_BYTES);
    assertThat(Reports.count(outcome, "acquisitions")).isGreaterThan(200_000);
    assertThat(Reports.errors(outcome)).containsExactly(Inversion.LOCKS);
    assertThat(outcome.stderr()).containsOnlyOnce("suppress id:");
  }

  private static Outcome flood(Fork fork) throws Exception {
    Outcome outcome = fork.flags("-Xmx32m").run(FloodingProgram.class).endedWell();

    assertThat(outcome.stdout()).startsWith("holding 0 ");
    assertThat(Reports.notices(outcome, "code"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Limit.values()).map(limit -> "limit-" + limit.label()).toList());
    assertThat(Reports.count(outcome, "faults")).isZero();
    assertThat(Reports.errors(outcome)).isNotEmpty().allMatch(LimitsIT::isInvertedPair);
    return outcome;
  }

  private static boolean isInvertedPair(String locks) {
    String[] numbers = locks.replaceAll("[^\\d ]", "").split(" ");
    int first = Integer.parseInt(numbers[0]);
    return numbers.length == 2
        && first < FloodingProgram.INVERTED
        && Integer.parseInt(numbers[1]) == (first ^ 1);
  }
}
