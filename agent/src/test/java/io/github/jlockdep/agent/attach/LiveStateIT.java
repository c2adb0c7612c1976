package io.github.jlockdep.agent.attach;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** The live views of a JVM that was started with the agent. */
class LiveStateIT {
  private static final String BUSY = Busy.class.getName();
  private static final long STALL_NANOS = Busy.STALL_MILLIS * 1_000_000;

  @TempDir Path folder;

  @OnEachJdk
  void showsWhoHoldsAndWaitsAndForHowLong(Jdk jdk) throws Exception {
    Cli cli = new Cli(jdk, folder);
    Fork fork =
        new Fork(jdk, folder)
            .options("stats=true")
            .flags("-Xverify:all", "-Xlog:monitormismatch=info:stderr");
    try (Outcome busy = Cli.start(fork, Busy.class)) {
      Cli.order(busy, "stall");
      List<JsonObject> held = cli.rows("held", busy);
      assertThat(held)
          .extracting(row -> cells(row, "thread", "state", "mode", "class"))
          .contains(
              "owner\n\033[2J holds write MONITOR",
              "owner\n\033[2J holds write LOCK",
              "blocked wants write MONITOR",
              "queued wants write LOCK",
              "reader holds read TABLE",
              "writer wants write TABLE",
              "in method holds write class",
              "at method wants write null",
              "waiter awaits write NOTIFIED",
              "awaiter awaits write SIGNALLED");
      assertThat(held)
          .extracting(row -> cells(row, "thread", "virtual"))
          .contains("reader " + (jdk.version() >= 21), "writer false");
      assertThat(cli.ask("held", busy)).startsWith("THREAD").doesNotContain("\033", "owner\n");

      Cli.order(busy, "release");
      checkContention(cli.rows("contention", busy, "--filter", BUSY, "--sort", "acquisitions"));
      assertThat(cli.ask("classes", busy, "--filter", "Busy.QU*T")).containsPattern("200000 +0 +0");
      assertThat(cli.ask("contention", busy, "--reset", "--filter", "Busy.QUIET")).hasLineCount(2);
      assertThat(cli.ask("contention", busy)).contains("Busy.LOCK").doesNotContain("Busy.QUIET");
      assertThat(cli.ask("chains", busy, "--filter", "Busy.LOCK"))
          .contains("    " + BUSY + ".MONITOR\n    " + BUSY + ".LOCK\n");
      // JDK 21 to 24 do not tell the monitors of virtual threads, and the agent says so.
      boolean hasGap = jdk.version() >= 21 && jdk.version() < 25;
      assertThat(busy.stderr().lines())
          .filteredOn(line -> !hasGap || !line.contains("monitors of virtual threads"))
          .noneMatch(line -> line.contains("mismatch") || line.contains("jlockdep:"));
    }
  }

  private static void checkContention(List<JsonObject> rows) {
    assertThat(rows)
        .extracting(
            row -> cells(row, "class", "mode", "acquisitions", "methodEntries", "contentions"))
        .startsWith("QUIET write 200000 0 0")
        .contains(
            "MONITOR write 2 0 1", "TABLE read 1 0 0", "TABLE write 1 0 1", "class write 2 2 0")
        .anyMatch(row -> row.matches("LOCK write 3 0 [12]"));
    JsonObject monitor = rowOf(rows, "MONITOR");
    assertThat(monitor.get("waitMaxNanos").getAsLong()).isGreaterThan(STALL_NANOS);
    assertThat(monitor.get("holdMaxNanos").getAsLong()).isGreaterThan(STALL_NANOS);
    assertThat(monitor.get("sites").toString()).contains("1 at " + BUSY + ".lambda$stall$");
    // Both were held all along but for the wait, and a busy machine delays either of them alike.
    assertThat(rowOf(rows, "NOTIFIED").get("holdTotalNanos").getAsLong())
        .isLessThan(monitor.get("holdMaxNanos").getAsLong() - STALL_NANOS);
  }

  @OnEachJdk
  void joinsJmxAndJfrOnlyOnceTheProgramHasStartedThem(Jdk jdk) throws Exception {
    Cli cli = new Cli(jdk, folder);
    Path loaded = folder.resolve("loaded.log");
    Fork fork = new Fork(jdk, folder).flags("-Xlog:class+load:file=" + loaded);
    try (Outcome busy = Cli.start(fork, Busy.class)) {
      assertThat(Files.readString(loaded))
          .contains("internal.session.Session")
          .doesNotContain("internal.attach.", "internal.live.", "internal.contention.")
          .doesNotContain("JLockdepStats", "LockdepBean", "FindingEvent");
      assertThat(cli.rows("stats", busy))
          .extracting(row -> cells(row, "name", "value", "limit"))
          .contains("faults 0 null", "notInstrumented 0 null")
          .anyMatch(row -> row.matches("chains \\d+ [1-9]\\d+"))
          .anyMatch(row -> row.matches("classesWoven [1-9]\\d+ null"));
      assertThat(cli.refusal("contention", busy.process().pid())).contains("stats=true");
      assertThat(Cli.order(busy, "subsystems")).isEqualTo("[]");

      assertThat(Cli.order(busy, "record")).startsWith("[error ").contains("Traces.FIRST");
      assertThat(Cli.order(busy, "findings")).contains("Traces.FIRST", "Traces.SECOND");
      assertThat(cli.ask("detach", busy)).contains("with 1 finding");
      assertThat(busy.records("summary")).hasSize(1);
    }
  }

  private static JsonObject rowOf(List<JsonObject> rows, String name) {
    return rows.stream().filter(row -> cells(row, "class").equals(name)).findAny().orElseThrow();
  }

  private static String cells(JsonObject row, String... columns) {
    return Stream.of(columns)
        .map(row::get)
        .map(cell -> cell.isJsonNull() ? "null" : cell.getAsString().replace(BUSY + ".", ""))
        .collect(Collectors.joining(" "));
  }
}
