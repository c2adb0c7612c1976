package io.github.jlockdep.core.internal.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.Attribution;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.everit.json.schema.Schema;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.loader.SchemaLoader;
import org.json.JSONArray;
import org.json.JSONObject;
import org.json.JSONTokener;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every log that these tests make is held against the schema and against code scanning's rules. */
class SarifReportTest {
  private static final String PRIMARY = "/results/0/locations/0/physicalLocation";
  private static final String BANK = "my%20bank/src/main/java/com/shop/Bank.java";

  private static Schema schema;

  @TempDir Path root;

  @BeforeAll
  static void loadSchema() throws IOException {
    try (InputStream in =
        SarifReportTest.class.getResourceAsStream("/schema/sarif-schema-2.1.0.json")) {
      schema = SchemaLoader.load(new JSONObject(new JSONTokener(in)));
    }
  }

  @BeforeEach
  void writeSources() throws IOException {
    Reports.writeSources(root);
  }

  @Test
  void theSchemaRefusesABadLog() throws IOException {
    JSONObject log = Reports.json(ReportFormat.SARIF, Reports.mixed(), root);
    ((JSONObject) log.query("/runs/0/results/0")).put("level", "fatal");

    assertThatExceptionOfType(ValidationException.class).isThrownBy(() -> schema.validate(log));
  }

  @Test
  void pointsPastTheJdkAndLibrariesAtTheUsersOwnLine() throws IOException {
    JSONObject run = run(Reports.of(Reports.INVERSION));

    assertThat(run.query(PRIMARY + "/artifactLocation/uri")).isEqualTo(BANK);
    assertThat(((JSONObject) run.query(PRIMARY + "/region")).toMap())
        .isEqualTo(Map.of("startLine", 4, "startColumn", 5, "endLine", 4, "endColumn", 15));
  }

  @Test
  void eachSideIsAThreadFlowInTheOrderOfExecution() throws IOException {
    JSONArray flows =
        (JSONArray) run(Reports.of(Reports.INVERSION)).query("/results/0/codeFlows/0/threadFlows");

    assertThat(flows).hasSize(2);
    assertThat(steps(flows.getJSONObject(0)))
        .containsExactly(
            "audit/src/main/kotlin/Audit.kt:2 Takes com.shop.Ledger.LOCK",
            "audit/src/main/kotlin/Audit.kt:3 Thread \"auditor\" holds com.shop.Ledger.LOCK and wants com.shop.Account.lock");
    assertThat(steps(flows.getJSONObject(1)))
        .containsExactly(
            BANK + ":3 Takes com.shop.Account.lock",
            BANK
                + ":4 Thread \"teller\" holds com.shop.Account.lock and wants com.shop.Ledger.LOCK, in java.util.Hashtable.put");
  }

  @Test
  void aFindingWithNoFrameInTheRepositoryLiesAtTheBuildFile() throws IOException {
    Files.writeString(root.resolve("pom.xml"), "<project/>");
    Trace trace =
        new Trace("t", null, "org.lib.Log.add(Log.java:8)", List.of("org.lib.Log.add(Log.java:9)"));
    Finding finding =
        Reports.fault(Kind.LOCK_HELD_AT_EXIT, trace)
            .withAttribution(new Attribution(false, List.of("log-1.2")));

    JSONObject run = run(Reports.of(finding));

    assertThat(run.query(PRIMARY + "/artifactLocation/uri")).isEqualTo("pom.xml");
    assertThat(run.toString()).contains("it lies inside log-1.2").doesNotContain("Log.java");
  }

  @Test
  void aRealHangHasAFlowForEachStuckThread() throws IOException {
    JSONObject run = run(Reports.of(Reports.hung("teller")));

    assertThat(run.query("/results/0/properties/hang")).isEqualTo("certain");
    assertThat(run.query("/results/0/message/text")).asString().startsWith("This has happened.");
    assertThat(steps((JSONObject) run.query("/results/0/codeFlows/0/threadFlows/1")))
        .containsExactly(
            "audit/src/main/kotlin/Audit.kt:3 Thread \"auditor\" holds com.shop.Ledger.LOCK; waits to write-lock com.shop.Account.lock, which is read-locked by \"teller\"");
  }

  @Test
  void anAlertKeepsItsIdentityWhenTheOtherSideClosesTheCycleOnAnotherLine() throws IOException {
    Trace moved = new Trace("other", null, null, List.of("com.shop.Bank.pay(Bank.java:5)"));
    Finding again =
        Reports.cycle(
            Severity.WARNING,
            Reports.edge(Reports.ACCOUNT, Reports.LEDGER, moved),
            Reports.BACKWARD);
    JSONObject first = run(Reports.mixed());
    JSONObject second = run(Reports.of(again));

    String hash = "/partialFingerprints/primaryLocationLineHash";
    assertThat(second.query("/results/0" + hash))
        .isEqualTo(first.query("/results/0" + hash))
        .isNotEqualTo(first.query("/results/1" + hash));
    assertThat(second.query(PRIMARY + "/artifactLocation/uri")).isEqualTo(BANK);
  }

  @Test
  void marksSuppressedFindingsAndPassesNoticesOn() throws IOException {
    JSONObject run = run(Reports.mixed());

    assertThat(run.getJSONArray("results"))
        .map(
            result ->
                ((JSONObject) result).get("level")
                    + " "
                    + ((JSONObject) result).optQuery("/suppressions/0/kind"))
        .containsExactly("error null", "warning null", "note null", "error external");
    assertThat(run.query("/invocations/0/toolExecutionNotifications/0/message/text"))
        .isEqualTo("limit-classes: the table is full");
  }

