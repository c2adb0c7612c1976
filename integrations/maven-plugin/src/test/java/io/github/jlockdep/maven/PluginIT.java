package io.github.jlockdep.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginIT {
  @TempDir Path scratch;
  private SampleBuild build;

  @AfterEach
  void unlink() throws Exception {
    build.close();
  }

  @Test
  void failsOnACycleAcrossForksUntilItIsAccepted() throws Exception {
    build = new SampleBuild("maven-forks", scratch);
    Path results = build.home.resolve("target/jlockdep");

    assertThat(build.maven("verify", "-Djlockdep.skip=false").failed())
        .contains("jlockdep has 1 finding", "0 errors, 1 warning in 2 JVMs")
        .contains("shop.PayTest#countsAPayment", "shop.AuditTest#findsANewShopEmpty");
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
    build = new SampleBuild("maven-forks", scratch);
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
    build = new SampleBuild("maven-modules", scratch);

    assertThat(build.maven("verify", "-T2").failed())
        .contains("jlockdep has 1 finding", "0 errors, 1 warning in 2 JVMs")
        .contains("stock.StockTest#reprices", "orders.OrdersIT#ordersTwo")
        .doesNotContain("leaves the agent out");
    assertThat(build.home.resolve("orders/target/site/jacoco/jacoco.csv"))
        .content()
        .containsPattern("orders,Orders,0,[1-9]");
    assertThat(build.home.resolve("target/jlockdep/jlockdep.sarif"))
        .content()
        .contains("\"stock/src/main/java/stock/Stock.java\"");
  }

  @Test
  void failsIfTestsRanWithoutTheAgentButNotIfTheyOrItWereSkipped() throws Exception {
    build = new SampleBuild("maven-forks", scratch);
    build.edit("pom.xml", "<forkCount>2</forkCount>", "<argLine>-Xmx200m</argLine>");
    assertThat(build.maven("verify", "-Dtest=PayTest").failed())
        .contains("the agent never ran", "Begin it with @{argLine}");

    assertThat(build.maven("verify", "-DskipTests").passed()).contains("nothing to check");

    build.edit("pom.xml", "<argLine>", "<argLine>@{argLine} ");
    assertThat(build.maven("verify", "-Djlockdep.skip").passed())
        .contains("Tests run: 2")
        .doesNotContain("-javaagent");
  }

  @Test
  void namesABadRuleBeforeAnyTestRuns() throws Exception {
    build = new SampleBuild("maven-forks", scratch);
    Files.writeString(build.home.resolve("jlockdep.rules"), "# fine\nsuppress everything\n");

    assertThat(build.maven("verify").failed())
        .contains("jlockdep.rules:2: bad rule")
        .doesNotContain("Tests run");
  }
}
