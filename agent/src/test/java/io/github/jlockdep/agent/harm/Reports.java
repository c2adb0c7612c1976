package io.github.jlockdep.agent.harm;

import com.google.gson.JsonObject;
import io.github.jlockdep.agent.harness.Outcome;
import java.util.List;
import java.util.stream.Collectors;

/** Reads what these tests ask of a report. */
final class Reports {
  private Reports() {}

  static List<String> notices(Outcome outcome, String field) {
    return outcome.records("notice").stream().map(it -> it.get(field).getAsString()).toList();
  }

  static long count(Outcome outcome, String name) {
    return outcome.records("summary").get(0).getAsJsonObject("counts").get(name).getAsLong();
  }

  /** For each error, the names of its locks, sorted and joined by spaces. */
  static List<String> errors(Outcome outcome) {
    return outcome.loud().stream()
        .filter(it -> it.get("severity").getAsString().equals("error"))
        .map(Reports::locksOf)
        .toList();
  }

  private static String locksOf(JsonObject finding) {
    return finding.getAsJsonArray("locks").asList().stream()
        .map(lock -> lock.getAsJsonObject().get("name").getAsString())
        .map(name -> name.replace(Reports.class.getPackageName() + ".", ""))
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
