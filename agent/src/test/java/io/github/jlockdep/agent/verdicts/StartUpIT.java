package io.github.jlockdep.agent.verdicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Bad options and awkward paths. */
class StartUpIT {
  private static final String AWKWARD = "rapports d'été 鍵";

  @TempDir Path folder;

  @OnEachJdk
  void aBadOptionStopsTheJvmWithOneLineThatNamesTheNearestValidOne(Jdk jdk) throws Exception {
    refuses(new Fork(jdk, folder).options("treshold=error"), "'treshold'", "'threshold'");
    refuses(new Fork(jdk, folder).options("action=trow"), "'trow'", "'throw'");
    refuses(new Fork(jdk, folder).options("report"), "'report' needs a value");
    refuses(new Fork(jdk, folder).options("limit.classes=many"), "'many'", "whole number");
    refuses(new Fork(jdk, folder).flags("-Djlockdep.exclud=a\nb"), "'exclud'", "'exclude'");
    refuses(new Fork(jdk, folder).options("action=a\nb"), "'action'");
  }

  /** A file stands in the way, since permissions do not stop a test that runs as root. */
  @OnEachJdk
  void aReportFolderThatCannotBeWrittenStopsTheJvm(Jdk jdk) throws Exception {
    Path file = Files.createFile(folder.resolve("file"));

    refuses(new Fork(jdk, folder).options("report=" + file), "cannot write", file.toString());
    refuses(new Fork(jdk, folder).options("report=" + file.resolve("below")), "cannot write");
  }

  @OnEachJdk
  void aMovedAndRenamedJarWorksWithoutOptions(Jdk jdk) throws Exception {
    Path copy =
        Files.copy(
            Fork.JAR, Files.createDirectory(folder.resolve("my tools+1%")).resolve("agent 2.jar"));

    Outcome outcome =
        new Fork(jdk, folder)
            .withoutAgent()
            .flags("-Xverify:all", "-javaagent:" + copy)
            .run(Shop.class, "till")
            .endedWell();

    assertThat(outcome.stderr()).startsWith("=====").contains("Till.CASH");
  }

  /** The name travels in an argument file, so that the locale of the build cannot spoil it. */
  @OnEachJdk
  void theReportFolderMayHaveSpacesAndNonAsciiLettersInAnyLocale(Jdk jdk) throws Exception {
    assumeTrue(File.separatorChar == '/');
    for (String locale : List.of("C.UTF-8", "C")) {
      Fork fork = new Fork(jdk, folder).withoutAgent().environment("LC_ALL", locale);
      Path flags =
          Files.writeString(
              fork.folder().resolve("flags"),
              "\"-javaagent:" + Fork.JAR + "=report=out/" + AWKWARD + "/deep\"");

      fork.flags("@" + flags).run(Shop.class, "till").endedWell();

      try (Stream<Path> files = Files.walk(fork.folder().resolve("out"))) {
        Path report = files.filter(Files::isRegularFile).findFirst().orElseThrow();
        assertThat(report.toUri().getPath())
            .as(locale)
            .contains("/out/" + AWKWARD + "/deep/jlockdep-");
        assertThat(Files.readString(report)).as(locale).contains("Till.CASH", AWKWARD);
      }
    }
  }

  @OnEachJdk
  void theJarMayLieInAFolderWithNonAsciiLetters(Jdk jdk) throws Exception {
    assumeTrue(File.separatorChar == '/');
    Path home =
        Path.of(URI.create(folder.toUri() + new URI(null, null, AWKWARD, null).toASCIIString()));
    Files.copy(Fork.JAR, Files.createDirectory(home).resolve("jlockdep.jar"));
    Path flags =
        Files.writeString(
            folder.resolve("flags"), "\"-javaagent:" + folder + "/" + AWKWARD + "/jlockdep.jar\"");

    Outcome outcome =
        new Fork(jdk, folder)
            .withoutAgent()
            .environment("LC_ALL", "C.UTF-8")
            .flags("@" + flags)
            .run(Shop.class, "till")
            .endedWell();

    assertThat(outcome.stderr()).contains("Till.CASH");
  }

  @OnEachJdk
  void jvmsThatShareAFolderWriteOneFileEachAndAgreeOnIds(Jdk jdk) throws Exception {
    Outcome first = new Fork(jdk, folder).run(Shop.class, "pay", "audit").endedWell();
    new Fork(Jdk.current(), folder)
        .options("report=" + first.reportFolder())
        .run(Shop.class, "audit", "pay")
        .endedWell();

    assertThat(first.reportFolder().toFile().list()).hasSize(2);
    assertThat(first.verdicts()).containsExactly(Batch.CYCLE_ERROR);
    assertThat(first.records("finding").toString()).contains("Shop.audit(", "Shop.pay(");
  }

  private static void refuses(Fork fork, String... words) throws Exception {
    Outcome outcome = fork.run(Shop.class);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stdout()).isEmpty();
    assertThat(outcome.stderr()).hasLineCount(1).startsWith("jlockdep: ").contains(words);
  }
}
