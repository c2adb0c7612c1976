package io.github.jlockdep.benchmarks;

import com.google.common.base.Splitter;
import com.google.gson.JsonObject;
import io.github.jlockdep.benchmarks.header.CaseHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What the agent finds in real libraries, beside what each case's header expects. */
final class VerdictTable {
  private VerdictTable() {}

  /** Tells whether every verdict was the expected one. */
  static boolean print(Plan plan, String folder) throws IOException, InterruptedException {
    List<Case> cases = Case.in(folder, plan);
    Table.begin(
        plan,
        "One run each",
        "case",
        "release",
        "expected",
        "errors and warnings",
        "notes",
        "notices",
        "verdict");
    boolean allRight = true;
    for (Case next : cases) {
      allRight &= check(plan, next, "deps", next.words("expect"));
      if (!next.words("fixed").isEmpty()) {
        allRight &= check(plan, next, "fixed", List.of("none"));
      }
    }
    return allRight;
  }

  private static boolean check(Plan plan, Case subject, String release, List<String> expected)
      throws IOException, InterruptedException {
    List<String> flags = new ArrayList<>(subject.words("jvm"));
    flags.add(plan.work(1));
    flags.add(plan.agentFlag(Run.REPORT, String.join(",", subject.words("options"))));
    Run run = subject.build(release).run(flags);
    if (run.records("summary").isEmpty()) {
      throw new Failure(
          "the agent wrote no whole report for " + subject.name() + "\n" + run.stderr());
    }
    List<JsonObject> loud = run.loudFindings();
    String verdict = judge(subject, expected, loud);
    Map<String, Long> counts =
        loud.stream()
            .collect(
                Collectors.groupingBy(
                    it -> text(it, "kind") + " " + text(it, "severity"),
                    TreeMap::new,
                    Collectors.counting()));
    Table.row(
        subject.name(),
        subject.words(release).stream()
            .findFirst()
            .map(it -> it.substring(it.indexOf(':') + 1))
            .orElse("the JDK"),
        String.join(" ", expected).replace("|", " or "),
        loud.isEmpty()
            ? "none"
            : counts.entrySet().stream()
                .map(it -> it.getValue() + " " + it.getKey())
                .collect(Collectors.joining(", ")),
        Integer.toString(run.findings().size() - loud.size()),
        Integer.toString(run.records("notice").size()),
        verdict);
    boolean right =
        verdict.equals("right")
            || (verdict.equals("MISSED") && subject.words("tags").contains("frontier"));
    if (!right) {
      Path log =
          Files.writeString(
              Builder.CACHE.resolve(subject.name() + "-" + release + ".stderr"), run.stderr());
      System.err.println("its splats are in " + log);
    }
    return right;
  }

  private static String judge(Case subject, List<String> expected, List<JsonObject> loud) {
    List<String> kinds = Splitter.on('|').splitToList(expected.get(0));
    boolean found = kinds.contains("none");
    int unexpected = 0;
    for (JsonObject finding : loud) {
      String record = finding.toString();
      if (kinds.contains(text(finding, "kind"))
          && subject.words("mentions").stream().allMatch(record::contains)) {
        found |= expected.size() == 1 || expected.contains(text(finding, "severity"));
      } else if (subject.lines("tolerate").stream()
          .noneMatch(line -> CaseHeader.split(line).stream().allMatch(record::contains))) {
        unexpected++;
      }
    }
    return !found ? "MISSED" : unexpected > 0 ? unexpected + " UNEXPECTED" : "right";
  }

  private static String text(JsonObject record, String field) {
    return record.get(field).getAsString();
  }
}
