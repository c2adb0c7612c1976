package io.github.jlockdep.core.internal.validator;

import static io.github.jlockdep.core.internal.validator.Rig.CYCLE_ERROR;
import static io.github.jlockdep.core.internal.validator.Rig.CYCLE_WARNING;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What a thread remembers of its last acquisitions must never change a verdict. */
class RepeatsTest {
  private static final int SEEDS = 300;
  private static final int NESTINGS = 60;
  private static final List<String> SHAPES = List.of("AB", "ABC", "AAB", "BC", "CA", "ABA");

  private final Rig rig = new Rig(LockType.REENTRANT);
  private final ThreadLocks thread = rig.newThread();

  @Test
  void aSettledChainIsCheckedAgainOnceItsClassesLieOnACycle() {
    repeat("A1 B1 -B1 -A1"); // The objects of a chain are recorded only when it is new.
    repeat("A4 B4 -B4 -A4");
    assertThat(rig.run("B4 A4").verdicts()).containsExactly(CYCLE_WARNING);

    repeat("A4 B4 -B4 -A4");

    assertThat(rig.verdicts()).containsExactly(CYCLE_ERROR);
  }

  @Test
  void theSameInnerLockUnderAnotherOuterOneIsANewPair() {
    rig.run("B1 A2");
    repeat("A1 B1 -B1 -A1");
    assertThat(rig.verdicts()).containsExactly(CYCLE_WARNING);

    rig.play(thread, "A2 B1 -B1 -A2");

    assertThat(rig.verdicts()).containsExactly(CYCLE_ERROR);
  }

  @Test
  void oneThreadFindsWhatNewThreadsWithNoMemoryFind() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Rig remembering = new Rig(LockType.REENTRANT);
      Rig forgetting = new Rig(LockType.REENTRANT);
      ThreadLocks one = remembering.newThread();
      List<String> locks = nesting(random);
      for (int i = 0; i < NESTINGS; i++) {
        locks = random.nextInt(3) == 0 ? nesting(random) : locks;
        List<String> releases = new ArrayList<>(locks);
        Collections.reverse(releases);
        if (random.nextInt(5) == 0) {
          Collections.shuffle(releases, random);
        }
        remembering.play(one, String.join(" ", locks));
        assertThat(one.depth()).as("seed %d", seed).isEqualTo(Set.copyOf(locks).size());
        remembering.play(one, "-" + String.join(" -", releases));
        forgetting.run(String.join(" ", locks));

        assertThat(remembering.verdicts()).as("seed %d", seed).isEqualTo(forgetting.verdicts());
      }
    }
  }

  private static List<String> nesting(Random random) {
    String shape = SHAPES.get(random.nextInt(SHAPES.size()));
    return shape.chars().mapToObj(letter -> (char) letter + "" + random.nextInt(4)).toList();
  }

  private void repeat(String script) {
    for (int i = 0; i < 4; i++) {
      rig.play(thread, script);
    }
  }
}
