package io.github.jlockdep.core.internal.validator;

import static io.github.jlockdep.core.internal.validator.Rig.CYCLE_ERROR;
import static io.github.jlockdep.core.internal.validator.Rig.CYCLE_WARNING;
import static io.github.jlockdep.core.internal.validator.Rig.RECURSION_ERROR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.validator.findings.LockRefusedException;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradingTest {
  private final Rig rig = new Rig(LockType.READ_WRITE);

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource({
    "one gate, G A B; G B A, NOTE",
    "a gate that both only read, G:r A B; G:r B A, ERROR",
    "a gate that one writes, G:r A B; G B A, NOTE",
    "a gate won by a try, ?G A B; ?G B A, NOTE",
    "a gate on one side, G A B; B A, ERROR",
    "two different gates, G A B; H B A, ERROR",
    "two gates of which one is shared, G H A B; H B A, NOTE",
    "either of two gates against both, G A B; H A B; G H B A, NOTE",
    "either of two gates against one, G A B; H A B; G B A, ERROR",
    "a gate on two edges of three, G A B; G B C; C A, NOTE",
    "a gate on one edge of three, G A B; B C; C A, ERROR",
    "a gate that was released too early, G A -G B; G B A, ERROR"
  })
  void gates(String pattern, String scripts, Severity worst) {
    assertThat(
            rig.run(scripts).findings().stream()
                .map(Finding::severity)
                .max(Comparator.naturalOrder()))
        .contains(worst);
  }

  @Test
  void aGatedNoteNamesItsGate() {
    assertThat(rig.run("GATE A B; GATE B A").findings().get(0).reason()).contains("GATE");
  }

  @Test
  void laterEvidenceRaisesAFindingUnderItsId() {
    rig.run("G A1 B1; G B2 A2");
    rig.run("A1 B1");
    assertThat(rig.verdicts()).containsExactly(CYCLE_WARNING);
    rig.run("B3 A3; B1 A1");
    assertThat(rig.verdicts()).containsExactly(CYCLE_ERROR);

    List<Finding> posted =
        rig.outbox.drain().stream()
            .filter(Finding.class::isInstance)
            .map(Finding.class::cast)
            .toList();
    assertThat(posted.stream().map(Finding::severity).distinct())
        .containsExactly(Severity.values());
    assertThat(posted).extracting(Finding::id).containsOnly(rig.loud().get(0).id());
  }

  @Test
  void aWatchedChainIsRaisedByObjectsThatComeMuchLater() {
    for (int i = 0; i < 500; i++) {
      rig.run("A%1$d B%1$d; B%2$d A%2$d".formatted(2 * i, 2 * i + 1));
    }
    assertThat(rig.verdicts()).containsExactly(CYCLE_WARNING);

    assertThat(rig.run("B700 A700").verdicts()).containsExactly(CYCLE_ERROR);
  }

  @Test
  void anErrorIsNeverLowered() {
    assertThat(rig.run("A1 B1; B1 A1; G A2 B2; B3 A3").verdicts()).containsExactly(CYCLE_ERROR);
  }

  @Test
  void aClassThatNestsInOneOrderIsANote() {
    assertThat(rig.run("A1 A2; A2 A3; A1 A3").findings())
        .extracting(Finding::kind, Finding::severity)
        .containsExactly(tuple(Kind.RECURSIVE_LOCKING, Severity.NOTE));
  }

  @Test
  void manyObjectsOfOneInversionGiveOneFinding() {
    for (int i = 0; i < 50; i++) {
      rig.run("A%1$d B%1$d; B%1$d A%1$d".formatted(i));
    }

    assertThat(rig.verdicts()).containsExactly(CYCLE_ERROR);
  }

  @Test
  void oneAcquisitionThatClosesSeveralCyclesGivesOneFinding() {
    rig.run("A B C; B C A");

    assertThat(rig.verdicts()).containsExactly(CYCLE_ERROR);
  }

  @Test
  void validationGoesOnAfterAFinding() {
    assertThat(rig.run("A B; B A; C D; D C; E:r E").verdicts())
        .containsExactly(CYCLE_ERROR, CYCLE_ERROR, RECURSION_ERROR);
  }

  @Test
  void theShortestCycleIsTheOneReported() {
    rig.run("A B; B C; C D; D E; A E; E A");

    assertThat(rig.loud().get(0).locks()).extracting(LockInfo::name).containsExactly("E", "A");
  }

  @Test
  void aRefusedLockIsNotHeldAndIsRefusedAgain() {
    Rig refusing = new Rig(lock -> LockType.REENTRANT, true).run("A B");
    ThreadLocks thread = refusing.newThread();
    refusing.play(thread, "B");

    for (int attempt = 0; attempt < 3; attempt++) {
      assertThatThrownBy(() -> refusing.play(thread, "A"))
          .isInstanceOf(LockRefusedException.class)
          .hasMessageContaining(refusing.loud().get(0).id());
      assertThat(thread.depth()).isEqualTo(1);
    }
  }
}
