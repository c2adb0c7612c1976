package io.github.jlockdep.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import io.github.jlockdep.agent.verdicts.Shop;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The paths that users give to the agent and to commands. */
@EnabledOnOs(OS.LINUX)
class PathsIT {
  @TempDir Path folder;

  /** The names travel in a script, so that the locale of the build cannot spoil them. */
  @OnEachJdk
  void nonAsciiPathsWorkInANonAsciiFolderUnderTheCLocale(Jdk jdk) throws Exception {
    String script =
        """
        set -ex
        mkdir -p größe/ä größe/ü && cd größe
        echo 'package io.github.jlockdep.agent.verdicts;' >ü/Shop.java
        shop() { java "$@" -cp "$CLASSES" io.github.jlockdep.agent.verdicts.Shop till; }
        shop "-javaagent:$JAR=report=ä/../ö"
        java -jar "$JAR" baseline ö >règles
        shop "-javaagent:$JAR=action=exit,report=plain" -Djlockdep.rules=règles
        JAVA_TOOL_OPTIONS=-Djlockdep.report=ä shop "-javaagent:$JAR"
        ls ö/*.jsonl plain/*.jsonl ä/*.jsonl
        java -jar "$JAR" report ä ö plain --rules règles --format sarif --output é/ß.sarif
        grep -q '%C3%BC/Shop.java' é/ß.sarif
        echo -Djlockdep.report=ä >flags
        shop "-javaagent:$JAR" @flags 2>&1 | grep 'set LC_ALL=C.UTF-8'
        test "$(ls .. | grep -c ^gr)" = 1
        """;
    Path log = folder.resolve("log");
    ProcessBuilder shell =
        new ProcessBuilder("bash", Files.writeString(folder.resolve("script"), script).toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    shell.environment().remove("JAVA_TOOL_OPTIONS");
    shell.environment().put("LC_ALL", "C");
    shell.environment().put("PATH", jdk.home().resolve("bin") + ":" + System.getenv("PATH"));
    shell.environment().put("JAR", Fork.JAR.toString());
    shell.environment().put("CLASSES", Fork.homeOf(Shop.class).toString());
    assertThat(shell.start().waitFor()).as(Files.readString(log)).isZero();
  }

  @OnEachJdk
  void aReportFolderMayBeSharedAndReachedThroughAnOwnLink(Jdk jdk) throws Exception {
    Path shared = Files.createDirectory(folder.resolve("shared"));
    Files.setAttribute(shared, "unix:mode", 0777);
    Fork fork = new Fork(jdk, folder).flags("-XX:MaxDirectMemorySize=1");
    Files.createSymbolicLink(fork.folder().resolve("report"), shared);

    Outcome outcome = fork.run(Shop.class, "till").endedWell();

    assertThat(outcome.verdicts()).containsExactly("circular-dependency error");
    assertThat(outcome.records("summary")).hasSize(1);
  }

  @Test
  void anotherUsersLinkIsNoReportFolder() throws Exception {
    assumeTrue(System.getProperty("user.name").equals("root"));
    Path kept = Files.createDirectory(folder.resolve("kept"));
    Fork fork = new Fork(Jdk.current(), folder);
    Files.setAttribute(fork.folder(), "unix:mode", 01777);
    Path link = Files.createSymbolicLink(fork.folder().resolve("report"), kept);
    Files.setAttribute(link, "unix:uid", 65534, LinkOption.NOFOLLOW_LINKS);

    Outcome outcome = fork.run(Shop.class, "till");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr()).hasLineCount(1).contains(link.toString(), "another user's");
    assertThat(kept).isEmptyDirectory();
  }
}
