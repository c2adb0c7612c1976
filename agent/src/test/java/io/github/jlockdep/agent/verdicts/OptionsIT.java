package io.github.jlockdep.agent.verdicts;

import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_ERROR;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each option does to a run. */
class OptionsIT {
  @TempDir Path folder;

  @OnEachJdk
  void aCleanProgramPrintsNothingAndStillReports(Jdk jdk) throws Exception {
    Outcome outcome = run(jdk, "action=exit", "pay", "note").endedWell();

    assertThat(outcome.stdout().lines()).containsExactly("paid", "done");
    assertThat(outcome.stderr()).isEmpty();
    assertThat(outcome.records("run")).hasSize(1);
    assertThat(outcome.records("dependency").toString()).contains("Shop.LEDGER", "Shop.AUDIT");
    assertThat(outcome.records("summary")).hasSize(1);
  }

  @OnEachJdk
  void theThresholdDecidesWhatIsPrintedButNotWhatIsReported(Jdk jdk) throws Exception {
    Map<String, List<String>> printed =
        Map.of(
            "threshold=error",
            List.of("ERROR"),
            "",
            List.of("WARNING", "ERROR"),
            "threshold=note",
            List.of("NOTE", "WARNING", "ERROR"));
    for (String option : printed.keySet()) {
      Outcome outcome = run(jdk, option, "note", "warning", "pay", "audit").endedWell();

      assertThat(
              outcome
                  .stderr()
                  .lines()
                  .filter(it -> it.startsWith("jlockdep "))
                  .map(it -> it.split("[ :]")[1])
                  .distinct())
          .containsExactlyInAnyOrderElementsOf(printed.get(option));
      assertThat(outcome.findings())
          .extracting(Batch::verdictOf)
          .contains("recursive-locking note", Batch.CYCLE_WARNING, CYCLE_ERROR);
      assertThat(outcome.stderr()).doesNotContain("jlockdep.agent.internal", "JLockdep");
    }
  }

  @Test
  void samplingIsRefusedBesideAnOptionThatNeedsEveryAcquisition() throws Exception {
    for (String other : List.of("action=throw", "stats=true", "guards=true")) {
      Outcome outcome = run(Jdk.current(), "sampling=true," + other, "pay");
      assertThat(outcome.status()).isEqualTo(2);
      assertThat(outcome.stderr()).contains("sampling=true cannot be combined with " + other);
    }
  }

  @OnEachJdk
  void exitRightAfterAFindingLosesNothing(Jdk jdk) throws Exception {
    Outcome outcome = run(jdk, "", "pay", "audit", "0").endedWell();

    assertThat(outcome.verdicts()).containsExactly(CYCLE_ERROR);
    assertThat(outcome.stderr())
        .contains("suppress id:" + outcome.loud().get(0).get("id").getAsString());
    assertThat(outcome.records("summary")).hasSize(1);
  }

  @OnEachJdk
  void aRealHangIsReportedWhileItLasts(Jdk jdk) throws Exception {
    try (Outcome outcome = new Fork(jdk, folder).start(Shop.class, "upgrade")) {
      outcome.awaitUntil(it -> it.stderr().contains("suppress id:"));

      assertThat(outcome.verdicts()).containsExactly(Batch.RECURSION_ERROR);
      assertThat(outcome.process().isAlive()).isTrue();
    }
  }

  @OnEachJdk
  void throwRefusesEachAcquisitionThatReachesTheThreshold(Jdk jdk) throws Exception {
    Outcome outcome =
        run(jdk, "action=throw,threshold=error", "warning", "pay", "audit", "audit", "upgrade")
            .endedWell();

    String cycle = "refused: jlockdep: possible circular locking dependency";
    assertThat(outcome.stdout().lines().map(it -> it.replaceAll("(dependency|locking): .*", "$1")))
        .containsExactly(
            "paid",
            cycle,
            "free: true",
            cycle,
            "free: true",
            "refused: jlockdep: possible recursive locking",
            "free: true",
            "done");
  }

  @OnEachJdk
  void exitChangesOnlyTheStatusZero(Jdk jdk) throws Exception {
    assertThat(run(jdk, "action=exit", "till").status()).as("main returns").isEqualTo(66);
    assertThat(run(jdk, "action=exit", "till", "0").status()).as("System.exit(0)").isEqualTo(66);
    assertThat(run(jdk, "action=exit", "till", "3").status()).as("System.exit(3)").isEqualTo(3);
    assertThat(run(jdk, "action=exit", "till", "throw").status()).as("main throws").isEqualTo(1);
    assertThat(run(jdk, "action=exit,threshold=error", "warning").status())
        .as("below the threshold")
        .isZero();
  }

  @OnEachJdk
  void includeAndExcludeChooseTheClassesThatAreWatched(Jdk jdk) throws Exception {
    for (String option :
        List.of(
            "include=no.such.*:*.Shop$Till",
            "exclude=no.such.*:*.Shop",
            "include=*.Shop*,exclude=*.Shop")) {
      Outcome outcome = run(jdk, option, "pay", "audit", "till").endedWell();

      assertThat(outcome.verdicts()).as(option).containsExactly(CYCLE_ERROR);
      assertThat(outcome.stderr()).as(option).contains("Till.CASH").doesNotContain("Shop.AUDIT");
    }
  }

  @OnEachJdk
  void propertiesSetOptionsAndTheAgentLineWins(Jdk jdk) throws Exception {
    Outcome outcome =
        new Fork(jdk, folder)
            .flags("-Djlockdep.action=exit", "-Djlockdep.threshold=error")
            .options("threshold=warning")
            .run(Shop.class, "warning");

    assertThat(outcome.status()).isEqualTo(66);
    assertThat(outcome.records("run").get(0).get("options").toString())
        .contains("\"action\":\"exit\"", "\"threshold\":\"warning\"");
  }

  private Outcome run(Jdk jdk, String options, String... steps) throws Exception {
    return new Fork(jdk, folder).flags("-Xverify:all").options(options).run(Shop.class, steps);
  }
}
