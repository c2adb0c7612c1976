package io.github.jlockdep.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginIT {
  private static final String OWN_FLAGS = "integrations/maven-plugin/src/test/builds/own-flags";
  private static final String README = "README.md";
  private static final String LISTS_GOALS = "examples/maven-modules/pom.xml";

  @TempDir Path scratch;
  private SampleBuild build;

  @AfterEach
  void unlink() throws Exception {
    build.close();
  }

  @Test
  void failsOnACycleAcrossForksUntilItIsAccepted() throws Exception {
    build = new SampleBuild("examples/maven-forks", scratch);
    Path results = build.home.resolve("target/jlockdep");

    String log = build.maven("verify", "-Djlockdep.skip=false", "-DargLine=-Xmx200m").failed();
    assertThat(log).containsOnlyOnce("0 errors, 1 warning in 2 JVMs");
    assertThat(log.substring(log.indexOf("BUILD FAILURE")))
        .contains("jlockdep has 1 finding: 1 warning")
        .containsPattern("warning id:\\w+ circular-dependency in shop")
        .contains("shop.PayTest#countsAPayment", "shop.AuditTest#findsANewShopEmpty")
        .contains(results.resolve("jlockdep.html").toString())
        .contains(
            results.resolve("baseline.rules") + " to " + build.home.resolve("jlockdep.rules"));
    assertThat(results.resolve("jlockdep.html")).isNotEmptyFile();
    assertThat(results.resolve("jlockdep.sarif"))
        .content()
        .contains("\"src/main/java/shop/Shop.java\"");

    // The other fork's report is stale now, and must not close the cycle.
    assertThat(build.maven("verify", "-Dtest=PayTest", "-Djlockdep.options=waits=false").passed())
        .contains("0 errors, 0 warnings in 1 JVM");
  }

  @Test
  void aBaselineSurvivesAnEditAndNothingCorruptsSurefiresChannel() throws Exception {
    build = new SampleBuild("examples/maven-forks", scratch);
    build.edit("pom.xml", "<forkCount>2", "<forkCount>1");
    build.edit("pom.xml", "<reuseForks>false", "<reuseForks>true");

    assertThat(build.maven("test", "jlockdep:check").failed())
        .contains("1 error, 0 warnings in 1 JVM")
        .doesNotContain("Corrupted");
    assertThat(build.home.resolve("target/surefire-reports"))
        .isDirectoryNotContaining("glob:**.dump*");

    Files.copy(
        build.home.resolve("target/jlockdep/baseline.rules"), build.home.resolve("jlockdep.rules"));
    build.edit("src/main/java/shop/Shop.java", "  private static", "\n\n  private static");
    assertThat(build.maven("test", "verify").passed())
        .contains("1 suppressed in 1 JVM")
        .doesNotContain("DEADLOCK", "given twice");
  }

  @Test
  void mergesModulesOfAParallelBuildBesideJacoco() throws Exception {
    build = new SampleBuild("examples/maven-modules", scratch);

    assertThat(build.maven("verify", "-T2", "-Djlockdep.scope=own").failed())
        .contains("jlockdep has 1 finding", "0 errors, 1 warning in 2 JVMs")
        .contains("stock.StockTest#reprices", "orders.OrdersIT#ordersTwo")
        .doesNotContain("leaves the agent out");
    assertThat(build.home.resolve("orders/target/site/jacoco/jacoco.csv"))
        .content()
        .containsPattern("orders,Orders,0,[1-9]");
    assertThat(build.home.resolve("target/jlockdep/jlockdep.sarif"))
        .content()
        .contains("\"stock/src/main/java/stock/Stock.java\"");
    // Failsafe has the module "stock" as a jar, which is own code all the same.
    assertThat(build.maven("jlockdep:confirm").passed())
        .contains("-Djlockdep.own=*/:orders-1*.jar:orders-1.jar:stock-1*.jar:stock-1.jar")
        .containsOnlyOnce("Running orders.OrdersIT")
        .containsOnlyOnce("Running stock.StockTest")
        .contains("Not confirmed: a site was never reached", "0 of 1 findings confirmed");
  }

  @Test
  void failsIfTestsRanWithoutTheAgentButNotIfTheyOrItWereSkipped() throws Exception {
    build = new SampleBuild("examples/maven-forks", scratch);
    build.edit("pom.xml", "<forkCount>2</forkCount>", "<argLine>-Xmx200m</argLine>");
    build.edit(
        "pom.xml",
        SampleBuild.pluginBlockOf("examples/maven-forks/pom.xml"),
        SampleBuild.pluginBlockOf(LISTS_GOALS));
    assertThat(build.maven("verify", "-Dtest=PayTest").failed())
        .contains("the agent never ran", "Begin it with @{argLine}")
        .contains("[ERROR]   maven-surefire-plugin:test (default-test) @ shop: the <argLine> in");

    assertThat(build.maven("verify", "-DskipTests").passed()).contains("nothing to check");

    build.edit("pom.xml", "<argLine>", "<argLine>@{argLine} ");
    assertThat(build.maven("verify", "-Djlockdep.skip").passed())
        .contains("Tests run: 2")
        .doesNotContain("-javaagent");
  }

  @Test
  void theReadmesBlockReachesEveryExecutionAndCanReportWithoutFailing() throws Exception {
    ownFlagsWith(README);
    build.edit(
        "pom.xml",
        "</extensions>",
        "</extensions><configuration><failOnError>false</failOnError></configuration>");

    assertThat(build.maven("verify", "-Pnightly").passed())
        .contains("flag=late;", "flag=parent;", "flag=execution;")
        .containsOnlyOnce("1 error, 0 warnings in 4 JVMs")
        .contains("[WARNING] jlockdep has 1 finding: 1 error", "since failOnError is false")
        .doesNotContain("given twice", "cannot watch", "unwatched");
  }

  @Test
  void showsFindingsOfSurefire2WithoutACheckAndWritesToTheTopModule() throws Exception {
    ownFlagsWith(README);
    Path page = build.home.resolve("target/jlockdep/jlockdep.html");

    assertThat(build.maven("test", "jlockdep:help", "-Ddetail", "-pl", "old").passed())
        .containsSubsequence("*** DEADLOCK ***", "jlockdep has 1 finding", "BUILD SUCCESS")
        .contains("InversionTest.takesBothOrders(InversionTest.java:", page.toString())
        .contains("jlockdep:prepare-agent", "failOnError (Default: true)");
    assertThat(page).content().contains("InversionTest.LEDGER");
  }

  @Test
  void withoutTheExtensionNamesEachExecutionThatRanUnwatched() throws Exception {
    ownFlagsWith(LISTS_GOALS);
    String execution = "maven-failsafe-plugin:integration-test (%s) @ new: the <argLine> in %s ";
    String inherited = execution.formatted("inherited", build.home.resolve("pom.xml:40"));
    String own = execution.formatted("own", build.home.resolve("new/pom.xml:55"));

    assertThat(build.maven("verify", "-Pnightly", "-pl", "new").passed())
        .contains("cannot watch " + inherited, "cannot watch " + own)
        .containsSubsequence("These executions ran unwatched", inherited, own, "in 1 JVM")
        .contains("Wrote " + build.home.resolve("target/jlockdep/jlockdep.sarif"))
        .doesNotContain("(default-test) @ new:");
    assertThat(build.home.resolve("target/jlockdep/jlockdep.sarif")).isNotEmptyFile();
  }

  private void ownFlagsWith(String fileWithBlock) throws Exception {
    // With or without jlockdep, Surefire 2.22 fails on an apostrophe or a comma in these paths.
    build = new SampleBuild(OWN_FLAGS, scratch, "a project");
    build.edit("pom.xml", "<!-- jlockdep -->", SampleBuild.pluginBlockOf(fileWithBlock));
  }

  @Test
  void confirmsAFindingInTheOneTestThatItNames() throws Exception {
    build = new SampleBuild("examples/maven-forks", scratch);
    Files.writeString(
        build.home.resolve("src/test/java/shop/RushTest.java"),
        """
        package shop;

        class RushTest {
          @org.junit.jupiter.api.Test
          void paysDuringAnAudit() throws Exception {
            Thread payer = new Thread(() -> new PayTest().countsAPayment());
            payer.start();
            Thread.sleep(300);
            new Shop().audit();
            payer.join();
          }

          @org.junit.jupiter.api.Test
          void isQuiet() {}
        }
        """);
    build.maven("test", "-Dtest=RushTest").passed();
    // As under TestNG, only the contents tell which classes ran.
    Path results = build.home.resolve("target/surefire-reports");
    Files.move(results.resolve("TEST-shop.RushTest.xml"), results.resolve("TEST-TestSuite.xml"));
    Files.delete(results.resolve("shop.RushTest.txt"));

    assertThat(build.maven("jlockdep:confirm").failed())
        .contains("Running shop.RushTest", "This has happened", "1 of 1 findings confirmed")
        .containsPattern("To repeat the hang: mvn jlockdep:confirm -Djlockdep.id=\\w{16}\n")
        .doesNotContain("Running shop.AuditTest");
  }

  @Test
  void namesABadRuleBeforeAnyTestRuns() throws Exception {
    build = new SampleBuild("examples/maven-forks", scratch);
    Files.writeString(build.home.resolve("jlockdep.rules"), "# fine\nsuppress everything\n");

    assertThat(build.maven("verify").failed())
        .contains("jlockdep.rules:2: bad rule")
        .doesNotContain("Tests run");
  }
}
