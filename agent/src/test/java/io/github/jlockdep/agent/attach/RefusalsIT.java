package io.github.jlockdep.agent.attach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Every process that a command is aimed at here is one that the test has started. */
@EnabledOnOs(OS.LINUX)
class RefusalsIT {
  @TempDir Path folder;

  private Cli cli;

  @BeforeEach
  void useTheOldestJdk() {
    cli = new Cli(Jdk.current(), folder); // Its attach API would signal any process.
  }

  @Test
  void aProcessThatIsNoJvmGetsNoSignal() throws Exception {
    Process cat = new ProcessBuilder("cat").start();
    try {
      assertThat(cli.refusal("attach", cat.pid())).contains("(cat) is not a HotSpot JVM", "list");
      String status = Files.readString(Path.of("/proc/" + cat.pid() + "/status"));
      assertThat(status).containsPattern("ShdPnd:\\s+0+\n");
      cat.getOutputStream().close();
      assertThat(cat.waitFor()).isZero();
    } finally {
      cat.destroyForcibly();
    }
  }

  @Test
  void noSuchProcess() throws Exception {
    assertThat(cli.refusal("attach", Integer.MAX_VALUE)).contains("there is no process", "list");
  }

  @Test
  void anotherUsersProcess() throws Exception {
    assumeTrue(System.getProperty("user.name").equals("root"));
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/setpriv")));
    Process cat = new ProcessBuilder("/usr/bin/setpriv", "--reuid=65534", "cat").start();
    try {
      cat.getOutputStream().write('\n');
      cat.getOutputStream().flush();
      assumeTrue(cat.getInputStream().read() == '\n');
      assertThat(cli.refusal("attach", cat.pid())).contains("another user", "sudo -u '#65534'");
    } finally {
      cat.destroyForcibly();
    }
  }

  @OnEachJdk
  void attachOrDynamicLoadingDisabled(Jdk jdk) throws Exception {
    Map<String, String> remedies =
        Map.of(
            "-XX:+DisableAttachMechanism", "without -XX:+DisableAttachMechanism",
            "-XX:-EnableDynamicAgentLoading", "with -XX:+EnableDynamicAgentLoading");
    for (Map.Entry<String, String> remedy : remedies.entrySet()) {
      Fork fork = bare(jdk).environment("JAVA_TOOL_OPTIONS", remedy.getKey());
      try (Outcome target = Cli.start(fork, Traces.class)) {
        assertThat(cli.refusal("attach", target.process().pid())).contains(remedy.getValue());
        assertThat(Cli.order(target, "invert")).isEqualTo("true");
        assertThat(target.stdout()).hasLineCount(2); // No thread dump.
      }
    }
  }

  /** A runtime whose files are this JDK's, but for the one that tells the version. */
  @Test
  void aJvmThatIsTooOld() throws Exception {
    Path real = Jdk.current().home();
    Path home = folder.resolve("old");
    for (String file : List.of("bin/java", "lib/libjli.so", "lib/server/libjvm.so")) {
      Files.createDirectories(home.resolve(file).getParent());
      Files.copy(real.resolve(file), home.resolve(file));
    }
    try (Stream<Path> files = Files.list(real.resolve("lib"))) {
      for (Path file : files.toList()) {
        Path link = home.resolve("lib").resolve(file.getFileName());
        if (!Files.exists(link)) {
          Files.createSymbolicLink(link, file);
        }
      }
    }
    Files.writeString(home.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n");
    try (Outcome target = Cli.start(bare(new Jdk(home, 11)), Traces.class)) {
      assertThat(cli.refusal("attach", target.process().pid()))
          .contains("Java 11.0.2", "17 or newer");
    } finally {
      try (Stream<Path> files = Files.list(home.resolve("lib"))) {
        // JUnit would warn of each.
        files.filter(Files::isSymbolicLink).forEach(link -> link.toFile().delete());
      }
    }
  }

  @Test
  void anAttachThatIsGivenUpUndoesItself() throws Exception {
    try (Outcome target = Cli.start(bare(Jdk.current()), Stalling.class)) {
      long pid = target.process().pid();
      assertThat(cli.refusal("attach", pid, "--timeout", "3")).contains("not answered for 3 s");
      assertThat(Cli.order(target, "go on")).isEqualTo("true");
      assertThat(cli.refusal("stats", pid)).contains("not watched", "attach");

      new ProcessBuilder("sh", "-c", "kill -STOP " + pid).start().waitFor();
      assertThat(cli.refusal("attach", pid)).contains("kill -CONT " + pid);
    }
  }

  @Test
  void badOptionsAndAnotherBuildLeaveTheTargetAsItWas() throws Exception {
    try (Outcome target = Cli.start(bare(Jdk.current()), Traces.class)) {
      long pid = target.process().pid();
      String code = Cli.order(target, "code");
      assertThat(cli.refusal("attach", pid, "stast=true")).contains("did you mean 'stats'");
      Path file = Files.createFile(folder.resolve("file"));
      assertThat(cli.refusal("attach", pid, "report=" + file)).contains("is not a folder");
      assertThat(cli.refusal("attach", pid, "rules=absent.rules")).contains("absent.rules");

      Path other = Files.copy(Fork.JAR, folder.resolve("other.jar"));
      try (FileSystem contents = FileSystems.newFileSystem(other)) {
        Files.writeString(contents.getPath("change"), "another build");
      }
      Outcome refused = cli.fork().run(Cli.words(other, "attach", pid));
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.stderr()).contains("another build", Fork.JAR.toString());

      assertThat(Cli.order(target, "code")).isEqualTo(code);
      assertThat(target.stderr()).doesNotContain("jlockdep:");
    }
  }

  private Fork bare(Jdk jdk) throws IOException {
    return new Fork(jdk, folder).withoutAgent();
  }
}
