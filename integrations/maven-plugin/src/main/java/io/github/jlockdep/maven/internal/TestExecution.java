package io.github.jlockdep.maven.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.maven.plugin.logging.Log;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;

/** One execution of Surefire or Failsafe: gets the agent into it, or records why that failed. */
final class TestExecution {
  private final WatchedModule module;
  private final String descriptionIfUnwatched;
  private final Path resultsFolder;
  private final Map<Path, Long> resultsBefore;
  private final List<Path> reportsBefore;

  private TestExecution(WatchedModule module, String descriptionIfUnwatched, Path resultsFolder)
      throws IOException {
    this.module = module;
    this.descriptionIfUnwatched = descriptionIfUnwatched;
    this.resultsFolder = resultsFolder;
    resultsBefore = timesOfResults(resultsFolder);
    reportsBefore = ModuleRun.reportFolder(module.project()).reports();
  }

  static TestExecution start(WatchedModule module, TestRunner runner, Log log)
      throws IOException, ExpressionEvaluationException {
    // A build that does not ask for the extension may have left the agent out on purpose.
    if (GoalBinder.isExtensionOf(module.project()) && !hasAgent(module, runner)) {
      runner.prependToArgLine(module.flags());
    }
    if (!module.testClassPath().isEmpty()) {
      runner.appendToClassPath(module.testClassPath());
    }
    Optional<String> obstacle = obstacle(module, runner);
    String description = runner.name() + ": " + obstacle.orElse("its JVMs wrote no report");
    if (obstacle.isPresent()) {
      log.warn("jlockdep cannot watch " + description);
    }
    return new TestExecution(module, description, runner.resultsFolder());
  }

  void end() throws IOException {
    boolean testsRan = !timesOfResults(resultsFolder).equals(resultsBefore);
    if (testsRan && ModuleRun.reportFolder(module.project()).reports().equals(reportsBefore)) {
      ModuleRun.recordUnwatched(module.project(), descriptionIfUnwatched);
    }
  }

  private static boolean hasAgent(WatchedModule module, TestRunner runner)
      throws ExpressionEvaluationException {
    return runner.argLine().contains(String.valueOf(module.settings().agentJar().getFileName()));
  }

  private static Optional<String> obstacle(WatchedModule module, TestRunner runner)
      throws ExpressionEvaluationException {
    if (!runner.forks()) {
      return Optional.of("it runs the tests inside Maven's own JVM. Set forkCount to 1 or more");
    }
    if (hasAgent(module, runner)) {
      return Optional.empty();
    }
    String remedy = "<extensions>true</extensions> to jlockdep-maven-plugin";
    Optional<String> source = runner.argLineSource();
    return Optional.of(
        source.isPresent()
            ? "the <argLine> in %s leaves the agent out. Begin it with @{%s}, or add %s"
                .formatted(source.get(), module.propertyName(), remedy)
            : "the property argLine leaves the agent out, as it does after -DargLine. Add "
                + remedy);
  }

  private static Map<Path, Long> timesOfResults(Path folder) throws IOException {
    Map<Path, Long> times = new HashMap<>();
    for (Path result : ModuleRun.testResultsIn(folder)) {
      times.put(result, result.toFile().lastModified());
    }
    return times;
  }
}
