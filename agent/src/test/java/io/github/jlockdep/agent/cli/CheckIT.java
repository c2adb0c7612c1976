package io.github.jlockdep.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that read reports, as a CI job runs them. */
class CheckIT {
  @TempDir Path folder;

  /** Each argument names two locks, the outer one first. */
  public static final class Shop {
    static final Object A = new Object();
    static final Object B = new Object();
    static final Object C = new Object();

    public static void main(String[] pairs) {
      Map<Character, Object> locks = Map.of('A', A, 'B', B, 'C', C);
      for (String pair : pairs) {
        synchronized (locks.get(pair.charAt(0))) {
          synchronized (locks.get(pair.charAt(1))) {
            Thread.onSpinWait();
          }
        }
      }
    }
  }

  @Test
  void failsOnACycleAcrossJvmsUntilItIsInTheBaseline() throws Exception {
    String first = shop(Jdk.current(), "", "AB").reportFolder().toString();
    String second = shop(Jdk.newest(), "", "BA").reportFolder().toString();
    assertThat(command("check", first).status()).isZero();

    Outcome check = command("check", first, second);
    assertThat(check.status()).isEqualTo(1);
    assertThat(check.stdout()).contains("Shop.A", "Shop.B", "0 errors, 1 warning in 2 JVMs");
    assertThat(command("check", first, second, "--threshold", "error").status()).isZero();

    Path rules = folder.resolve("my rules");
    Files.writeString(rules, command("baseline", first, second).stdout() + "suppress lock:gone\n");
    assertThat(command("check", first, second, "--rules", rules.toString()).endedWell().stdout())
        .contains("1 suppressed", "my rules:3: 'suppress lock:gone' matched nothing");

    Outcome later = shop(Jdk.newest(), "rules=" + rules, "AB", "BA", "BC", "CA");
    assertThat(later.loud())
        .extracting(it -> it.get("suppressed").getAsBoolean())
        .containsExactly(true, false);

    Path sarif = folder.resolve("new folder/out.sarif");
    command("report", first, second, "--format", "sarif", "--output", sarif.toString()).endedWell();
    assertThat(sarif).content().contains("2.1.0", "circular-dependency");
  }

  @Test
  void everyFailureGivesStatusTwoAndOneMessage() throws Exception {
    Path report = Files.writeString(folder.resolve("a.jsonl"), "{\"type\":\"run\",\"format\":1}\n");
    Path damaged = Files.writeString(folder.resolve("b.jsonl"), Files.readString(report) + "?\n");
    Path rules = Files.writeString(folder.resolve("rules"), "\nsupress id:1\n");

    assertFails("Missing required subcommand");
    assertFails("'chek'", "chek");
    assertFails("--threshold", "check", report.toString(), "--threshold", "loud");
    assertFails("no report", "check", ".");
    assertFails("b.jsonl:2: damaged line", "baseline", damaged.toString());
    assertFails("rules:2: bad rule", "check", report.toString(), "--rules", rules.toString());
    assertFails("no finding with the id '12'", "show", "12", report.toString());
    assertFails("--scope", "check", report.toString(), "--scope", "mine");
    assertFails("would overwrite", "report", report.toString(), "--output", report.toString());
    assertFails("cannot write", "report", report.toString(), "--output", folder.toString());

    Outcome agent = new Fork(Jdk.current(), folder).options("rules=" + rules).run(Shop.class);
    assertThat(agent.status()).isEqualTo(2);
    assertThat(agent.stderr()).contains("rules:2: bad rule");
  }

  @Test
  void hasHelpAndAVersion() throws Exception {
    assertThat(command("--help").endedWell().stdout()).contains("check", "report", "baseline");
    assertThat(command("check", "--help").endedWell().stdout()).contains("--threshold");
    assertThat(command("--version").endedWell().stdout()).containsPattern("^jlockdep \\d+\\.\\d+");
  }

  private void assertFails(String complaint, String... words) throws Exception {
    Outcome outcome = command(words);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stdout()).isEmpty();
    assertThat(outcome.stderr())
        .startsWith("jlockdep: ")
        .contains(complaint)
        .doesNotContain("\tat ");
  }

  private Outcome shop(Jdk jdk, String options, String... pairs) throws Exception {
    return new Fork(jdk, folder).options(options).run(Shop.class, pairs).endedWell();
  }

  private Outcome command(String... words) throws Exception {
    return new Fork(Jdk.current(), folder)
        .withoutAgent()
        .run(
            Stream.concat(Stream.of("-jar", Fork.JAR.toString()), Stream.of(words))
                .toArray(String[]::new));
  }
}
