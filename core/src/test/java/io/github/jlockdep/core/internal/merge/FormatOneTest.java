package io.github.jlockdep.core.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.report.ReportWriter;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.rules.RulesFile;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every later release must read these files as this one does. Never change them. */
class FormatOneTest {
  private static final Path SAMPLES = Path.of("src/test/resources/format1");
  private static final Path REPORT = SAMPLES.resolve("reports/first.jsonl");

  @TempDir Path folder;

  @Test
  void givesTheSameFindingsAndIds() throws Exception {
    Verdict verdict = verdict(Rules.NONE);
    assertThat(verdict.failures()).isEqualTo(3);
    assertThat(verdict.baseline().replaceAll(" edges:\\S+", "").lines())
        .containsExactlyElementsOf(Files.readAllLines(SAMPLES.resolve("baseline.rules")));
  }

  @ParameterizedTest
  @CsvSource({"baseline.rules", "written.rules"})
  void theRulesAcceptThemAll(String name) throws Exception {
    Verdict verdict = verdict(RulesFile.read(SAMPLES.resolve(name)));
    assertThat(verdict.failures()).isZero();
    assertThat(verdict.shown().notices()).isEmpty();
  }

  @Test
  void aBaselineOfEdgesAcceptsThemAll() throws Exception {
    Verdict verdict = verdict(RulesFile.read(SAMPLES.resolve("edges.rules")));
    assertThat(verdict.failures()).isZero();
    assertThat(verdict.shown().notices()).isEmpty();
  }

  @Test
  void readsBackAllThatWasWritten() throws Exception {
    List<String> rewritten = new ArrayList<>();
    for (MergedReport.Entry entry : Merger.merge(List.of(REPORT), Rules.NONE).report().entries()) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ReportWriter writer = new ReportWriter(bytes)) {
        writer.finding(entry.lead());
      }
      rewritten.add(bytes.toString(StandardCharsets.UTF_8));
    }
    List<JsonObject> written =
        Files.readAllLines(REPORT).stream()
            .map(line -> JsonParser.parseString(line).getAsJsonObject())
            .filter(line -> line.has("severity"))
            .toList();
    assertThat(rewritten).hasSize(2);
    for (String line : rewritten) {
      Map<String, JsonElement> fields = JsonParser.parseString(line).getAsJsonObject().asMap();
      assertThat(written).anyMatch(it -> fields.entrySet().containsAll(it.entrySet()));
    }
  }

  @Test
  void readsUpToACutAnywhere() throws Exception {
    byte[] whole = Files.readAllBytes(REPORT);
    int firstLine = Files.readAllLines(REPORT).get(0).length();
    int findings = 0;
    for (int length = firstLine; length < whole.length - 1; length += 7) {
      MergedReport report = merge(Arrays.copyOf(whole, length));
      assertThat(report.notices()).extracting(Notice::code).containsExactly("report-cut-short");
      assertThat(report.entries().size()).isGreaterThanOrEqualTo(findings);
      findings = report.entries().size();
    }
    assertThat(findings).isEqualTo(2);
  }

  @Test
  void skipsWhatALaterReleaseMayAdd() throws Exception {
    String later =
        Files.readString(REPORT)
            .replace("\n{", "\r\n{\"type\":\"novel\",\"id\":[]}\n\n{\"novel\":{\"a\":null},");
    assertThat(merge(later.getBytes(StandardCharsets.UTF_8)).entries())
        .isEqualTo(merge(Files.readAllBytes(REPORT)).entries());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | {"type":"run","format":2}                            | use a newer jlockdep
          1 | {"type":"notice"}                                    | not a jlockdep report
          3 | {"type":"class","name":"A"                           | not a JSON object
          3 | {"type":"summary"}{"type":"summary"}                 | not a JSON object
          3 | [1]                                                  | not a JSON object
          3 | {"tipe":"finding"}                                   | type' is missing
          3 | {"type":"frame","id":"x","text":"t"}                 | not a whole number
          3 | {"type":"dependency","from":"A","to":"B"}            | no earlier line has the class A
          3 | {"type":"finding","id":"*"}                          | is no id
          3 | {"type":"finding","id":"1","kind":"novel"}           | unknown kind
          """)
  void namesTheFileAndLineOfDamage(int line, String text, String complaint) throws Exception {
    List<String> lines = new ArrayList<>(Files.readAllLines(REPORT));
    lines.set(line - 1, text);
    assertThatThrownBy(() -> merge(String.join("\n", lines).getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(ReportException.class)
        .hasMessageContaining("report.jsonl:" + line + ": ")
        .hasMessageContaining(complaint);
  }

  @Test
  void nothingIsCutAfterTheSummary() {
    assertThatThrownBy(
            () -> merge((Files.readString(REPORT) + "{\"ty").getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("damaged line");
  }

  @Test
  void refusesToJudgeWithoutAReport() {
    assertThatThrownBy(() -> Merger.merge(List.of(folder), Rules.NONE))
        .hasMessageStartingWith("no report");
    assertThatThrownBy(() -> Merger.merge(List.of(REPORT, folder.resolve("gone")), Rules.NONE))
        .hasMessageEndingWith("does not exist");
    assertThatThrownBy(() -> merge(new byte[0])).hasMessageContaining("report.jsonl:1: no report");
  }

  private static Verdict verdict(Rules rules) throws ReportException {
    return new Verdict(Merger.merge(List.of(SAMPLES), rules), Severity.WARNING);
  }

  private MergedReport merge(byte[] content) throws Exception {
    Files.write(folder.resolve("report.jsonl"), content);
    return Merger.merge(List.of(folder), Rules.NONE).report();
  }
}
