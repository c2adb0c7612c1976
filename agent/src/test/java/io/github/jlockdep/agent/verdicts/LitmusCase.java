package io.github.jlockdep.agent.verdicts;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.github.jlockdep.agent.harness.Outcome;
import io.github.jlockdep.benchmarks.header.CaseHeader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A program whose header lines give its verdict. The README beside the cases has the format. */
record LitmusCase(Path source, CaseHeader header) {
  static LitmusCase read(Path source) {
    return new LitmusCase(source, CaseHeader.read(source));
  }

  String name() {
    return source.getFileName().toString().replace(".java", "");
  }

  List<String> words(String key) {
    return header.words(key);
  }

  int lowestJdk() {
    return words("jdk").stream().mapToInt(Integer::parseInt).findFirst().orElse(17);
  }

  /** The expected finding is there, and no other error or warning was ever written. */
  void judge(Outcome outcome) {
    assertThat(outcome.records("run")).hasSize(1);
    List<String> expected = words("expect");
    List<String> kinds = List.of(expected.get(0).split("\\|"));
    List<String> severities =
        expected.size() > 1 ? expected.subList(1, expected.size()) : List.of("error", "warning");
    Map<Boolean, List<JsonObject>> wanted =
        outcome.records("finding").stream()
            .filter(it -> !it.get("severity").getAsString().equals("note"))
            .collect(
                Collectors.partitioningBy(
                    it ->
                        kinds.contains(it.get("kind").getAsString())
                            && words("mentions").stream().allMatch(it.toString()::contains)));

    if (!kinds.contains("none")) {
      assertThat(wanted.get(true))
          .as(
              "%s should give %s with %s\n%s",
              name(), expected, words("mentions"), outcome.stderr())
          .anyMatch(it -> severities.contains(it.get("severity").getAsString()));
    }
    assertThat(wanted.get(false)).as("further findings of %s", name()).isEmpty();
  }
}
