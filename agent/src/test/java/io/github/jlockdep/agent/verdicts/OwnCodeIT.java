package io.github.jlockdep.agent.verdicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whose bug a finding is, for a program with one library. */
class OwnCodeIT {
  private static final String LIBRARY =
      """
      package org.lib;

      import java.util.concurrent.locks.ReentrantLock;

      public class Lib {
        static final Object A = new Object(), B = new Object(), C = new Object(), D = new Object();
        static final Object E = new Object(), F = new Object(), G = new Object();
        public static final Object SHARED = new Object();

        public static void ab() { synchronized (A) { synchronized (B) {} } }
        public static void ba() { synchronized (B) { synchronized (A) {} } }
        public static void underC(Runnable callback) { synchronized (C) { callback.run(); } }
        public static void d() { synchronized (D) {} }
        public static void dc() { synchronized (D) { synchronized (C) {} } }
        public static void e() { synchronized (E) {} }
        public static void eShared() { synchronized (E) { synchronized (SHARED) {} } }
        public static void fThen(Object lock) { synchronized (F) { synchronized (lock) {} } }
        public static void thenF(Object lock) { synchronized (lock) { synchronized (F) {} } }

        public static class Connection {
          public synchronized void commit() { synchronized (G) {} }
          public void evict() { synchronized (G) { synchronized (this) {} } }
        }
        public static Connection newConnection() { return new Connection(); }

        public static class AutoLock implements AutoCloseable {
          private final ReentrantLock lock = new ReentrantLock();
          public AutoLock lock() { lock.lock(); return this; }
          public void close() { lock.unlock(); }
        }
      }
      """;

  private static final String PROGRAM =
      """
      package shop;

      import org.lib.Lib;

      public class Main {
        static final Object MINE = new Object();
        static final Lib.Connection KEPT = Lib.newConnection();
        static final Lib.AutoLock TILL = new Lib.AutoLock();

        public static void main(String[] steps) throws Exception {
          for (String step : steps) {
            switch (step) {
              case "ab" -> Lib.ab();
              case "ba" -> Lib.ba();
              case "cd" -> Lib.underC(() -> Lib.d());
              case "dc" -> Lib.dc();
              case "takes" -> { Lib.eShared(); synchronized (Lib.SHARED) { Lib.e(); } }
              case "made" -> { Lib.fThen(MINE); Lib.thenF(MINE); }
              case "kept" -> { KEPT.commit(); KEPT.evict(); }
              case "gated" -> { synchronized (MINE) { Lib.ab(); Lib.ba(); } }
              default -> {
                try (Lib.AutoLock held = TILL.lock()) {}
                Thread thread = new Thread(Main::leak);
                thread.start();
                thread.join();
              }
            }
          }
        }

        static void leak() { TILL.lock(); }
      }
      """;

  @TempDir static Path folder;
  private static Path library;
  private static Path program;

  @BeforeAll
  static void build() throws IOException {
    Path classes =
        Sources.compile(
            folder.resolve("classes"),
            List.of(
                Files.writeString(folder.resolve("Lib.java"), LIBRARY),
                Files.writeString(folder.resolve("Main.java"), PROGRAM)));
    Path metadata = Files.createDirectories(classes.resolve("META-INF/maven/org.lib/lib"));
    Files.writeString(
        metadata.resolve("pom.properties"), "groupId=org.lib\nartifactId=lib\nversion=1.2\n");
    library = Files.createDirectories(folder.resolve("my libs+")).resolve("lib-1.2.jar");
    jar(
        "-cf",
        library.toString(),
        "-C",
        classes.toString(),
        "org",
        "-C",
        classes.toString(),
        "META-INF");
    program = Files.createDirectories(folder.resolve("program"));
    Files.move(classes.resolve("shop"), program.resolve("shop"));
  }

  @OnEachJdk
  void ownCodeMakesALockTakesOneOrRunsBetweenTwo(Jdk jdk) throws Exception {
    Outcome outcome = run(jdk, "", "ab", "ba", "cd", "dc", "takes", "made", "kept", "leak");

    assertThat(outcome.loud())
        .extracting(OwnCodeIT::firstLock, it -> it.get("own").getAsBoolean())
        .containsExactly(
            tuple("org.lib.Lib.B", false),
            tuple("org.lib.Lib.D", true),
            tuple("org.lib.Lib.SHARED", true),
            tuple("shop.Main.MINE", true),
            tuple("org.lib.Lib.G", false),
            tuple("shop.Main.TILL", true));
    assertThat(outcome.stderr())
        .contains("Not in own code: it lies inside org.lib:lib:1.2.")
        .containsPattern("The lock was taken, .*\n\tat shop.Main.leak\\(Main.java:31\\)");
  }

