package io.github.jlockdep.core.internal.validator;

import static io.github.jlockdep.core.internal.validator.Rig.CYCLE_ERROR;
import static io.github.jlockdep.core.internal.validator.Rig.RECURSION_ERROR;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The theory of readers and writers, as the design document of Linux's lockdep lays it out. */
class ReadLocksTest {
  private static final List<String> MODES = List.of("", ":r", ":R");

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource({
    "'a second read passes a queued writer if it is recursive', X; X:R X:R, STAMPED, false",
    "'a second read queues behind a writer if it is not', X; X:r X:r, STAMPED, true",
    "'the writer may also show up later', X:r X:r; X, STAMPED, true",
    "'without a writer nothing is queued', X:r X:r, STAMPED, false",
    "'only the second read decides: recursive', X; X:r X:R, STAMPED, false",
    "'only the second read decides: not recursive', X; X:R X:r, STAMPED, true",
    "'a reentrant read lock lets its holder in', X; X:r X:r, READ_WRITE, false",
    "'a reader cannot become a writer', X:r X, READ_WRITE, true",
    "'nor can a recursive reader', X:R X, STAMPED, true",
    "'a writer may read its reentrant lock', X X:r -X, READ_WRITE, false",
    "'a writer blocks even a recursive reader', X X:R, STAMPED, true",
    "'a writer blocks itself', X X, STAMPED, true"
  })
  void oneLockTakenTwice(String rule, String scripts, LockType type, boolean hangs) {
    assertThat(new Rig(type).run(scripts).verdicts())
        .isEqualTo(hangs ? List.of(RECURSION_ERROR) : List.of());
  }

  @ParameterizedTest(name = "held X{0}, wanted X{1}: blocks {2}")
  @CsvSource({
    "'', '', true", "'', :r, true", "'', :R, true",
    ":r, '', true", ":r, :r, true", ":r, :R, false",
    ":R, '', true", ":R, :r, true", ":R, :R, false"
  })
  void whoBlocksWhom(String held, String wanted, boolean blocks) {
    Rig rig = new Rig(LockType.READ_WRITE).run("X; X" + held + " Y; Y X" + wanted);

    assertThat(rig.verdicts()).isEqualTo(blocks ? List.of(CYCLE_ERROR) : List.of());
  }

  @Test
  void recursiveReadersThatEachWantToWriteTheOtherLockHang() {
    assertThat(new Rig(LockType.READ_WRITE).run("X:R Y; Y:R X").verdicts())
        .containsExactly(CYCLE_ERROR);
  }

  @ParameterizedTest(name = "X{0} then Y{1} is {2}")
  @CsvSource({
    "'', '', EN", "'', :r, EN", "'', :R, ER",
    ":r, '', SN", ":r, :r, SN", ":r, :R, SR",
    ":R, '', SN", ":R, :r, SN", ":R, :R, SR"
  })
  void ninePairsOfModesMakeFourTypesOfEdge(String held, String wanted, String type) {
    Rig rig = new Rig(LockType.READ_WRITE).run("Y X; X" + held + " Y" + wanted);

    assertThat(rig.loud().get(0).edges()).extracting(EdgeInfo::type).containsExactly(type, "EN");
  }

  @Test
  void twoLocksKeepAnEdgeOfEachType() {
    Rig rig = new Rig(LockType.READ_WRITE).run("X:r Y; Y X:R");
    assertThat(rig.verdicts()).isEmpty();

    assertThat(rig.run("X Y").verdicts()).containsExactly(CYCLE_ERROR);
    assertThat(rig.loud().get(0).edges()).extracting(EdgeInfo::type).containsExactly("EN", "ER");
  }

  /** Both lemmas, for all 729 ways to take a ring of three locks. */
  @Test
  void aRingHangsUnlessARecursiveReaderWantsALockThatAReaderHolds() {
    for (int ring = 0; ring < 729; ring++) {
      String[] modes = new String[6];
      for (int i = 0, rest = ring; i < modes.length; i++, rest /= 3) {
        modes[i] = MODES.get(rest % 3);
      }
      boolean strong = true;
      for (int wanted = 1; wanted < modes.length; wanted += 2) {
        strong &= !modes[wanted].equals(":R") || modes[(wanted + 1) % 6].isEmpty();
      }
      String scripts = "X; Y; Z; X%s Y%s; Y%s Z%s; Z%s X%s".formatted((Object[]) modes);

      assertThat(new Rig(LockType.READ_WRITE).run(scripts).verdicts())
          .as(scripts)
          .isEqualTo(strong ? List.of(CYCLE_ERROR) : List.of());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"READ_WRITE", "STAMPED"})
  void aCycleOfReadersBecomesStrongWhenItsLastLockGetsAWriter(LockType type) {
    Rig rig = new Rig(type).run("X:r Y:r; Y:r X:r");
    assertThat(rig.verdicts()).isEmpty();
    assertThat(rig.run("X").verdicts()).isEmpty();
    assertThat(rig.run("?Y").verdicts()).as("a try does not queue").isEmpty();

    assertThat(rig.run("Y").verdicts()).containsExactly(CYCLE_ERROR);
  }

  @Test
  void aGateThatKeepsOutEveryWriterKeepsReadersApart() {
    Rig rig = new Rig(LockType.READ_WRITE).run("G X; G Y X:r; X:r Y");
    assertThat(rig.verdicts()).isEmpty();

    assertThat(rig.run("X").verdicts()).containsExactly(CYCLE_ERROR);
  }

  @Test
  void aWriterOfAnotherLockOfTheClassMakesNoError() {
    Rig rig = new Rig(LockType.READ_WRITE).run("X2; X1:r Y; Y X1:r");

    assertThat(rig.verdicts()).containsExactly(Rig.CYCLE_WARNING);
  }
}
