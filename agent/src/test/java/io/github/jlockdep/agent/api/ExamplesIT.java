package io.github.jlockdep.agent.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.Lockdep;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each example gives the findings that its comments name, and no others. */
class ExamplesIT {
  private static final Path EXAMPLES = Path.of("../examples/api").toAbsolutePath();
  private static final Pattern NAMED_KIND = Pattern.compile("// ([a-z]+(?:-[a-z]+)+)\\b");

  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-d", folder.toString(), "-cp", libraries()));
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "Scheduler, ''",
    "OrderedAccounts, ''",
    "CustomLocks, ''",
    "LoggingCallback, ''",
    "CopyOnWriteTable, ''",
    "GuardedCounter, guards=true",
    "NettyEventLoop, rules=netty.rules"
  })
  void givesWhatItsCommentsSay(String example, String options) throws Exception {
    List<String> named =
        NAMED_KIND
            .matcher(Files.readString(EXAMPLES.resolve(example + ".java")))
            .results()
            .map(kind -> kind.group(1) + " error")
            .toList();
    Fork fork = new Fork(Jdk.current(), folder).options(options);
    Files.copy(EXAMPLES.resolve("netty.rules"), fork.folder().resolve("netty.rules"));

    Outcome outcome =
        fork.run("-cp", folder + File.pathSeparator + libraries(), example).endedWell();

    assertThat(named).isNotEmpty();
    assertThat(outcome.verdicts()).as(outcome.stderr()).containsExactlyInAnyOrderElementsOf(named);
  }

  /** The API, and the jars of Netty and of JCIP's annotations. */
  private static String libraries() {
    Stream<String> jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.contains("netty-") || entry.contains("jcip-"));
    return Stream.concat(Stream.of(Fork.homeOf(Lockdep.class).toString()), jars)
        .collect(Collectors.joining(File.pathSeparator));
  }
}
