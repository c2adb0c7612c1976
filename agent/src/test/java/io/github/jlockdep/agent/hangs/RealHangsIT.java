package io.github.jlockdep.agent.hangs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** These fail if a JDK changes a private field that the readers in {@code hangs.waits} rely on. */
class RealHangsIT {
  private static final List<String> HANGS =
      List.of(
          "certain [monitors-1, monitors-2]",
          "certain [read-1, read-2]",
          "certain [signal-1, signal-2]",
          "certain [class-1, class-2]",
          "certain [join-1, join-2]",
          "certain [pool-1, pool-2]",
          "certain [ended-1, ended-2]",
          "stalled [lockout-1, lockout-2]");

  @TempDir Path folder;

  @OnEachJdk
  void theCommandExplainsEachHangAndNoIdleThread(Jdk jdk) throws Exception {
    try (Outcome target = start(new Fork(jdk, folder).withoutAgent(), everything(jdk))) {
      Outcome answer = command(jdk, "hangs", target, "--json", "--stall", "1");

      assertThat(describe(rows(answer, "hangs")))
          .containsExactlyInAnyOrderElementsOf(expected(jdk));
      assertThat(answer.status()).isEqualTo(1);
      assertThat(answer.stdout()).contains("\"notes\": []");
      assertThat(threadDump(jdk, target)).contains("monitors-1").doesNotContain("jlockdep-");
    }
  }

  /** All identity hashes are equal here, so none of it can rest on them. */
  @OnEachJdk
  void theWatchdogAddsEachHangToItsPrediction(Jdk jdk) throws Exception {
    List<String> expected = expected(jdk);
    expected.add("stalled [stamp-1]");
    Fork fork =
        new Fork(jdk, folder)
            .options("stall=1")
            .flags("-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=2");
    Outcome target = start(fork, everything(jdk));
    try (target) {
      target.awaitUntil(it -> it.stderr().split("This has happened").length > expected.size());
    }

    assertThat(describe(target.findings())).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(target.loud()).as("one cause, one finding").allMatch(it -> it.has("hang"));
    assertThat(target.records("notice")).isEmpty();
    assertThat(target.stderr())
        .containsPattern(
            "Thread \"read-1\"\\R  holds \\S*ReentrantReadWriteLock@\\S*readers\\S* \\(read\\), taken in"
                + " \\S*Standstills.both\\S*\\R  waits to lock \\S*, which is held by \"read-2\"");
    Outcome merged = cli(jdk, "report", target.reportFolder().toString(), "--format", "json");
    assertThat(describe(rows(merged, "findings"))).containsExactlyInAnyOrderElementsOf(expected);
  }

  @OnEachJdk
  void answersWhileStandardErrorIsHeld(Jdk jdk) throws Exception {
    try (Outcome target = start(new Fork(jdk, folder).withoutAgent(), "stderr", "server")) {
      Outcome answer = command(jdk, "hangs", target);

      assertThat(answer.status()).isEqualTo(1);
      assertThat(answer.stdout())
          .contains(
              "This has happened",
              "waits to lock java.io.PrintStream, which is held by \"stderr-1\"")
          .doesNotContain("idle");
      assertThat(threadDump(jdk, target)).as("the JVM still serves tools").contains("stderr-2");
    }
  }

  @Test
  void anAttachShowsTheHangThatIsThere() throws Exception {
    Jdk jdk = Jdk.current();
    try (Outcome target = start(new Fork(jdk, folder).withoutAgent(), "monitors")) {
      assertThat(command(jdk, "attach", target).endedWell().stdout()).contains("This has happened");
      assertThat(describe(rows(command(jdk, "findings", target, "--json"), "findings")))
          .containsExactly(HANGS.get(0));
    }
  }

