package io.github.jlockdep.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.ModuleVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.io.TempDir;

/** Other loaders, modules and agents. Spring Boot's nested jars are in {@link Slf4jIT}. */
class NeighboursIT {
  @TempDir Path folder;

  @OnEachJdk
  void watchesANamedModuleOnTheSmallestRuntime(Jdk jdk) throws Exception {
    Path module = folder.resolve("shop");
    Path file = module.resolve(Packaging.fileOf(Inversion.class));
    Files.createDirectories(file.getParent());
    Files.write(file, Packaging.bytesOf(Inversion.class));
    ClassWriter descriptor = new ClassWriter(0);
    descriptor.visit(Opcodes.V17, Opcodes.ACC_MODULE, "module-info", null, null, null);
    ModuleVisitor shop = descriptor.visitModule("shop", 0, null);
    shop.visitRequire("java.base", Opcodes.ACC_MANDATED, null);
    Files.write(module.resolve("module-info.class"), descriptor.toByteArray());

    Outcome outcome =
        new Fork(jdk, folder)
            .flags("--limit-modules", "java.instrument", "-p", module.toString())
            .run("-m", "shop/" + Inversion.class.getName())
            .endedWell();

    assertThat(Reports.errors(outcome)).containsExactly(Inversion.LOCKS);
    assertThat(outcome.records("notice")).isEmpty();
  }

  @OnEachJdk
  void watchesAnIsolatingLoaderOnceThoughGivenTwice(Jdk jdk) throws Exception {
    Path copy = Files.copy(Fork.JAR, folder.resolve("renamed.jar"));
    Outcome outcome =
        new Fork(jdk, folder)
            .flagsAfterAgent("-javaagent:" + copy + "=action=exit")
            .run(IsolatingLoader.class, Inversion.class.getName())
            .endedWell();

    assertThat(Reports.errors(outcome)).containsExactly(Inversion.LOCKS);
    assertThat(outcome.stderr()).containsOnlyOnce("given twice").containsOnlyOnce("suppress id:");
  }

  @OnEachJdk
  void worksAfterOtherAgents(Jdk jdk) throws Exception {
    expectAllToWork(new Fork(jdk, folder).flags(otherAgents()));
  }

  @OnEachJdk
  void worksBeforeOtherAgents(Jdk jdk) throws Exception {
    expectAllToWork(new Fork(jdk, folder).flagsAfterAgent(otherAgents()));
  }

  private static String[] otherAgents() {
    return new String[] {
      "-javaagent:" + Jars.of("neighbours", "org.jacoco.agent-runtime") + "=includes=*.harm.*",
      "-javaagent:" + Jars.of("neighbours", "opentelemetry-javaagent"),
      "-javaagent:" + Jars.of("neighbours", "mockito-core")
    };
  }

  private static void expectAllToWork(Fork fork) throws Exception {
    // OpenTelemetry must neither export anything nor ask a cloud where it runs.
    for (String signal : List.of("traces", "metrics", "logs")) {
      fork.flags("-Dotel." + signal + ".exporter=none");
    }
    for (String cloud : List.of("aws", "azure", "gcp")) {
      fork.flags("-Dotel.resource.providers." + cloud + ".enabled=false");
    }
    for (String jar : List.of("mockito-core", "objenesis", "byte-buddy", "byte-buddy-agent")) {
      fork.classPath(Jars.of("neighbours", jar));
    }
    Outcome outcome = fork.run(NeighboursProgram.class);

    String account = NeighboursProgram.Account.class.getName();
    assertThat(outcome.endedWell().stdout().lines())
        .containsExactlyInAnyOrder(
            "mockito true",
            "spy holds 1",
            "byte buddy 7",
            "jacoco true",
            "opentelemetry true",
            "shape " + NeighboursProgram.Task.class.getName() + ".block [watched]",
            "shape " + account + ".block [watched]",
            "shape " + account + ".method [watched]");
    assertThat(Reports.errors(outcome)).hasSize(2).allMatch(it -> it.contains("NeighboursProgram"));
    assertThat(Reports.notices(outcome, "code")).doesNotContain("not-instrumented", "fault");
    assertThat(outcome.folder().resolve("jacoco.exec")).isNotEmptyFile();
  }
}
