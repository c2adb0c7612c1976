package io.github.jlockdep.agent.verdicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** The runners before the JUnit Platform name their tests, with nothing but the agent. */
class NamesOfTestsIT {
  /** The pool's thread is older than the second test that uses it. */
  private static final String TESTS =
      """
      import java.util.concurrent.*;
      import java.util.concurrent.locks.*;

      public class ShopTest %s {
        static final Object A = new Object(), B = new Object();
        static final Lock FIXTURE = new ReentrantLock(), TILL = new ReentrantLock();
        static final ExecutorService POOL = Executors.newFixedThreadPool(1);

        static void nest(Object outer, Object inner) throws Exception {
          POOL.submit(() -> { synchronized (outer) { synchronized (inner) {} } }).get();
        }

        %s public void setUp() { FIXTURE.lock(); }
        %s public void tearDown() { FIXTURE.unlock(); }
        %4$s public void testSells() throws Exception { nest(A, B); }
        %4$s public void testRestocks() throws Exception { nest(B, A); }
        %4$s public void testLeaks() { TILL.lock(); }
      }
      """;

  private static final String JUNIT_3 =
      TESTS.formatted("extends junit.framework.TestCase", "", "", "");
  private static final String JUNIT_4 =
      TESTS.formatted("", "@org.junit.Before", "@org.junit.After", "@org.junit.Test");
  private static final String TESTNG =
      TESTS.formatted(
          "",
          "@org.testng.annotations.BeforeMethod",
          "@org.testng.annotations.AfterMethod",
          "@org.testng.annotations.Test");

  @TempDir Path folder;

  @OnEachJdk
  void junit(Jdk jdk) throws Exception {
    assertNamed(jdk, JUNIT_3, "junit.textui.TestRunner", "junit-3.8.1");
    assertNamed(jdk, JUNIT_3, "org.junit.runner.JUnitCore", "junit-4.13.2", "hamcrest-core-1.3");
    assertNamed(jdk, JUNIT_4, "org.junit.runner.JUnitCore", "junit-4.13.2", "hamcrest-core-1.3");
  }

  @OnEachJdk
  void testNg(Jdk jdk) throws Exception {
    for (String version : List.of("6.14.3", "7.4.0", "7.11.0")) {
      assertNamed(
          jdk,
          TESTNG,
          "org.testng.TestNG -usedefaultlisteners false -testclass",
          "testng-" + version,
          "jcommander-1.78",
          "slf4j-api-1.7.36");
    }
  }

  private void assertNamed(Jdk jdk, String source, String runner, String... jarNames)
      throws Exception {
    Path[] jars =
        Stream.of(jarNames)
            .map(name -> Fork.JAR.resolveSibling("jars/runners/" + name + ".jar"))
            .toArray(Path[]::new);
    Path classes =
        Sources.compile(
            Files.createTempDirectory(folder, "classes"),
            List.of(Files.writeString(folder.resolve("ShopTest.java"), source)),
            "-cp",
            jars[0].toString());

    Outcome outcome =
        new Fork(jdk, folder)
            .classPath(classes)
            .classPath(jars)
            .run((runner + " ShopTest").split(" "))
            .endedWell();

    assertThat(outcome.loud())
        .as("%s%s", jarNames[0], outcome.stderr())
        .extracting(
            it ->
                it.get("kind").getAsString()
                    + " "
                    + it.getAsJsonArray("tests").asList().stream()
                        .map(name -> name.getAsString())
                        .sorted()
                        .toList())
        .containsExactlyInAnyOrder(
            "circular-dependency [ShopTest#testRestocks, ShopTest#testSells]",
            "lock-held-at-exit [ShopTest#testLeaks]");
    assertThat(outcome.stderr()).contains("at ShopTest.testLeaks(ShopTest.java:17)");
    assertThat(outcome.records("notice")).isEmpty();
  }
}
