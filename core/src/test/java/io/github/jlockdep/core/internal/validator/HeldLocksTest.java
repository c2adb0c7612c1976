package io.github.jlockdep.core.internal.validator;

import static io.github.jlockdep.core.internal.validator.Rig.CYCLE_ERROR;
import static io.github.jlockdep.core.internal.validator.Rig.RECURSION_ERROR;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeldLocksTest {
  private static final int DEEP = 256;

  private final Rig rig = new Rig(LockType.REENTRANT);

  @Test
  void theOutermostOfManyClassesStillMakesEdges() {
    List<String> names = IntStream.range(0, DEEP).mapToObj(HeldLocksTest::ownClass).toList();
    assertThat(rig.run(String.join(" ", names)).findings()).isEmpty();

    assertThat(rig.run(names.get(DEEP - 1) + " " + names.get(0)).verdicts())
        .containsExactly(CYCLE_ERROR);
  }

  @Test
  void manyStripesOfOneClassAreQuietUntilTwoAreSwapped() {
    String stripes =
        IntStream.range(0, DEEP).mapToObj(i -> "S" + i).collect(Collectors.joining(" "));
    assertThat(rig.run(stripes).run(stripes).verdicts()).isEmpty();

    assertThat(rig.run("S230 S229").verdicts()).containsExactly(RECURSION_ERROR);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void afterReleasesInAnyOrderJustTheRemainingLocksMakeEdges(long seed) {
    List<String> names = IntStream.range(0, 30).mapToObj(HeldLocksTest::ownClass).toList();
    List<String> releases = new ArrayList<>(names);
    Collections.shuffle(releases, new Random(seed));
    ThreadLocks thread = rig.newThread();
    rig.play(thread, String.join(" ", names));

    List<String> held = new ArrayList<>(names);
    for (String released : releases) {
      held.remove(released);
      String probe = "PROBE" + released;
      rig.play(thread, "-" + released + " " + probe + " -" + probe);

      assertThat(sourcesOf(probe)).containsExactlyInAnyOrderElementsOf(held);
    }
    assertThat(thread.depth()).isZero();
  }

  private List<String> sourcesOf(String name) {
    return rig.validator.inspector.withGraph(
        graph ->
            graph.classes().stream()
                .filter(it -> it.id.name().equals(name))
                .flatMap(it -> it.incoming().stream())
                .map(edge -> edge.from.id.name())
                .toList());
  }

  private static String ownClass(int number) {
    return "" + (char) ('A' + number / 26) + (char) ('A' + number % 26);
  }
}