  @Test
  void leavesOutOnlyTheNotesOnTheJdksOwnLocks() throws IOException {
    LockInfo jdk =
        new LockInfo(new LockName("j", "j", "j", Origin.SITE, null, true, false), true, "");
    EdgeInfo nested = Reports.edge(jdk, jdk);

    assertThat(run(Reports.of(Reports.cycle(Severity.NOTE, nested))).getJSONArray("results"))
        .isEmpty();
    assertThat(run(Reports.of(Reports.cycle(Severity.WARNING, nested))).getJSONArray("results"))
        .hasSize(1);
  }

  @Test
  void everyKindHasItsRuleAndAPlaceOutsideTheRepositoryFallsOnTheLibrary() throws IOException {
    Trace trace =
        new Trace(
            "",
            null,
            null,
            List.of(
                "java.util.Vector.add(Vector.java:1)",
                "Gen.call(Unknown Source)",
                "org.lib.Log.add(Log.java)"));
    JSONObject run =
        run(
            Reports.of(
                Stream.of(Kind.values())
                    .map(kind -> Reports.fault(kind, trace))
                    .toArray(Finding[]::new)));

    assertThat(run.getJSONArray("results")).hasSize(Kind.values().length);
    assertThat(run.query(PRIMARY + "/artifactLocation/uri")).isEqualTo("org/lib/Log.java");
  }

  @Test
  void staysWithinTheStepsThatCodeScanningTakes() throws IOException {
    Trace deep = new Trace("t", null, "A.b(A.java:1)", Collections.nCopies(120, "A.b(A.java:2)"));

    JSONObject log =
        Reports.json(ReportFormat.SARIF, Reports.of(Reports.ring(110, "lock", deep)), root);

    JSONArray flows = (JSONArray) log.query("/runs/0/results/0/codeFlows/0/threadFlows");
    assertThat(flows.length() * steps(flows.getJSONObject(0)).size()).isBetween(9_000, 10_000);
  }

  @Test
  void staysWithinTheResultsThatCodeScanningTakesAndSaysSo() throws IOException {
    Finding[] findings = new Finding[SarifReport.MOST_RESULTS + 1];
    Arrays.fill(findings, Reports.pair(Severity.NOTE, "a", "b"));
    findings[findings.length - 1] = Reports.pair(Severity.ERROR, "c", "d");

    String log = Reports.render(ReportFormat.SARIF, Reports.of(findings), root);

    assertThat(log.split("\"ruleId\"").length - 1).isEqualTo(25_000);
    assertThat(log.contains("\"level\":\"error\"") && log.contains("limit-sarif-results")).isTrue();
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("io.github.jlockdep.core.internal.render.Reports#awkwardNames")
  void namesStayText(String name, String shown) throws IOException {
    String message = (String) run(Reports.naming(name)).query("/results/0/message/text");

    String escape = "\\\\([\\\\\\[\\]])|\\{(\\{)|}(})";
    assertThat(message.replaceAll(escape, ""))
        .as("placeholders and links")
        .doesNotContainPattern("[{}\\[\\]]");
    assertThat(message.replaceAll(escape, "$1$2$3"))
        .startsWith(shown + " -> ")
        .contains("Seen in " + shown);
  }

  private static List<String> steps(JSONObject flow) {
    List<String> steps = new ArrayList<>();
    for (Object step : flow.getJSONArray("locations")) {
      JSONObject at = ((JSONObject) step).getJSONObject("location");
      steps.add(
          at.query("/physicalLocation/artifactLocation/uri")
              + ":"
              + at.query("/physicalLocation/region/startLine")
              + " "
              + at.query("/message/text"));
    }
    return steps;
  }

  private JSONObject run(MergedReport report) throws IOException {
    JSONObject log = Reports.json(ReportFormat.SARIF, report, root);
    schema.validate(log);
    assertPresent(log, "/$schema", "/version", "/runs/0/tool/driver/name");
    JSONObject run = (JSONObject) log.query("/runs/0");
    for (Object item : run.getJSONArray("results")) {
      JSONObject result = (JSONObject) item;
      JSONObject rule = (JSONObject) run.query("/tool/driver/rules/" + result.get("ruleIndex"));
      assertThat(rule.get("id")).isEqualTo(result.get("ruleId"));
      assertPresent(rule, "/shortDescription/text", "/fullDescription/text", "/help/text");
      assertPresent(result, "/message/text", "/partialFingerprints/primaryLocationLineHash");
      JSONObject place = (JSONObject) result.query("/locations/0/physicalLocation");
      assertPresent(
          place,
          "/artifactLocation/uri",
          "/region/startLine",
          "/region/startColumn",
          "/region/endLine",
          "/region/endColumn");
      URI uri = URI.create((String) place.query("/artifactLocation/uri"));
      assertThat(uri.isAbsolute() || uri.getPath().startsWith("/"))
          .as("%s is absolute", uri)
          .isFalse();
    }
    return run;
  }

  private static void assertPresent(JSONObject object, String... pointers) {
    for (String pointer : pointers) {
      assertThat(object.optQuery(pointer)).as(pointer).isNotNull().isNotEqualTo("");
    }
  }
}
