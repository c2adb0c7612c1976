package io.github.jlockdep.agent.jit;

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

/**
 * HotSpot refuses to compile a method whose monitors it cannot pair up, and a hook in the wrong
 * place would do that: the method would still work, at the speed of the interpreter.
 */
class CompilationIT {
  private static final String SHAPES = HotLocking.Shapes.class.getName() + ".";
  private static final List<String> OWN_METHODS =
      Stream.of(
              "<init>",
              "block",
              "nestedBlocks",
              "throwingBlock",
              "method",
              "throwingMethod",
              "staticMethod",
              "waiting",
              "explicitLock")
          .map(name -> SHAPES + name)
          .toList();
  private static final List<String> JDK_METHODS =
      List.of(
          "java.util.concurrent.locks.ReentrantLock.lock",
          "java.util.concurrent.locks.ReentrantLock.unlock",
          "java.util.concurrent.ConcurrentHashMap.putVal",
          "java.util.Hashtable.put");

  @TempDir Path folder;

  @OnEachJdk
  void wovenMethodsCompileUnderC1(Jdk jdk) throws Exception {
    compilesAll(jdk, "-XX:TieredStopAtLevel=1", 1);
  }

  @OnEachJdk
  void wovenMethodsCompileUnderC2(Jdk jdk) throws Exception {
    compilesAll(jdk, "-XX:-TieredCompilation", 4);
  }

  @OnEachJdk
  void c1CallsTheLockHooksAndCopiesNone(Jdk jdk) throws Exception {
    Fork fork = new Fork(jdk, folder).flags("-Xbatch", "-XX:CompileCommand=quiet");
    fork.flags(
        "-XX:CompileCommand=compileonly," + SHAPES.replaceAll("\\.$", "::*"),
        "-XX:+UnlockDiagnosticVMOptions",
        "-XX:+PrintInlining");

    String inlining = fork.run(HotLocking.class).endedWell().stdout();

    for (String hook : List.of("take", "at", "locking", "unlocked")) {
      assertThat(inlining.lines().filter(line -> line.contains("JLockdepHooks::" + hook + " (")))
          .as(hook)
          .isNotEmpty()
          .allMatch(line -> line.contains("too large"));
    }
  }

  @OnEachJdk
  void theWeaverIsKeptFromC2OnlyWhereC1CanTakeIt(Jdk jdk) throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("temporary files"));
    String flag = "-Djava.io.tmpdir=" + temporary;

    Outcome tiered = new Fork(jdk, folder).fullJit().flags(flag).run(Directives.class).endedWell();
    Outcome c2Alone =
        new Fork(jdk, folder)
            .fullJit()
            .flags(flag, "-XX:-TieredCompilation")
            .run(Directives.class)
            .endedWell();

    assertThat(tiered.stdout()).contains("/weave/", "Exclude:true").doesNotContain("Validator");
    assertThat(c2Alone.stdout()).contains("Exclude:false").doesNotContain("Exclude:true");
    assertThat(temporary).isEmptyDirectory();
  }

  private void compilesAll(Jdk jdk, String compiler, int tier) throws Exception {
    List<String> methods = Stream.concat(OWN_METHODS.stream(), JDK_METHODS.stream()).toList();
    // With -Xbatch a hot method waits for its compiler, so the outcome does not depend on timing.
    Fork fork =
        new Fork(jdk, folder).fullJit().flags(compiler, "-Xbatch", "-XX:CompileCommand=quiet");
    for (String method : methods) {
      String pattern = method.replaceAll("\\.([^.]+)$", "::$1");
      fork.flags(
          "-XX:CompileCommand=compileonly," + pattern, "-XX:CompileCommand=dontinline," + pattern);
    }
    Outcome outcome = fork.run(HotLocking.class).endedWell();

    // A line has the number of the compilation, its tier, its state and the method.
    assertThat(
            outcome
                .stdout()
                .lines()
                .map(line -> line.split("[ (]"))
                .filter(words -> words.length > 3 && words[1].equals(Integer.toString(tier)))
                .map(words -> words[3]))
        .containsAll(methods);
    assertThat(outcome.records("frame").toString())
        .as("only a woven method is on the stack of an edge")
        .contains(OWN_METHODS.stream().map(method -> method + "(").toList());
    assertThat(outcome.stderr()).isEmpty();
  }
}
