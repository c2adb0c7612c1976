package io.github.jlockdep.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.DataInputStream;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** On a JVM that is set up in an unusual way, the agent works or says in one line why not. */
class UnusualJvmsIT {
  private static final String ENTRY_POINT = "io.github.jlockdep.agent.internal.Agent";

  @TempDir Path folder;

  @OnEachJdk
  void worksOnTheBootClassPath(Jdk jdk) throws Exception {
    finds(new Fork(jdk, folder).flags("-Xbootclasspath/a:" + Fork.JAR).options("stats=true"));
  }

  @OnEachJdk
  void worksWithOnlyTheModulesThatAnyAgentNeeds(Jdk jdk) throws Exception {
    finds(new Fork(jdk, folder).flags("--limit-modules=java.base,java.instrument"));
  }

  @Test
  void worksBesideAnUnpackedCopyAndStepsAsideIfThatIsBroken() throws Exception {
    Path copy = Files.createDirectory(folder.resolve("unpacked"));
    ProcessBuilder unpack = new ProcessBuilder(Jdk.current().tool("jar"), "xf", "" + Fork.JAR);
    assertThat(unpack.directory(copy.toFile()).start().waitFor()).isZero();

    finds(new Fork(Jdk.current(), folder).classPath(copy));

    Files.writeString(copy.resolve("io/github/jlockdep/agent/internal/AgentLoader.class"), "junk");
    Outcome outcome = new Fork(Jdk.current(), folder).classPath(copy).run(Inversion.class);

    assertThat(outcome.endedWell().stdout().lines()).containsExactly("inverted");
    assertThat(outcome.stderr()).hasLineCount(1).startsWith("jlockdep: this JVM runs unwatched");
  }

  @Test
  void theEntryPointIsCompiledForJava8() throws Exception {
    try (JarFile jar = new JarFile(Fork.JAR.toFile())) {
      assertThat(jar.getManifest().getMainAttributes().getValue("Premain-Class"))
          .isEqualTo(ENTRY_POINT);
      DataInputStream in =
          new DataInputStream(
              jar.getInputStream(jar.getEntry(ENTRY_POINT.replace('.', '/') + ".class")));
      in.skipNBytes(6);
      assertThat(in.readUnsignedShort()).isEqualTo(52);
    }
  }

  /** Stands in for an old JVM, which few machines have. */
  static final class OldJvm {
    public static void main(String[] arguments) throws Exception {
      System.setProperty("java.specification.version", arguments[0]);
      Class.forName(ENTRY_POINT)
          .getMethod("premain", String.class, Instrumentation.class)
          .invoke(null, null, null);
    }
  }

  @Test
  void anOldJvmGetsOneLineAndLoadsNoOtherClassOfTheAgents() throws Exception {
    for (String version : List.of("1.8", "11")) {
      Fork fork = new Fork(Jdk.current(), folder).withoutAgent().classPath(Fork.JAR);
      Outcome outcome = fork.flags("-verbose:class").run(OldJvm.class, version).endedWell();

      assertThat(outcome.stderr()).hasLineCount(1).contains("Java 17 or newer", "is " + version);
      assertThat(outcome.stdout()).containsOnlyOnce("jlockdep.agent.internal.");
    }
  }

  @Test
  void stepsAsideWhileAnAotCacheIsRecorded() throws Exception {
    assumeTrue(Jdk.newest().version() >= 25);
    Fork fork = new Fork(Jdk.newest(), folder);

    Outcome outcome =
        fork.flags("-XX:AOTMode=record", "-XX:AOTConfiguration=aot").run("-version").endedWell();

    assertThat(outcome.stderr()).containsOnlyOnce("jlockdep: this JVM runs unwatched: it records");
    assertThat(fork.folder().resolve("aot")).isNotEmptyFile();
  }

  static Stream<Arguments> headerLayouts() {
    return Jdk.all().stream()
        .flatMap(
            jdk ->
                Stream.of("UseCompactObjectHeaders", "UseZGC", "UseShenandoahGC")
                    .map(flag -> Arguments.of(jdk, flag)));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("headerLayouts")
  void readsObjectHeadersUnder(Jdk jdk, String flag) throws Exception {
    String[] flags = {"-XX:+UnlockExperimentalVMOptions", "-XX:+" + flag, "-Xmx128m"};
    Outcome bare = new Fork(jdk, folder).withoutAgent().flags(flags).run("-version");
    assumeFalse(
        (bare.stdout() + bare.stderr()).matches("(?s).*(Unrecognized VM option|not supported).*"),
        jdk + " lacks " + flag);

    Outcome outcome = new Fork(jdk, folder).flags(flags).run(MovingLocks.class).endedWell();

    assertThat(Reports.errors(outcome))
        .containsExactlyInAnyOrder(
            "MovingLocks.HASHED MovingLocks.LEFT", "MovingLocks.INFLATED MovingLocks.RIGHT");
    assertThat(outcome.loud()).hasSize(2);
    assertThat(outcome.records("notice")).isEmpty();
    assertThat(Reports.count(outcome, "faults")).isZero();
  }

  private static void finds(Fork fork) throws Exception {
    Outcome outcome = fork.run(Inversion.class).endedWell();

    assertThat(outcome.stderr()).contains("Inversion.FIRST");
    assertThat(Reports.errors(outcome)).containsExactly(Inversion.LOCKS);
    assertThat(outcome.records("notice")).isEmpty();
  }
}
