package io.github.jlockdep.agent.attach;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The walk through docs/attach.md, from each JDK to each. */
class AttachIT {
  @TempDir static Path example;
  @TempDir Path folder;

  static Stream<Arguments> pairs() {
    return Jdk.all().stream().flatMap(from -> Jdk.all().stream().map(to -> Arguments.of(from, to)));
  }

  @BeforeAll
  static void compileExample() {
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "--release",
                    "17",
                    "-d",
                    "" + example,
                    "../examples/Shop.java"))
        .isZero();
  }

  @ParameterizedTest(name = "from {0} to {1}")
  @MethodSource("pairs")
  void findsTheInversionOfARunningExample(Jdk from, Jdk to) throws Exception {
    Cli cli = new Cli(from, folder);
    try (Outcome shop = new Fork(to, folder).withoutAgent().classPath(example).start("Shop")) {
      shop.awaitUntil(it -> it.stdout().contains("open"));

      // The command runs in a folder beside the shop's, where this path leads to the shop's report.
      Path report = Path.of("..").resolve(shop.folder().getFileName()).resolve("report");
      Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
      assertThat(new Cli(from, elsewhere).ask("attach", shop, "report=../" + report))
          .startsWith("Attached");
      shop.awaitUntil(it -> !it.verdicts().isEmpty());

      assertThat(listed(cli, shop).get("watched").getAsBoolean()).isTrue();
      assertThat(cli.ask("findings", shop))
          .contains("Shop.stock", "Shop.till", "at Shop.refund(Shop.java:25)");
      assertThat(cli.rows("classes", shop, "--filter", "Shop.stock"))
          .singleElement()
          .hasToString(
              "{\"acquisitions\":null,\"forward\":1,\"backward\":1,\"class\":\"Shop.stock\","
                  + "\"successors\":[\"Shop.till\"]}");

      assertThat(cli.ask("detach", shop)).contains("Detached, with 1 finding.");
      assertThat(shop.verdicts()).containsExactly("circular-dependency error");
      assertThat(shop.records("summary")).hasSize(1);
      assertThat(shop.records("notice")).isEmpty();
      JsonObject listed = listed(cli, shop);
      assertThat(listed.get("watched").getAsBoolean()).isFalse();
      assertThat(listed.get("main").getAsString()).isEqualTo("Shop");
      assertThat(listed.get("java").getAsString()).startsWith("" + to.version());
      assertThat(shop.stdout()).hasLineCount(1);
    }
  }

  @OnEachJdk
  void detachLeavesNothingBehindAndAttachWorksAgain(Jdk jdk) throws Exception {
    Cli cli = new Cli(jdk, folder);
    try (Outcome target = Cli.start(new Fork(jdk, folder).withoutAgent(), Traces.class)) {
      String original = Cli.order(target, "code");
      cli.attach(target, "stats=true");
      assertThat(cli.attach(target)).contains("already watched");
      assertThat(Cli.order(target, "code")).isNotEqualTo(original);
      String lateWoven = Cli.order(target, "late code");
      assertThat(Cli.order(target, "subsystems")).isEqualTo("[]");
      assertThat(Cli.order(target, "await bean")).isEqualTo("true");
      assertThat(Cli.order(target, "remember validator")).isEqualTo("true");
      Cli.order(target, "hold gate");

      cli.ask("detach", target);
      assertThat(Cli.order(target, "code")).isEqualTo(original);
      assertThat(Cli.order(target, "late code")).isEqualTo(original).isNotEqualTo(lateWoven);
      assertThat(Cli.order(target, "has bean")).isEqualTo("false");
      assertThat(Cli.order(target, "await clean-up")).isEqualTo("true");
      assertThat(cli.ask("detach", target)).contains("not watched");

      // The frame that holds the gate is still woven, with the site numbers of the first attach.
      cli.attach(target);
      Cli.order(target, "invert under gate");
      assertThat(cli.rows("findings", target)).isEmpty();
      Cli.order(target, "invert");
      target.process().getOutputStream().close();
      assertThat(target.await().endedWell().verdicts())
          .containsExactly("circular-dependency error");
      assertThat(target.records("summary")).hasSize(2);
      assertThat(target.records("notice")).isEmpty();
    }
  }

  @Test
  void everyDetachRestoresTheSameConstantPool() throws Exception {
    Cli cli = new Cli(Jdk.newest(), folder);
    Path log = folder.resolve("pools.log");
    Fork fork = new Fork(Jdk.newest(), folder).withoutAgent();
    fork.flags("-Xlog:redefine+class+load=debug,redefine+class+constantpool=info:file=" + log);
    try (Outcome target = Cli.start(fork, NotANumber.class)) {
      for (int round = 0; round < 2; round++) {
        cli.attach(target);
        cli.ask("detach", target);
      }
    }

    List<String> sizes =
        Pattern.compile("loading name=\\S+\\.NotANumber .*\\R.*scratch_cp_len=(\\d+)")
            .matcher(Files.readString(log))
            .results()
            .map(size -> size.group(1))
            .toList();
    assertThat(sizes).hasSize(4).endsWith(sizes.get(0), sizes.get(1));
  }

  private static JsonObject listed(Cli cli, Outcome target) throws Exception {
    String json =
        cli.fork().run("-jar", Fork.JAR.toString(), "list", "--json").endedWell().stdout();
    return Cli.rowsOf(json, "jvms").stream()
        .filter(row -> row.get("pid").getAsLong() == target.process().pid())
        .findAny()
        .orElseThrow();
  }
}
