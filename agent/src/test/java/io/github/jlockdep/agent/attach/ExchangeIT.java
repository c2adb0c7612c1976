package io.github.jlockdep.agent.attach;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.attach.VirtualMachine;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Which requests the agent obeys, and what its answers hold. */
@EnabledOnOs(OS.LINUX)
class ExchangeIT {
  private static final String IGNORED = "jlockdep: no command is waiting";

  @TempDir Path folder;

  @OnEachJdk
  void onlyAPrivateFolderIsObeyedAndNoLinkIsFollowed(Jdk jdk) throws Exception {
    Path kept = Files.writeString(folder.resolve("kept"), "command=detach");
    Path linkedRequest = request("linked-request", 0700);
    Files.delete(linkedRequest.resolve("request"));
    Files.createSymbolicLink(linkedRequest.resolve("request"), kept);
    List<Path> refused =
        new ArrayList<>(
            List.of(
                request("open", 0777),
                request("readable", 0750),
                Files.createSymbolicLink(folder.resolve("link"), request("behind-link", 0700)),
                linkedRequest));
    if (System.getProperty("user.name").equals("root")) {
      refused.add(Files.setAttribute(request("foreign", 0700), "unix:uid", 65534));
    }
    try (Outcome target = Cli.start(new Fork(jdk, folder).withoutAgent(), BusyListener.class)) {
      for (Path path : refused) {
        load(target, Fork.JAR, path.toString());
      }
      assertThat(ignored(target)).isEqualTo(refused.size());

      Path own = request("own", 0700);
      Files.createSymbolicLink(own.resolve("reply.draft"), kept);
      load(target, Fork.JAR, own.toString());
      target.awaitUntil(it -> Files.exists(own.resolve("reply")));
      assertThat(own.resolve("reply")).content().startsWith("done\nThis JVM is not watched");
      assertThat(kept).hasContent("command=detach");
      assertThat(refused).noneMatch(path -> Files.exists(path.resolve("reply")));
    }
  }

  @OnEachJdk
  void aQueuedLoadDoesNothingOnceItsCommandHasTimedOutOrWasKilled(Jdk jdk) throws Exception {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Agent-Class", BusyListener.class.getName());
    Path busy = folder.resolve("busy.jar");
    new JarOutputStream(Files.newOutputStream(busy), manifest).close();
    // Newer JDKs first ask the JVM a question, and queue the load only after its answer.
    Cli cli = new Cli(Jdk.current(), folder);
    try (Outcome target = Cli.start(new Fork(jdk, folder).withoutAgent(), BusyListener.class)) {
      long pid = target.process().pid();
      FutureTask<Object> blocking = new FutureTask<>(() -> load(target, busy, ""));
      new Thread(blocking).start();
      Cli.order(target, "await busy");
      String report = "report=" + target.reportFolder();

      assertThat(cli.refusal("attach", pid, report, "--timeout", "2")).contains("not answered");
      AtomicReference<Path> found = new AtomicReference<>();
      try (Outcome killed = cli.fork().start(Cli.words(Fork.JAR, "attach", pid, report))) {
        killed.awaitUntil(it -> found.updateAndGet(none -> exchangeOf(it)) != null);
      }
      Path left = found.get();
      Cli.order(target, "go on");
      blocking.get();
      load(target, Fork.JAR, ""); // Returns after all that was queued.
      long before = ignored(target);
      // The kill may have come before the command's own load was queued.
      load(target, Fork.JAR, left.toString());

      assertThat(ignored(target)).isEqualTo(before + 1);
      assertThat(target.reportFolder()).doesNotExist();
      assertThat(cli.refusal("stats", pid)).contains("not watched");
      for (String name : List.of("request", "waiting", "")) {
        Files.delete(left.resolve(name));
      }
    }
  }

  @OnEachJdk
  void namesSteerNoTerminal(Jdk jdk) throws Exception {
    Cli cli = new Cli(jdk, folder);
    try (Outcome target = Cli.start(new Fork(jdk, folder), BusyListener.class)) {
      Cli.order(target, "hold");
      target.awaitUntil(it -> it.stderr().contains("suppress id:"));
      String held = cli.ask("held", target, "--json");
      assertThat(Cli.rowsOf(held, "held"))
          .anyMatch(row -> row.get("thread").getAsString().equals(BusyListener.NAME));
      List<String> outputs =
          List.of(
              held,
              cli.ask("held", target),
              cli.ask("findings", target, "--json"),
              target.stderr());
      for (String output : outputs) {
        assertThat(output).contains(String.format("größe\\u%04x2J\\u%04x", 0x9b, 0x202e));
        assertThat(output.chars()).doesNotContain(0x9b, 0x202e);
      }
    }
  }

  private Path request(String name, int mode) throws IOException {
    Path made = Files.createDirectory(folder.resolve(name));
    Files.writeString(made.resolve("request"), "command=detach");
    return Files.setAttribute(made, "unix:mode", mode);
  }

  private static long ignored(Outcome target) {
    return target.stderr().lines().filter(line -> line.startsWith(IGNORED)).count();
  }

  /** The folder in which the running command has put its request, or null. */
  private static Path exchangeOf(Outcome command) {
    try (Stream<Path> open = Files.list(Path.of("/proc/" + command.process().pid() + "/fd"))) {
      for (Path descriptor : open.toList()) {
        Path file = Files.readSymbolicLink(descriptor);
        if (file.endsWith("waiting") && Files.exists(file.resolveSibling("request"))) {
          return file.getParent();
        }
      }
      return null;
    } catch (IOException justClosed) {
      return null;
    }
  }

  private static Object load(Outcome target, Path jar, String options) throws Exception {
    VirtualMachine jvm = VirtualMachine.attach(String.valueOf(target.process().pid()));
    try {
      jvm.loadAgent(jar.toString(), options);
      return jar;
    } finally {
      jvm.detach();
    }
  }
}
