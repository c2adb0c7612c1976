package io.github.jlockdep.core.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.json.JSONArray;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JsonReportTest {
  @TempDir Path root;

  /** Scripts rely on the sample's fields. Later releases may add to them, and nothing else. */
  @Test
  void holdsAllOfTheSampleOfFormatOne() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("format-1.json")) {
      JSONObject sample = new JSONObject(new String(in.readAllBytes(), StandardCharsets.UTF_8));
      assertHolds(Reports.json(ReportFormat.JSON, Reports.of(Reports.INVERSION), root), sample, "");
    }
  }

  @Test
  void countsFindingsAndNamesTheLeadOfEachTangle() throws IOException {
    JSONObject json = Reports.json(ReportFormat.JSON, Reports.mixed(), root);

    assertThat(json.getJSONObject("counts").toMap())
        .isEqualTo(Map.of("error", 1, "warning", 1, "note", 1, "suppressed", 1));
    assertThat(json.query("/findings/1/lead")).isEqualTo(Reports.INVERSION.id());
    assertThat(json.query("/findings/2/lead")).isEqualTo(json.query("/findings/2/id"));
    assertThat(json.query("/findings/3/suppressed")).isEqualTo(true);
    assertThat(json.query("/notices/0/code")).isEqualTo("limit-classes");
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("io.github.jlockdep.core.internal.render.Reports#awkwardNames")
  void namesComeBackExactly(String name, String shown) throws IOException {
    String text = Reports.render(ReportFormat.JSON, Reports.naming(name), root);

    assertThat(text).doesNotContainPattern("[^ -~\\n]|<");
    assertThat(
            List.of(
                "/classes/0/name",
                "/findings/0/tests/0",
                "/dependencies/0/stacks/0/thread",
                "/runs/0/mainClass",
                "/notices/0/message"))
        .map(new JSONObject(text)::query)
        .containsOnly(name);
  }

  private static void assertHolds(Object actual, Object sample, String path) {
    if (sample instanceof JSONObject object) {
      for (String key : object.keySet()) {
        assertHolds(((JSONObject) actual).get(key), object.get(key), path + "/" + key);
      }
    } else if (sample instanceof JSONArray array) {
      assertThat((JSONArray) actual).as(path).hasSize(array.length());
      for (int i = 0; i < array.length(); i++) {
        assertHolds(((JSONArray) actual).get(i), array.get(i), path + "/" + i);
      }
    } else {
      assertThat(actual).as(path).isEqualTo(sample);
    }
  }
}
