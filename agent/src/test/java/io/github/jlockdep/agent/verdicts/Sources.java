package io.github.jlockdep.agent.verdicts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/** Compiles programs that the tests run, with the compiler of the build's JDK. */
final class Sources {
  private Sources() {}

  /** Compiles the files for Java 17 into the folder, and returns it. */
  static Path compile(Path classes, List<Path> files, String... flags) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--release",
                "17",
                "-g",
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                classes.toString()));
    arguments.addAll(List.of(flags));
    files.forEach(file -> arguments.add(file.toString()));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    assertThat(javac.run(null, messages, messages, arguments.toArray(String[]::new)))
        .as("%s", messages)
        .isZero();
    return classes;
  }
}
