package io.github.jlockdep.core.internal.validator;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import io.github.jlockdep.core.internal.validator.findings.Settings;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Known acquisitions, and the sampling that passes over hot ones. */
class SamplingTest {
  private static final int HOT = 50_000;

  private final Rig rig =
      new Rig(
          lock -> LockType.MONITOR,
          new Settings(Severity.WARNING, false, false, Suppressions.NONE, Map.of(), true));
  private final ThreadLocks thread = rig.newThread();
  private final int outerSite = newSite(1);
  private final int innerSite = newSite(2);

  @Test
  void aLineThatRunsForTheFirstTimeIsCheckedAgainstAllThatIsHeld() {
    for (int i = 0; i < HOT; i++) {
      nest("A" + i % 3, "B" + i % 3, () -> {});
    }
    rig.run("C A1; D B2");
    nest("A1", "B2", () -> rig.play(thread, "C -C D -D"));
    assertThat(
            rig.loud().stream().flatMap(it -> Stream.concat(Stream.of(it), it.related().stream())))
        .extracting(Finding::summary)
        .contains("A -> C -> A", "B -> D -> B");
    assertThat(rig.verdicts()).containsOnly(Rig.CYCLE_ERROR);
  }

  @Test
  void aLockThatWasPassedOverMakesEdgesUnderItsOwnClass() {
    for (int i = 0; i < HOT; i++) {
      take("A" + i % 3, outerSite);
      release("A" + i % 3);
    }
    rig.run("B A1");
    take("X", outerSite);
    assertThat(thread.top().lockClass().id.name()).as("the guess").isEqualTo("A");
    assertThat(rig.validator.inspector.classOf(thread.top()).id.name()).isEqualTo("X");
    rig.play(thread, "B -B");
    release("X");
    assertThat(rig.findings()).isEmpty();
    assertThat(rig.run("B X").loud()).extracting(Finding::summary).containsExactly("B -> X -> B");
  }

  @Test
  void aSiteThatTakesSeveralClassesIsNeverPassedOver() {
    for (int i = 0; i < HOT; i++) {
      nest("A", i % 2 == 0 ? "B" : "C", () -> {});
    }
    rig.run("D A");
    nest("A", "D", () -> {});
    assertThat(rig.verdicts()).containsExactly(Rig.CYCLE_ERROR);
  }

  @Test
  void aHotChainThatComesToLieOnACycleHasItsObjectsCheckedAgain() {
    for (int i = 0; i < HOT; i++) {
      nest("A" + i % 9, "B" + i % 9, () -> {});
    }
    rig.run("B20 A20");
    assertThat(rig.verdicts()).containsExactly(Rig.CYCLE_WARNING);
    nest("A20", "B20", () -> {});
    assertThat(rig.verdicts()).containsExactly(Rig.CYCLE_ERROR);
  }

  private void nest(String outer, String inner, Runnable inside) {
    take(outer, outerSite);
    take(inner, innerSite);
    inside.run();
    release(inner);
    release(outer);
  }

  private void take(String name, int site) {
    rig.validator.acquire(thread, rig.lock(name), rig.lock(name), site, LockFlags.MONITOR);
  }

  private void release(String name) {
    rig.validator.release(thread, rig.lock(name), LockFlags.MONITOR);
  }

  private int newSite(int line) {
    Namer namer = rig.validator.namer;
    return namer.sites.add(new Site(namer.domains.boot, "shop.Hot", "run", "Hot.java", line));
  }
}
