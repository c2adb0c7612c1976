package io.github.jlockdep.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Whatever wrote the bytecode, woven code verifies, is watched, and is compiled as before. */
class BytecodeIT {
  private static final Path SOURCES = Path.of("src/test/resources/harm").toAbsolutePath();
  private static final List<String> UNWEAVABLE =
      List.of(
          "Optimized.intOverThis", "Optimized.nullOverThis", "Huge.atJitLimit", "Huge.atSizeLimit");

  /** A line of {@code -XX:+PrintCompilation}: the tier, the method, and any remark. */
  private static final Pattern COMPILATION = Pattern.compile(" (\\d) +(\\S+::\\S+) \\(.*?\\)(.*)");

  @TempDir static Path classes;
  private static final List<String> SHAPES = new ArrayList<>();

  @TempDir Path folder;

  @BeforeAll
  static void compile(@TempDir Path work) throws Exception {
    String out = classes.toString();
    Path java = SOURCES.resolve("JavaShapes.java");
    Path copy = work.resolve("EcjShapes.java");
    Files.writeString(copy, Files.readString(java).replace("JavaShapes", "EcjShapes"));
    compiler(work).run("com.sun.tools.javac.Main", "-d", out, java.toString()).endedWell();
    compiler(work)
        .run("org.eclipse.jdt.internal.compiler.batch.Main", "-17", "-d", out, copy.toString())
        .endedWell();
    compiler(work)
        .run(
            "org.codehaus.groovy.tools.FileSystemCompiler",
            "-d",
            out,
            SOURCES.resolve("GroovyShapes.groovy").toString())
        .endedWell();
    compiler(work)
        .classPath(Jars.all("kotlinc"))
        .run(
            "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
            "-no-stdlib",
            "-no-reflect",
            "-cp",
            Jars.of("languages", "kotlin-stdlib").toString(),
            "-d",
            out,
            SOURCES.resolve("KotlinShapes.kt").toString())
        .endedWell();
    SHAPES.addAll(List.of("JavaShapes", "EcjShapes", "GroovyShapes", "KotlinShapes"));
    SHAPES.addAll(OddClasses.writeInto(classes));
  }

  private static Fork compiler(Path work) throws IOException {
    return new Fork(Jdk.current(), work).withoutAgent().classPath(Jars.all("languages"));
  }

  @OnEachJdk
  void watchesAndStillCompilesEveryShape(Jdk jdk) throws Exception {
    Outcome bare = runShapes(new Fork(jdk, folder).withoutAgent());
    Outcome watched = runShapes(new Fork(jdk, folder));

    List<String> expected = new ArrayList<>();
    for (String line : bare.stdout().lines().filter(it -> it.startsWith("shape ")).toList()) {
      boolean unweavable = UNWEAVABLE.contains(line.split(" ")[1]);
      expected.add(unweavable ? line : line.replace("unwatched", "watched"));
    }
    assertThat(expected).hasSizeGreaterThan(50);
    assertThat(watched.stdout().lines().filter(it -> it.startsWith("shape ")))
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(Reports.notices(watched, "message"))
        .map(message -> message.split(" ")[0])
        .containsExactlyInAnyOrderElementsOf(UNWEAVABLE);
    assertThat(Reports.errors(watched)).hasSameSizeAs(SHAPES);
    assertThat(compiled(bare)).contains("JavaShapes::catching 4", "Huge::atJitLimit 4");
    Set<String> lost = compiled(bare);
    lost.removeAll(compiled(watched));
    assertThat(lost).as("methods that the JIT no longer compiles").isEmpty();
  }

  @OnEachJdk
  void weavesAllOfJavaBaseAndTheLibrariesWithoutVerifyError(Jdk jdk) throws Exception {
    Outcome outcome =
        new Fork(jdk, folder)
            .flags("-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal")
            .flags("-Xshare:off")
            .classPath(Jars.all("workloads", "languages", "slf4j2"))
            .run(LinkingProgram.class, "java.base")
            .endedWell();

    assertThat(outcome.stdout()).startsWith("linked ");
    assertThat(Integer.parseInt(outcome.stdout().strip().split(" ")[1])).isGreaterThan(25_000);
    assertThat(Reports.count(outcome, "classesWoven")).isGreaterThan(2_000);
    assertThat(Reports.notices(outcome, "message")).isEmpty();
  }

  /** Each method of the shapes is compiled when it is first called, by C1 and then by C2. */
  private static Outcome runShapes(Fork fork) throws Exception {
    fork.fullJit()
        .flags("-Xcomp", "-XX:CompileCommand=quiet", "-XX:+PrintCompilation")
        .flags("-XX:+UnlockDiagnosticVMOptions", "-XX:+DisplayVMOutputToStderr");
    SHAPES.forEach(name -> fork.flags("-XX:CompileCommand=compileonly," + name + "::*"));
    return fork.classPath(classes)
        .classPath(Jars.of("languages", "groovy"), Jars.of("languages", "kotlin-stdlib"))
        .run(ShapesProgram.class, SHAPES.toArray(String[]::new))
        .endedWell();
  }

  /** The methods that were compiled, each with its tier. */
  private static Set<String> compiled(Outcome outcome) {
    Set<String> begun = new TreeSet<>();
    Set<String> refused = new HashSet<>();
    COMPILATION
        .matcher(outcome.stderr())
        .results()
        .filter(it -> SHAPES.contains(it.group(2).split("::")[0]))
        .forEach(
            it ->
                (it.group(3).contains("COMPILE SKIPPED") ? refused : begun)
                    .add(it.group(2) + (it.group(1).equals("4") ? " 4" : " 1-3")));
    begun.removeAll(refused);
    return begun;
  }
}
