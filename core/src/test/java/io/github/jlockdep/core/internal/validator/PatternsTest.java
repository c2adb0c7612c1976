package io.github.jlockdep.core.internal.validator;

import static io.github.jlockdep.core.internal.validator.Rig.CYCLE_ERROR;
import static io.github.jlockdep.core.internal.validator.Rig.CYCLE_WARNING;
import static io.github.jlockdep.core.internal.validator.Rig.RECURSION_ERROR;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each unsafe pattern and its safe twin, on every type of lock and in every mode. */
class PatternsTest {
  /** G is a gate, which is always taken as a writer. */
  enum Pattern {
    INVERSION("A B; B A", "A B; A B", CYCLE_ERROR),
    ONE_THREAD_BOTH_ORDERS("A B -B -A B A", "A -A B -B B A", CYCLE_ERROR),
    THREE_LOCKS("A B; B C; C A", "A B; B C; A C", CYCLE_ERROR),
    FOUR_LOCKS("A B; C D; B C; D A", "A B; A C; B D; C D", CYCLE_ERROR),
    HELD_FAR_BELOW("A C D B; B A", "A C D B; A B", CYCLE_ERROR),
    GATE_SKIPPED("G A B; G B A; B A", "G A B; G B A; G B A", CYCLE_ERROR),
    TWO_GATE_OBJECTS("G1 A B; G2 B A", "G1 A B; G1 B A", CYCLE_ERROR),
    BLOCKING_UNDER_A_TRY("A B; ?B A", "A B; B ?A", CYCLE_ERROR),
    RELEASED_OUT_OF_ORDER("A C -A B; B C", "A C -C B; C B", CYCLE_ERROR),
    TAKEN_AGAIN_AFTER_RELEASE("A B -A A", "A B -B -A A", CYCLE_ERROR),
    CLASSES_ONLY("A1 B1; B2 A2", "A1 B1; A2 B2", CYCLE_WARNING),
    TWO_OF_ONE_CLASS("A1 A2; A2 A1", "A1 A2; A1 A2", RECURSION_ERROR),
    RING_OF_ONE_CLASS("A1 A2; A2 A3; A3 A1", "A1 A2; A2 A3; A1 A3", RECURSION_ERROR);

    final String unsafe;
    final String safe;
    final String verdict;

    Pattern(String unsafe, String safe, String verdict) {
      this.unsafe = unsafe;
      this.safe = safe;
      this.verdict = verdict;
    }
  }

  record Use(LockType type, String mode) {
    static List<Use> all() {
      return Stream.concat(
              Stream.of(LockType.values()).map(type -> new Use(type, "")),
              Stream.of(new Use(LockType.READ_WRITE, ":r"), new Use(LockType.STAMPED, ":r")))
          .toList();
    }
  }

  static Stream<Arguments> cross() {
    List<Arguments> all = new ArrayList<>();
    for (Pattern pattern : Pattern.values()) {
      for (Use first : Use.all()) {
        Use.all().forEach(others -> all.add(Arguments.of(pattern, first, others)));
      }
    }
    return all.stream();
  }

  @ParameterizedTest(name = "{0}: A is {1}, the others are {2}")
  @MethodSource("cross")
  void tellsThePatternFromItsTwin(Pattern pattern, Use first, Use others) {
    assertThat(play(pattern.unsafe, first, others).verdicts()).containsExactly(pattern.verdict);
    assertThat(play(pattern.safe, first, others).verdicts()).isEmpty();
  }

  /** Every lock has had a writer, so that its readers can be blocked. */
  private static Rig play(String scripts, Use first, Use others) {
    return new Rig(lock -> lock.startsWith("A") ? first.type() : others.type())
        .run("A; A1; A2; A3; B; B1; B2; C; D")
        .run(
            scripts
                .replaceAll("A\\d?", "$0" + first.mode())
                .replaceAll("[B-D]\\d?", "$0" + others.mode()));
  }

  @ParameterizedTest
  @EnumSource(names = "STAMPED", mode = EnumSource.Mode.EXCLUDE)
  void reentryMakesNoEdge(LockType type) {
    assertThat(new Rig(type).run("A B A -A -A; A A B").findings()).isEmpty();
    assertThat(new Rig(type).run("A A -A B; B A").verdicts()).containsExactly(CYCLE_ERROR);
  }

  @ParameterizedTest
  @EnumSource(names = "STAMPED", mode = EnumSource.Mode.EXCLUDE)
  void aWaitTakesItsLockAgainUnderTheOthers(LockType type) {
    assertThat(new Rig(type).run("A B ~A").verdicts()).containsExactly(CYCLE_ERROR);
    assertThat(new Rig(type).run("A B ~B; A ~A").verdicts()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void onlyALockWithAnOwnerMustBeReleasedBeforeTheThreadEnds(LockType type) {
    Rig rig = new Rig(type);
    ThreadLocks thread = rig.newThread();
    rig.play(thread, "A B -B");
    rig.validator.lifecycle.threadEnds(thread);

    boolean owned = type == LockType.REENTRANT || type == LockType.READ_WRITE;
    assertThat(rig.verdicts()).isEqualTo(owned ? List.of("lock-held-at-exit error") : List.of());
  }

  @Test
  void aRefusedUnlockIsOneErrorHoweverOftenItIsTried() {
    Rig rig = new Rig(LockType.REENTRANT);
    for (int i = 0; i < 3; i++) {
      rig.validator.lifecycle.unlockFailed(
          rig.newThread(), rig.lock("A"), rig.lock("A"), Site.UNKNOWN);
    }

    assertThat(rig.verdicts()).containsExactly("bad-unlock-balance error");
  }
}
