package io.github.jlockdep.core.internal.validator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The validator runs inside hooks, in the boot loader. There it can see nothing but {@code
 * java.base}, must not load classes as linking a call site does, and must not wait for a monitor.
 */
class HookCodeTest {
  private static final String ROOT = "io.github.jlockdep.core.internal.";
  private static final List<String> PACKAGES =
      List.of("graph", "model", "naming", "own", "support", "suppression", "validator");

  @Test
  void dependsOnJavaBaseAlone() throws Exception {
    String own = ROOT + "(" + String.join("|", PACKAGES) + "|jit)\\..*";
    List<String[]> dependencies =
        inspect("jdeps", "-verbose:class", "-filter:none")
            .lines()
            .filter(line -> line.startsWith(" "))
            .map(line -> line.strip().split("\\s+"))
            .toList();

    assertThat(dependencies).hasSizeGreaterThan(100);
    assertThat(dependencies)
        .filteredOn(words -> !words[3].equals("java.base") && !words[2].matches(own))
        .extracting(words -> words[0] + " -> " + words[2])
        .allMatch(edge -> edge.contains("-> org.jspecify.annotations."));
  }

  @Test
  void linksNoCallSiteButThoseOfRecordsAndTakesNoMonitor() throws Exception {
    List<String> lines = inspect("javap", "-p", "-v").lines().map(String::strip).toList();

    assertThat(lines)
        .filteredOn(line -> line.matches("\\d+: #\\d+ REF_invokeStatic .*"))
        .as("bootstrap methods")
        .isNotEmpty()
        .allMatch(line -> line.contains("java/lang/runtime/ObjectMethods.bootstrap"));
    assertThat(lines)
        .noneMatch(line -> line.matches("\\d+: monitorenter|flags:.*ACC_SYNCHRONIZED.*"));
  }

  private static String inspect(String tool, String... flags) throws Exception {
    Path classes =
        Path.of(Validator.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> arguments = new ArrayList<>(List.of(flags));
    for (String name : PACKAGES) {
      try (Stream<Path> files = Files.walk(classes.resolve((ROOT + name).replace('.', '/')))) {
        files.map(Path::toString).filter(it -> it.endsWith(".class")).forEach(arguments::add);
      }
    }
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    int status =
        ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments.toArray(String[]::new));
    assertThat(status).as("%s", text).isZero();
    return text.toString();
  }
}
