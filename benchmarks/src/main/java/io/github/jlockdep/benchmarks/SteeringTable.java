package io.github.jlockdep.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** What becomes of each finding in the real programs when a further run is steered towards it. */
final class SteeringTable {
  private static final int HUNG = 67;

  private SteeringTable() {}

  static void print(Plan plan) throws IOException, InterruptedException {
    List<Case> cases = new ArrayList<>(Case.in("workloads", plan.withEveryRow()));
    cases.addAll(Case.in("others", plan.withEveryRow()));

    Table.begin(
        plan, "One run each", "case", "finding", "locks", "outcome", "time over the first run");
    for (Case next : plan.select(cases, Case::name)) {
      Path reports = Files.createDirectories(Builder.CACHE.resolve("steered-" + next.name()));
      MoreFiles.deleteDirectoryContents(reports, RecursiveDeleteOption.ALLOW_INSECURE);
      steer(plan, next, reports.toAbsolutePath());
    }
  }

  /** Each finding gets a run of its own, and so all of that run's budget for delays. */
  private static void steer(Plan plan, Case subject, Path reports)
      throws IOException, InterruptedException {
    Program program = subject.build("deps");
    Run first = program.run(List.of(plan.work(1), plan.agentFlag("report=" + reports)));
    for (JsonObject finding : first.withReportsIn(reports).loudFindings()) {
      String id = finding.get("id").getAsString();
      String agent =
          plan.agentFlag(Run.REPORT, "confirm=" + reports, "confirm.id=" + id, "stall=10");
      Run second = program.run(List.of(plan.work(1), agent), Set.of(0, HUNG));
      Files.writeString(reports.resolve(id + ".stderr"), second.stderr());

      Table.row(
          subject.name(),
          id,
          finding.getAsJsonArray("locks").asList().stream()
              .map(lock -> lock.getAsJsonObject().get("name").getAsString())
              .collect(Collectors.joining(", ")),
          second.records("unconfirmed").stream()
                  .map(record -> record.get("explanation").getAsString())
                  .findFirst()
                  .orElse("confirmed")
              + (second.loudFindings().stream().anyMatch(it -> it.has("hang"))
                  ? "; the run hung"
                  : ""),
          String.format(Locale.ROOT, "%.1fx", second.millis() / first.millis()));
    }
  }
}