  @Test
  void exitGetsPastAHookAndASecurityManager() throws Exception {
    Fork fork = new Fork(Jdk.withSecurityManager(), folder).flags("-Djava.security.manager=allow");

    try (Outcome outcome =
        fork.options("hang=exit").start(Standstills.class, "hook", "sandbox", "stderr")) {
      assertThat(outcome.await().status()).isEqualTo(67);
      assertThat(outcome.stderr()).contains("This has happened", "status 67");
      assertThat(describe(outcome.findings())).containsExactly("certain [stderr-1, stderr-2]");
      assertThat(outcome.records("summary")).hasSize(1);
    }
  }

  /** The last JVM to start is awaited, so the others have had more time than it needed. */
  @Test
  void nothingEndsAnIdleProgramOrASuppressedOrIgnoredHang() throws Exception {
    Jdk jdk = Jdk.current();
    Path rules = Files.writeString(folder.resolve("rules"), "suppress frame:*Standstills.nest");
    Fork logging = new Fork(jdk, folder).flags("-Xlog:safepoint:file=safepoints");
    try (Outcome idle = start(logging.options("hang=exit,stall=1"), "server");
        Outcome ignored = start(new Fork(jdk, folder).options("hang=ignore"), "monitors");
        Outcome suppressed =
            start(new Fork(jdk, folder).options("hang=exit,rules=" + rules), "monitors")) {
      suppressed.awaitUntil(it -> !describe(it.findings()).isEmpty());

      assertThat(Files.readString(idle.folder().resolve("safepoints")))
          .doesNotContain("ThreadDump");
      assertThat(describe(ignored.findings())).isEmpty();
      Outcome answer = command(jdk, "hangs", idle);
      assertThat(answer.endedWell().stdout()).isEqualToIgnoringNewLines("No hang.");
      assertThat(List.of(idle, ignored, suppressed)).allMatch(it -> it.process().isAlive());
      assertThat(suppressed.stderr()).isEmpty();
    }
  }

  private static String[] everything(Jdk jdk) {
    return ("monitors hangs idle" + (jdk.version() >= 25 ? " virtual" : "")).split(" ");
  }

  private static List<String> expected(Jdk jdk) {
    List<String> hangs = new ArrayList<>(HANGS);
    if (jdk.version() >= 25) {
      hangs.add("certain [virtual-1, virtual-2, virtual-3]");
    }
    return hangs;
  }

  private static Outcome start(Fork fork, String... groups) throws Exception {
    return fork.start(Standstills.class, groups).awaitUntil(it -> it.stdout().contains("ready"));
  }

  private Outcome command(Jdk jdk, String name, Outcome target, String... more) throws Exception {
    Stream<String> first = Stream.of(name, String.valueOf(target.process().pid()));
    return cli(jdk, Stream.concat(first, Stream.of(more)).toArray(String[]::new));
  }

  private Outcome cli(Jdk jdk, String... words) throws Exception {
    Stream<String> all = Stream.concat(Stream.of("-jar", Fork.JAR.toString()), Stream.of(words));
    return new Fork(jdk, folder).withoutAgent().run(all.toArray(String[]::new));
  }

  private String threadDump(Jdk jdk, Outcome target) throws Exception {
    String pid = String.valueOf(target.process().pid());
    return new Fork(jdk, folder)
        .withoutAgent()
        .run("-m", "jdk.jcmd/sun.tools.jstack.JStack", pid)
        .stdout();
  }

  private static List<JsonObject> rows(Outcome answer, String key) {
    assertThat(answer.stderr()).isEmpty();
    JsonObject all = JsonParser.parseString(answer.stdout()).getAsJsonObject();
    return all.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  /** Each hang's grade, with the names of all its threads. */
  private static List<String> describe(List<JsonObject> findings) {
    List<String> hangs = new ArrayList<>();
    for (JsonObject finding : findings) {
      if (finding.has("hang")) {
        TreeSet<String> names = new TreeSet<>();
        finding
            .getAsJsonArray("threads")
            .forEach(it -> names.add(it.getAsJsonObject().get("thread").getAsString()));
        finding.getAsJsonArray("queued").forEach(it -> names.add(it.getAsString()));
        hangs.add(finding.get("hang").getAsString() + " " + names);
      }
    }
    return hangs;
  }
}
