package io.github.jlockdep.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** The page's resources must be found where relocation has put them. */
class RenderedReportsIT {
  @TempDir Path folder;

  @OnEachJdk
  void theJarRendersAPageAndSarifForTheExample(Jdk jdk) throws Exception {
    Path example = Path.of("../examples/Transfer.java").toAbsolutePath();
    Path reports = new Fork(jdk, folder).run(example.toString()).endedWell().reportFolder();

    String page = render(jdk, reports, "html", example);
    assertThat(page.contains("The Cytoscape Consortium")).as("the licence").isTrue();
    assertThat(page.contains("\"path\":\"src/Transfer.java\"")).as("the user's frames").isTrue();
    assertThat(page.chars().max().orElseThrow()).as("safe in any encoding").isLessThan(128);

    assertThat(render(jdk, reports, "sarif", example))
        .contains("\"uri\":\"src/Transfer.java\"")
        .containsPattern("\"name\":\"jlockdep\",\"version\":\"\\d");
  }

  private String render(Jdk jdk, Path reports, String format, Path source) throws Exception {
    Fork fork = new Fork(jdk, folder).withoutAgent();
    Files.createDirectory(fork.folder().resolve(".git"));
    Files.copy(
        source, Files.createDirectory(fork.folder().resolve("src")).resolve(source.getFileName()));
    Outcome outcome =
        fork.run("-jar", Fork.JAR.toString(), "report", reports.toString(), "--format", format);
    assertThat(outcome.status()).as(outcome.stderr()).isZero();
    return outcome.stdout();
  }
}
