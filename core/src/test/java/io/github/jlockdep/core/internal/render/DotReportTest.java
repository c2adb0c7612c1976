package io.github.jlockdep.core.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.merge.MergedReport;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Asks Graphviz what it would draw. */
class DotReportTest {
  @TempDir Path root;

  @Test
  void coloursWhatCountsAndLeavesTheSuppressedPlain() throws Exception {
    JSONObject drawing = draw(Reports.mixed());

    Map<String, String> colours = new HashMap<>();
    for (Object edge : drawing.getJSONArray("edges")) {
      JSONObject arrow = (JSONObject) edge;
      colours.put(
          label(drawing, arrow.getInt("tail")) + ">" + label(drawing, arrow.getInt("head")),
          arrow.getString("color"));
    }
    assertThat(colours)
        .hasSize(8)
        .containsEntry("com.shop.Account.lock>com.shop.Ledger.LOCK", "#cf222e")
        .containsEntry("com.shop.Cache.lock>com.shop.Ledger.LOCK", "#bf8700")
        .containsEntry("com.shop.Old.a>com.shop.Old.b", "#8c959f");
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("io.github.jlockdep.core.internal.render.Reports#awkwardNames")
  void namesStayText(String name, String shown) throws Exception {
    JSONObject drawing = draw(Reports.naming(name));

    assertThat(drawing.getJSONArray("objects")).hasSize(2);
    assertThat(label(drawing, 0)).isEqualTo(shown);
  }

  @Test
  void abridgesANameThatGraphvizWouldRefuse() throws Exception {
    assertThat(label(draw(Reports.naming("a" + "x".repeat(20_000) + "z")), 0))
        .matches("ax+\\.\\.\\.x+z");
  }

  private static String label(JSONObject drawing, int node) {
    return (String) drawing.query("/objects/" + node + "/_ldraw_/2/text");
  }

  private JSONObject draw(MergedReport report) throws Exception {
    Path file = Reports.toFile(ReportFormat.DOT, report, root);
    Process dot =
        new ProcessBuilder(Reports.program("dot").toString(), "-Tjson", file.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(dot.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(dot.waitFor()).isZero();
    return new JSONObject(output);
  }
}
