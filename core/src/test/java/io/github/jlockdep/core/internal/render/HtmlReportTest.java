package io.github.jlockdep.core.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.Attribution;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

class HtmlReportTest {
  private static Browser browser;

  @TempDir Path root;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser();
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void thePageLoadedNothingAndRaisedNoComplaint() {
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.run("return performance.getEntriesByType('resource').length")).isEqualTo(0L);
  }

  @Test
  void listsFindingsBySeverityAndFiltersThem() throws IOException {
    open(Reports.mixed(), "");
    assertThat(browser.texts("#finding-list h2")).containsExactly("Errors", "Warnings");
    assertThat(browser.texts("#finding .line")).singleElement().asString().contains("Cache.lock");

    browser.find(".chip.note").click();
    browser.find(".chip.suppressed").click();
    assertThat(browser.texts("#finding-list h2"))
        .containsExactly("Errors", "Warnings", "Notes", "Suppressed");

    browser.find("#finding-search").sendKeys("HASHTABLE banktest");
    assertThat(browser.texts("#finding-list h2")).containsExactly("Errors");
  }

  @Test
  void listsOwnFindingsFirstAndCanHideTheOthers() throws IOException {
    Finding library =
        Reports.pair(Severity.ERROR, "org.lib.Log.a", "org.lib.Log.b")
            .withAttribution(new Attribution(false, List.of("<b>log</b>-1.2")));
    open(
        Reports.of(library, Reports.pair(Severity.WARNING, "com.shop.Till.a", "com.shop.Till.b")),
        "");
    assertThat(browser.texts("#finding-list h2"))
        .containsExactly("Warnings", "Errors inside libraries");
    assertThat(browser.find("#finding .summary").getText()).contains("Till.a");

    browser.find("#finding-list .row.error").click();
    assertThat(browser.find("#finding .whose").getText())
        .isEqualTo("Not in own code: it lies inside <b>log</b>-1.2.");

    browser.find("#only-own").click();
    assertThat(browser.texts("#finding-list h2")).containsExactly("Warnings");
    browser.find("#only-own").click();
    assertThat(browser.texts("#finding-list .row")).hasSize(2);
  }

  @Test
  void foldsARunnersFramesUntilTheyAreAskedFor() throws IOException {
    Trace trace =
        new Trace(
            "t",
            null,
            null,
            List.of("A.pays(A.java:1)", "org.junit.B.b(B.java:1)", "org.junit.C.c(C.java:1)"));
    open(Reports.of(Reports.fault(Kind.LOCK_ASSERTION, trace)), "");
    assertThat(browser.texts(".frames li"))
        .containsExactly("A.pays(A.java:1)", "... 2 frames of the test runner");

    browser.find(".fold button").click();
    assertThat(browser.texts(".frames li")).hasSize(3).last().isEqualTo("org.junit.C.c(C.java:1)");
  }

  @Test
  void aClickOnAnArrowOpensItsStack() throws IOException {
    Reports.writeSources(root);
    open(Reports.mixed(), "");
    assertThat(browser.run("return drawn.nodes().map(node => node.data('label'))"))
        .isEqualTo(List.of("Ledger.LOCK", "Account.lock"));

    browser.clickDrawn("edge1");

    assertThat(browser.find("details[open] .stack").getText())
        .contains("teller", "BankTest.pays", "Hashtable.java:477");
    assertThat(browser.texts(".frames .own"))
        .containsExactly(
            "com.shop.Bank.pay(Bank.java:4)holds Account.lock", "com.shop.Bank.pay(Bank.java:3)");
  }

  @Test
  void theKeyboardAloneReachesAStack() throws IOException {
    open(Reports.mixed(), "");

    browser.press("/", "cache", Keys.ARROW_DOWN, Keys.ENTER);
    browser.find("#finding .why.warning");
    // Past the three buttons of the drawing.
    browser.press(Keys.ARROW_RIGHT, Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);

    assertThat(browser.find("details[open] .stack").getText())
        .isEqualTo("No stack was kept for this edge.");
  }

  @Test
  void followsTheSystemsThemeUntilItIsSwitched() throws IOException {
    String colours =
        "return [getComputedStyle(document.body).color, drawn.nodes()[0].style('color')].map(c => Number(c.match(/\\d+/)) > 128)";
    browser.prefer("dark");
    open(Reports.mixed(), "");
    assertThat(browser.run(colours)).as("light text").isEqualTo(List.of(true, true));

    browser.find("#theme").click();
    assertThat(browser.run(colours)).as("light text").isEqualTo(List.of(false, false));
  }

  @Test
  void aGraphOfFiveThousandClassesIsSearchedAndWalkedInSmallParts() throws IOException {
    List<LockInfo> classes =
        IntStream.range(0, 5_000)
            .mapToObj(i -> Reports.lock("com.big.Part" + i + ".lock"))
            .toList();
    List<EdgeInfo> edges = new ArrayList<>();
    for (int i = 2; i < classes.size(); i++) {
      Trace trace = new Trace("t", null, null, List.of("com.big.Part" + i + ".run(Part.java:1)"));
      edges.add(Reports.edge(classes.get(0), classes.get(i), trace));
      edges.add(Reports.edge(classes.get(i - 1), classes.get(i), trace));
    }
    open(new MergedReport(List.of(), List.of(), classes, edges, List.of()), "#graph");
    assertThat(browser.texts("#class-list a")).hasSize(100);
    assertThat((Long) browser.run("return drawn.nodes().length")).isBetween(10L, 50L);

    browser.press("/", "part4321", Keys.ENTER);
    assertThat(browser.find("#lock-class h2.code").getText()).isEqualTo("com.big.Part4321.lock");
    assertThat(browser.run("return drawn.nodes().map(node => node.data('lock'))"))
        .isEqualTo(List.of(0L, 4320L, 4321L, 4322L));
    browser.clickDrawn("edge2");
    assertThat(browser.find("#clicked-edge .frames").getText()).contains("com.big.Part4322.run");

    browser.clickDrawn("class0");
    browser.find("#lock-class .more").click();
    assertThat(browser.texts("#lock-class h3")).containsExactly("Wanted under it (4,998)");
    assertThat(browser.texts("#lock-class .edge")).hasSize(50);
    assertThat(browser.find("#lock-class figcaption").getText()).contains("10 of 4,998 neighbours");
  }

  @Test
  void theOverviewStandsOuterLocksAboveInnerOnes() throws IOException {
    List<LockInfo> locks = Stream.of("inner", "outer", "middle").map(Reports::lock).toList();
    List<EdgeInfo> edges =
        List.of(Reports.edge(locks.get(1), locks.get(2)), Reports.edge(locks.get(2), locks.get(0)));
    open(new MergedReport(List.of(), List.of(), locks, edges, List.of()), "#graph");

    assertThat(
            browser.run(
                "return drawn.nodes().sort((a, b) => a.position().y - b.position().y).map(n => n.data('label'))"))
        .isEqualTo(List.of("outer", "middle", "inner"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 7})
  void drawsACycleWithNoNodeOverAnother(int length) throws IOException {
    open(
        Reports.of(
            Reports.ring(
                length,
                "com.shop.ALongNameOfAClass@ALongNameOfItsFactory.aMethodThatMakesIt:",
                Reports.FORWARD.traces().get(0))),
        "");

    String overlaps =
        """
        const boxes = drawn.nodes().map(node => node.boundingBox());
        return boxes.map(a => boxes.filter(b => a.x1 < b.x2 && b.x1 < a.x2 && a.y1 < b.y2 && b.y1 < a.y2).length);
        """;
    assertThat(browser.run(overlaps))
        .as("each covers only itself")
        .isEqualTo(Collections.nCopies(length, 1L));
  }

  @Test
  void drawsTheThreadsAndLocksOfAHang() throws IOException {
    open(Reports.of(Reports.hung("<b>teller")), "");
    assertThat(
            browser.run(
                "return drawn.edges().map(e => [e.source(), e, e.target()].map(p => p.data('label')).join(' '))"))
        .isEqualTo(
            List.of(
                "<b>teller waits for Ledger.LOCK",
                "Ledger.LOCK held by auditor",
                "auditor waits for Account.lock",
                "Account.lock held by <b>teller"));

    browser.clickDrawn("thread1");

    assertThat(browser.find("details[open]").getText())
        .contains("(inferred: a guess)", "Audit.kt:3");
    assertThat(browser.find("#finding").getText())
        .contains("This has happened", "queued behind them: \"<b>teller 2\"");
  }

  @Test
  void showsAFaultThatIsNoCycle() throws IOException {
    Finding fault = Reports.fault(Kind.BAD_UNLOCK_BALANCE, Reports.FORWARD.traces().get(0));
    open(Reports.of(Reports.INVERSION, fault), "#findings/" + fault.id());

    assertThat(browser.find("#finding").getText())
        .contains("Bad unlock balance", "Released", "Log.java:9", "suppress id:" + fault.id());
  }

  @Test
  void aCleanReportSaysSoAndCarriesTheLibrarysLicence() throws IOException {
    open(Reports.of(), "");
    assertThat(browser.texts("#finding h2")).containsExactly("No errors or warnings");

    browser.find("#tab-graph").click();
    browser.find("#lock-class .empty");
    assertThat(browser.texts("#licence pre").get(0))
        .contains("The Cytoscape Consortium", "Permission is hereby granted");
  }

  @Test
  void thePolicyStopsAScriptThatIsNotThePagesOwn() throws IOException {
    Path page = Reports.toFile(ReportFormat.HTML, Reports.of(), root);
    Files.writeString(
        page,
        Files.readString(page).replace("</body>", "<script>document.title='ran'</script></body>"));

    browser.open(page, "");

    assertThat(browser.run("return document.title")).isEqualTo("jlockdep report");
    assertThat(browser.complaints()).singleElement().asString().contains("Content Security Policy");
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("io.github.jlockdep.core.internal.render.Reports#awkwardNames")
  void namesStayText(String name, String shown) throws IOException {
    open(Reports.naming(name), "");

    browser.find("#finding summary").click();
    browser.find("#finding .frames");
    assertThat(browser.texts("#finding .stack b")).containsExactly(shown, shown);
    browser.run("location.hash = '#graph/0'");
    assertThat(browser.find("#lock-class h2.code").getText()).isEqualTo(shown);
    browser.run("location.hash = '#runs'");
    assertThat(browser.find("#view-runs td").getText()).isEqualTo(shown);
    assertThat(
            browser.run("return [document.title, document.scripts.length, document.images.length]"))
        .isEqualTo(List.of("jlockdep report", 3L, 0L));
  }

  private void open(MergedReport report, String fragment) throws IOException {
    browser.open(Reports.toFile(ReportFormat.HTML, report, root), fragment);
  }
}
