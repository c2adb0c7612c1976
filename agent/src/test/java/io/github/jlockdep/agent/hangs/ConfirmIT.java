package io.github.jlockdep.agent.hangs;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The option {@code confirm}. */
class ConfirmIT {
  private static final int HUNG = 67;

  @TempDir Path folder;

  @OnEachJdk
  void aHangAtSynchronizedMethodsKeepsTheIdAndComesFirst(Jdk jdk) throws Exception {
    Outcome first = run(jdk, "", "methods").endedWell();
    Outcome other = run(jdk, "", "both").endedWell();
    String id = idOf(first);

    Outcome second = confirmed(jdk, first, "", "methods");

    assertThat(second.stderr()).contains("This has happened", "suppress id:" + id);
    assertThat(check(1, other, first, second).stdout())
        .containsSubsequence("id:" + id + " circular-dependency (confirmed)", "id:" + idOf(other));
    assertThat(check(1, "--confirmed", other, first, second).stdout())
        .contains("jlockdep has 1 finding", "not counted: error id:" + idOf(other));
    check(0, "--confirmed", other, first);
  }

  @OnEachJdk
  void confirmsInitializersThatNeedEachOther(Jdk jdk) throws Exception {
    confirmed(jdk, run(jdk, "", "initializers").endedWell(), "", "initializers");
  }

  @Test
  void confirmsACycleThroughALatch() throws Exception {
    Jdk jdk = Jdk.newest();
    confirmed(jdk, run(jdk, "", "latch").endedWell(), ",stall=1", "latch");
  }

  @Test
  void triesTheOtherOrderWhenADelayKeepsThePartnerAway() throws Exception {
    Jdk jdk = Jdk.current();
    confirmed(jdk, run(jdk, "", "otherOrder").endedWell(), "", "otherOrder");
  }

  @Test
  void confirmsACycleThatOnlyTwoJvmsShowed() throws Exception {
    Jdk jdk = Jdk.current();
    Path reports = folder.resolve("halves");
    run(jdk, "report=" + reports, "forward").endedWell();
    run(jdk, "report=" + reports, "backward").endedWell();
    String id = check(1, reports).stdout().replaceAll("(?s).*warning id:(\\w+).*", "$1");

    Outcome steered = run(jdk, "confirm=" + reports + ",report=" + reports, "both");

    assertThat(steered.status()).as(steered.stderr()).isEqualTo(HUNG);
    assertThat(check(1, "--confirmed", reports).stdout()).contains("error id:" + id);
  }

  @Test
  void saysWhyEachFindingIsNotConfirmedAndKeepsItsSeverity() throws Exception {
    Jdk jdk = Jdk.newest();
    Outcome first = run(jdk, "", "all").endedWell();
    String aim = "confirm=" + first.reportFolder();

    Outcome second = run(jdk, aim, "some").endedWell();
    String id = second.records("unconfirmed").get(0).get("id").getAsString();
    Outcome aimed = run(jdk, aim + ",confirm.id=" + id.substring(0, 8), "forward").endedWell();

    assertThat(second.records("unconfirmed"))
        .map(record -> record.get("cause").getAsString())
        .containsExactlyInAnyOrder("one-thread", "no-partner", "site-not-reached");
    assertThat(second.stderr()).contains("id:" + id + " is not confirmed: ");
    assertThat(aimed.records("unconfirmed")).hasSize(1);
    assertThat(check(1, first, second, aimed).stdout())
        .contains("3 findings: 3 errors", "Not confirmed: the partner never came")
        .contains("Not confirmed: all sides ran on one thread, \"main\"")
        .containsPattern("never reached: no thread came to \\S+FRONT under \\S+BACK, at \\S+nest");
  }

  @Test
  void refusesWhatCannotWorkAndLoadsNothingUnasked() throws Exception {
    Jdk jdk = Jdk.current();
    Outcome quiet = new Fork(jdk, folder).flags("-verbose:class").run(Steerable.class, "forward");
    String aim = "confirm=" + quiet.reportFolder();
    Map<String, String> complaints =
        Map.of(
            "confirm=" + folder.resolve("missing"),
            "it does not exist",
            "confirm=" + Files.createDirectory(folder.resolve("empty")),
            "no report (*.jsonl)",
            aim + ",confirm.id=abc",
            "no finding with the id 'abc'",
            aim + ",hang=ignore",
            "confirm cannot be combined with hang=ignore",
            "confirm.id=abc",
            "needs confirm=DIR");

    assertThat(quiet.stdout())
        .contains("JLockdepHooks")
        .doesNotContain("Steering", "internal.steering.", "internal.confirm.");
    for (Map.Entry<String, String> complaint : complaints.entrySet()) {
      Outcome refused = run(jdk, complaint.getKey(), "forward");
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.stderr()).contains(complaint.getValue());
    }
    assertThat(run(jdk, aim, "forward").endedWell().stderr()).contains("no finding to confirm");
    try (Outcome target = new Fork(jdk, folder).withoutAgent().start(Steerable.class, "all")) {
      assertThat(command(2, "attach", target.process().pid(), aim).stderr())
          .contains("attach does not take 'confirm'");
    }
  }

  private Outcome confirmed(Jdk jdk, Outcome first, String options, String program)
      throws Exception {
    Outcome second = run(jdk, "confirm=" + first.reportFolder() + options, program);

    assertThat(second.status()).as(second.stderr()).isEqualTo(HUNG);
    assertThat(second.findings())
        .filteredOn(finding -> finding.has("hang"))
        .map(finding -> finding.get("id").getAsString())
        .containsExactly(idOf(first));
    assertThat(second.records("unconfirmed")).isEmpty();
    return second;
  }

  private static String idOf(Outcome run) {
    assertThat(run.loud()).hasSize(1);
    return run.loud().get(0).get("id").getAsString();
  }

  private Outcome run(Jdk jdk, String options, String program) throws Exception {
    return new Fork(jdk, folder)
        .flags("-Xverify:all")
        .options(options)
        .run(Steerable.class, program);
  }

  private Outcome check(int status, Object... arguments) throws Exception {
    return command(status, "check", arguments);
  }

  private Outcome command(int status, String name, Object... arguments) throws Exception {
    List<String> words = new ArrayList<>(List.of("-jar", Fork.JAR.toString(), name));
    for (Object argument : arguments) {
      words.add(String.valueOf(argument instanceof Outcome run ? run.reportFolder() : argument));
    }
    Outcome outcome =
        new Fork(Jdk.current(), folder).withoutAgent().run(words.toArray(String[]::new));
    assertThat(outcome.status()).as("%s%s", outcome.stdout(), outcome.stderr()).isEqualTo(status);
    return outcome;
  }
}