  @OnEachJdk
  void theJarThatIsRunAndASourceFileAreOwnCode(Jdk jdk) throws Exception {
    Path manifest =
        Files.writeString(
            folder.resolve("manifest"), "Main-Class: shop.Main\nClass-Path: lib-1.2.jar\n");
    Path app = library.resolveSibling("shop.jar");
    jar("-cfm", app.toString(), manifest.toString(), "-C", program.toString(), "shop");

    assertThat(own(new Fork(jdk, folder).run("-jar", app.toString(), "ab", "ba", "cd", "dc")))
        .containsExactly(false, true);
    Path source =
        Files.writeString(
            Files.createDirectories(folder.resolve("src/shop")).resolve("Main.java"), PROGRAM);
    assertThat(
            own(
                new Fork(jdk, folder)
                    .classPath(library)
                    .run(source.toString(), "ab", "ba", "cd", "dc")))
        .containsExactly(false, true);
  }

  @Test
  void theOptionReplacesTheDefault() throws Exception {
    assertThat(own(run(Jdk.current(), "own=com.other.*", "ab", "ba", "made")))
        .containsExactly(false, false);
    assertThat(own(run(Jdk.current(), "own=shop.Main", "ab", "ba", "made")))
        .containsExactly(false, true);
    assertThat(own(run(Jdk.current(), "own=*/:lib-*.jar", "ab", "ba", "made")))
        .containsExactly(true, true);
  }

  @Test
  void commandsTellWhoseACycleAcrossJvmsIs() throws Exception {
    String first = run(Jdk.current(), "", "ab", "cd").reportFolder().toString();
    String second = run(Jdk.newest(), "", "ba", "dc").reportFolder().toString();

    List<JsonObject> findings =
        JsonParser.parseString(
                command("report", first, second, "--format", "json", "--threshold", "warning")
                    .stdout())
            .getAsJsonObject()
            .getAsJsonArray("findings")
            .asList()
            .stream()
            .map(it -> it.getAsJsonObject())
            .toList();
    assertThat(findings)
        .extracting(it -> it.get("own") + " " + it.get("artifacts"))
        .containsExactly("true []", "false [\"lib-1.2\"]");
    String mine = findings.get(0).get("id").getAsString();
    String theirs = findings.get(1).get("id").getAsString();
    assertThat(command("check", first, second).stdout())
        .containsSubsequence(
            "jlockdep has 2 findings: 2 warnings",
            "id:" + mine,
            "id:" + theirs + " circular-dependency, inside lib-1.2",
            "use --scope own",
            "report --format html",
            "suppress id:ID");
    assertThat(command("show", theirs.substring(0, 8), first, second).endedWell().stdout())
        .contains("Lib.ab(", "Lib.ba(")
        .doesNotContain("Lib.dc(");

    Path rules =
        Files.writeString(
            folder.resolve("rules"), command("baseline", first, second, "--scope", "own").stdout());
    assertThat(
            command("check", first, second, "--rules", rules.toString(), "--scope", "own")
                .endedWell()
                .stdout())
        .contains("leaves out 1 finding")
        .doesNotContain(theirs);
    assertThat(command("check", first, second, "--rules", rules.toString()).status()).isEqualTo(1);
  }

  @Test
  void aCleanRunHasNoSarifResultsThoughItHasNotes() throws Exception {
    String reports = run(Jdk.current(), "", "gated").reportFolder().toString();

    assertThat(command("report", reports, "--format", "sarif").stdout()).contains("\"results\":[]");
    assertThat(command("report", reports, "--format", "sarif", "--threshold", "note").stdout())
        .contains("\"level\":\"note\"");
  }

  private static Outcome run(Jdk jdk, String options, String... steps) throws Exception {
    String[] words = Stream.concat(Stream.of("shop.Main"), Stream.of(steps)).toArray(String[]::new);
    return new Fork(jdk, folder)
        .options(options)
        .classPath(program, library)
        .run(words)
        .endedWell();
  }

  private static Outcome command(String... words) throws Exception {
    return new Fork(Jdk.current(), folder)
        .withoutAgent()
        .run(
            Stream.concat(Stream.of("-jar", Fork.JAR.toString()), Stream.of(words))
                .toArray(String[]::new));
  }

  private static List<Boolean> own(Outcome outcome) {
    return outcome.endedWell().loud().stream().map(it -> it.get("own").getAsBoolean()).toList();
  }

  private static String firstLock(JsonObject finding) {
    return finding.getAsJsonArray("locks").get(0).getAsJsonObject().get("name").getAsString();
  }

  private static void jar(String... words) {
    assertThat(ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, words))
        .isZero();
  }
}
