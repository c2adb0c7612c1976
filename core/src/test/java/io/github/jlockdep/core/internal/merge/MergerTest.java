package io.github.jlockdep.core.internal.merge;

import static io.github.jlockdep.core.internal.merge.Jvm.cycle;
import static io.github.jlockdep.core.internal.merge.Jvm.cycleIn;
import static io.github.jlockdep.core.internal.merge.Jvm.idOf;
import static io.github.jlockdep.core.internal.model.Severity.ERROR;
import static io.github.jlockdep.core.internal.model.Severity.NOTE;
import static io.github.jlockdep.core.internal.model.Severity.WARNING;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.rules.RulesFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergerTest {
  @TempDir Path folder;

  /** Each JVM takes one chain. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A B; B A         | warning A B
          a b; b a         | warning a b
          A B; B C; C A    | warning A B C
          A B; A B; B C    | ''
          G A B; G B A     | note A B
          G? A B; G B A    | note A B
          G? A B; G? B A   | warning A B
          G A B; H B A     | warning A B
          g A B; g B A     | warning A B
          g a b; g b a     | note a b
          A wait; wait A   | note A wait
          """)
  void gradesACycleAcrossJvms(String chains, String verdict) throws Exception {
    for (String chain : chains.split("; ")) {
      new Jvm().nests(chain.split(" ")).endsIn(folder);
    }
    assertThat(String.join("; ", verdicts(""))).isEqualTo(verdict);
  }

  @Test
  void keepsTheVerdictOfAJvmThatSawTheWholeCycle() throws Exception {
    for (int i = 0; i < 3; i++) {
      new Jvm().nests("a", "b").nests("b", "a").finds(cycle(NOTE, "a", "b")).endsIn(folder);
    }
    new Jvm().nests("x", "a", "b").endsIn(folder);
    assertThat(verdicts("")).containsExactly("note a b");
  }

  @Test
  void raisesAGatedCycleWhenAnotherJvmGoesAroundTheGate() throws Exception {
    new Jvm().nests("g", "A", "B").nests("g", "B", "A").finds(cycle(NOTE, "A", "B")).endsIn(folder);
    assertThat(verdicts("")).containsExactly("note A B");
    new Jvm().nests("A", "B").endsIn(folder);
    assertThat(verdicts("")).containsExactly("warning A B");
  }

  @Test
  void aCycleOfReadersNeedsWritersFromSomeJvm() throws Exception {
    new Jvm().onlyReads("A", "B").nests("A?", "B?").nests("B?", "A?").endsIn(folder);
    new Jvm().nests("A", "X").endsIn(folder);
    assertThat(verdicts("")).isEmpty();
    new Jvm().nests("B", "X").endsIn(folder);
    assertThat(verdicts("")).containsExactly("warning A B");
  }

  @Test
  void findsACycleWhoseFindingWasLostWithTheEndOfTheFile() throws Exception {
    new Jvm().nests("A", "B").nests("B", "A").diesIn(folder);
    assertThat(verdicts("")).containsExactly("warning A B");
  }

  @Test
  void makesOneEntryOfAComponent() throws Exception {
    new Jvm().nests("A", "B").nests("B", "C").nests("X", "Y").endsIn(folder);
    new Jvm().nests("B", "A").nests("C", "B").nests("Y", "X").endsIn(folder);
    assertThat(merge("").report().entries())
        .extracting(entry -> entry.findings().size())
        .containsExactlyInAnyOrder(2, 1);
  }

  /** A search from the hub for each spoke would use up the budget, and say so. */
  @Test
  void searchesThousandsOfOppositeEdgesInFull() throws Exception {
    Jvm outward = new Jvm();
    Jvm inward = new Jvm();
    for (int i = 0; i < 8_000; i++) {
      outward.nests("HUB", "S" + i);
      inward.nests("S" + i, "HUB");
    }
    outward.endsIn(folder);
    inward.endsIn(folder);
    assertThat(merge("").report().notices())
        .extracting(Notice::code)
        .containsExactly("limit-merged-findings");
  }

  @Test
  void namesTheTestsOfEveryJvm() throws Exception {
    new Jvm().finds(cycleIn("first", WARNING, "a", "b")).endsIn(folder);
    new Jvm().finds(cycleIn("second", ERROR, "b", "a")).endsIn(folder);
    assertThat(verdicts("")).containsExactly("error a b");
    assertThat(merge("").report().entries().get(0).lead().tests())
        .containsExactly("second", "first");
  }

  @Test
  void aFindingStaysSuppressedUnlessAnotherJvmGaveItToo() throws Exception {
    Finding expected = cycle(ERROR, "A", "B").withSuppressed(true);
    new Jvm().nests("A", "B").nests("B", "A").finds(expected).endsIn(folder);
    new Jvm().nests("A", "B").finds(cycle(NOTE, "A", "B")).endsIn(folder);
    assertThat(verdicts("")).containsExactly("suppressed error A B");
    new Jvm().finds(cycle(WARNING, "A", "B")).endsIn(folder);
    assertThat(verdicts("")).containsExactly("warning A B");
  }

  @Test
  void aRuleForACauseDoesNotHideItsRelatedCycles() throws Exception {
    Finding cause = cycle(ERROR, "A", "B").withRelated(List.of(cycle(ERROR, "A", "C")));
    for (int i = 0; i < 2; i++) {
      new Jvm()
          .nests("A", "B")
          .nests("B", "A")
          .nests("A", "C")
          .nests("C", "A")
          .finds(cause)
          .endsIn(folder);
    }
    assertThat(verdicts("")).containsExactly("error A B");
    assertThat(verdicts("suppress id:" + cause.id()))
        .containsExactly("error A C", "suppressed error A B");
    assertThat(verdicts(baseline())).containsExactly("suppressed error A B");
  }

  @Test
  void aBaselineDoesNotHideANewCycleThroughTheSameLocks() throws Exception {
    new Jvm().nests("A", "B").endsIn(folder);
    new Jvm().nests("B", "A").finds(cycle(NOTE, "x", "y")).endsIn(folder);
    String baseline = baseline();
    assertThat(baseline).contains(idOf("A", "B")).doesNotContain(idOf("x", "y"));
    assertThat(new Verdict(merge(baseline), WARNING).failures()).isZero();

    new Jvm().nests("B", "C").nests("C", "A").endsIn(folder);
    assertThat(verdicts(baseline)).contains("warning A B C", "suppressed warning A B");
  }

  @Test
  void aFrameRuleIsHeldAgainstEachJvmsStacks() throws Exception {
    new Jvm().finds(cycle(ERROR, "A", "B", "C")).endsIn(folder);
    assertThat(verdicts("suppress frame:*.takeAB")).containsExactly("suppressed error A B C");
    new Jvm().finds(cycle(ERROR, "A", "C", "B")).endsIn(folder);
    assertThat(verdicts("suppress frame:*.takeAB")).containsExactly("error A B C");
  }

  @Test
  void listsTheRulesThatMatchedNothing() throws Exception {
    new Jvm().finds(cycle(ERROR, "A", "B").withSuppressed(true)).endsIn(folder);
    String rules = "suppress lock:A\nsuppress lock:Z\nsuppress id:" + idOf("A", "B");
    assertThat(new Verdict(merge(rules), WARNING).shown().notices())
        .containsExactly(new Notice("unused-rule", "rules:2: 'suppress lock:Z' matched nothing"));
  }

  private Merger.Result merge(String rules) throws Exception {
    return Merger.merge(List.of(folder), RulesFile.parse("rules", rules));
  }

  private String baseline() throws Exception {
    return new Verdict(merge(""), WARNING).baseline();
  }

  private List<String> verdicts(String rules) throws Exception {
    return merge(rules).report().entries().stream()
        .flatMap(entry -> entry.findings().stream())
        .map(
            finding ->
                (finding.suppressed() ? "suppressed " : "")
                    + finding.severity().label()
                    + finding.locks().stream()
                        .map(lock -> " " + lock.name())
                        .sorted()
                        .collect(Collectors.joining()))
        .toList();
  }
}
