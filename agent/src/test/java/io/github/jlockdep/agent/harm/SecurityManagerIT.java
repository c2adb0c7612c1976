package io.github.jlockdep.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A security manager neither silences the agent nor makes it abort the JVM. */
class SecurityManagerIT {
  @TempDir Path folder;

  private Fork fork() throws IOException {
    return new Fork(Jdk.withSecurityManager(), folder).flags("-Djava.security.manager=allow");
  }

  @ParameterizedTest
  @CsvSource({"standard,linger", "standard,exit", "denies-all,linger", "traps-exit,return"})
  void oneThatTheProgramInstallsHidesNothing(String kind, String then) throws Exception {
    Outcome outcome = fork().options("action=exit").run(SandboxedProgram.class, kind, then);

    assertThat(outcome.stderr()).contains("Inversion.FIRST", "*** DEADLOCK ***");
    assertThat(outcome.status()).isEqualTo(66);
    assertThat(Reports.errors(outcome)).containsExactly(Inversion.LOCKS);
    assertThat(outcome.records("notice")).isEmpty();
    assertThat(Reports.count(outcome, "faults")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"standard", "denies-all"})
  void aRefusedAcquisitionStillHasItsSplat(String kind) throws Exception {
    Outcome outcome = fork().options("action=throw").run(SandboxedProgram.class, kind);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr()).contains("*** DEADLOCK ***");
    assertThat(Reports.count(outcome, "faults")).isZero();
  }

  @Test
  void guardsAreStillChecked() throws Exception {
    Outcome outcome =
        fork().options("guards=true").run(SandboxedProgram.class, "standard", "unguarded");

    assertThat(outcome.endedWell().stderr()).contains("SandboxedProgram.guarded");
    assertThat(outcome.records("notice")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"standard,ERROR jlockdep - ", "denies-all,allows no thread for SLF4J"})
  void slf4jIsUsedWhereItIsAllowed(String kind, String expected) throws Exception {
    Fork fork = fork().options("log=slf4j").classPath(Jars.all("slf4j1"));

    assertThat(fork.run(SandboxedProgram.class, kind).endedWell().stderr())
        .contains(expected, "Inversion.FIRST");
  }

  @Test
  void aWrongOptionStopsTheJvmThoughExitsAreTrapped() throws Exception {
    Outcome outcome =
        fork()
            .flags("-Djava.security.manager=" + SandboxedProgram.TrapsExit.class.getName())
            .options("treshold=error")
            .run(Inversion.class);

    assertThat(outcome.stderr()).contains("did you mean 'threshold'");
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void oneThatDeniesAllIsSaidToHideHangsAndGuards() throws Exception {
    Fork fork = fork().options("guards=true");

    assertThat(fork.run(SandboxedProgram.class, "denies-all", "blocked").endedWell().stderr())
        .contains("a hang at a synchronized method goes unseen", "is not checked")
        .doesNotContain("internal fault");
  }

  @Test
  void oneFromTheCommandLineMustGrantTheJarItsPermissions() throws Exception {
    Outcome refused = fork().flags("-Djava.security.manager").run(Inversion.class).endedWell();

    assertThat(refused.stdout().lines()).containsExactly("inverted");
    assertThat(refused.stderr().lines().filter(line -> !line.startsWith("WARNING: ")))
        .singleElement()
        .asString()
        .contains("jlockdep: this JVM runs unwatched", "AllPermission");

    Path policy =
        Files.writeString(
            folder.resolve("policy"),
            "grant codeBase \"%s\" { permission java.security.AllPermission; };"
                .formatted(Fork.JAR.toUri()));
    Outcome granted =
        fork()
            .flags("-Djava.security.manager", "-Djava.security.policy=" + policy)
            .options("action=exit")
            .run(Inversion.class);

    assertThat(granted.status()).as(granted.stderr()).isEqualTo(66);
    assertThat(Reports.errors(granted)).containsExactly(Inversion.LOCKS);
  }
}
