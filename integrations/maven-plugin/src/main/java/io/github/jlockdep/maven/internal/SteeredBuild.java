package io.github.jlockdep.maven.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.BuildReport;
import io.github.jlockdep.plugins.internal.Confirmation;
import io.github.jlockdep.plugins.internal.ModuleSettings;
import io.github.jlockdep.plugins.internal.NamedTest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Scanner;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.jspecify.annotations.Nullable;

/**
 * A build that runs for the goal confirm. Its JVMs add their reports to those of the last build.
 */
final class SteeredBuild {
  private static final Pattern GOAL =
      Pattern.compile("(jlockdep|.*:jlockdep-maven-plugin(:[^:]*)?):confirm(@.*)?");
  private static final Pattern CLASS_OF_RESULT = Pattern.compile(" classname=\"([^\"]+)\"");
  private static final String ID = "jlockdep.id";
  private static final String STEERED = "steered";

  private final MavenSession session;
  private final Reactor reactor;
  private final Confirmation confirmation;

  private SteeredBuild(MavenSession session) {
    this.session = session;
    reactor = new Reactor(session);
    confirmation =
        new Confirmation(
            Path.of(reactor.top().getBuild().getDirectory(), "jlockdep-confirm"),
            session.getUserProperties().getProperty(ID));
  }

  /** Null for any other build. The goal comes after the tests, so only the command line tells. */
  static @Nullable SteeredBuild of(MavenSession session) {
    return session.getGoals().stream().anyMatch(GOAL.asMatchPredicate())
        ? new SteeredBuild(session)
        : null;
  }

  /** The first module to come does it for all. */
  void prepare(ModuleSettings settings) throws BuildException, IOException {
    if (session.getGoals().size() > 1) {
      throw new BuildException("The goal confirm must be a step of its own: mvn jlockdep:confirm");
    }
    Map<String, Boolean> begun = reactor.sharedMap(STEERED);
    synchronized (begun) {
      if (begun.isEmpty()) {
        confirmation.clear();
        confirmation.prepare(merge(settings));
        begun.put(STEERED, true);
      }
    }
  }

  boolean hasBegun() {
    return !reactor.sharedMap(STEERED).isEmpty();
  }

  List<String> agentFlags() {
    return confirmation.agentFlags();
  }

  /** Keeps each test with the runner that ran it, which its results from the last build show. */
  void selectTests(TestRunner runner) throws IOException, ExpressionEvaluationException {
    Optional<List<NamedTest>> named = confirmation.tests();
    if (named.isPresent()) {
      Set<String> ran = classesRunBy(runner);
      runner.runOnly(
          named.get().stream()
              .filter(test -> ran.contains(outermost(test.className())))
              .map(test -> test.selector("#"))
              .toList());
    }
  }

  /** Prints the outcome, and returns its summary, which is empty unless something has hung. */
  String conclude(ModuleSettings settings, Log log) throws BuildException, IOException {
    reactor.markChecked();
    BuildReport.Check outcome = confirmation.conclude(merge(settings), command());
    outcome.lines().forEach(outcome.passed() ? log::info : log::error);
    return outcome.summary();
  }

  private List<String> command() {
    List<String> words = new ArrayList<>(List.of("mvn", session.getGoals().get(0)));
    session.getRequest().getActiveProfiles().forEach(profile -> words.add("-P" + profile));
    session
        .getRequest()
        .getSelectedProjects()
        .forEach(module -> words.addAll(List.of("-pl", module)));
    if (MavenExecutionRequest.REACTOR_MAKE_UPSTREAM.equals(
        session.getRequest().getMakeBehavior())) {
      words.add("-am");
    }
    new TreeMap<>(session.getUserProperties())
        .forEach(
            (name, value) -> {
              // Others may be passwords, which have no place in a log.
              if (name.toString().startsWith("jlockdep.") && !name.equals(ID)) {
                words.add("-D" + name + "=" + value);
              }
            });
    words.add("-D" + ID + "=");
    return words;
  }

  private BuildReport merge(ModuleSettings settings) throws BuildException, IOException {
    List<Path> reports = new ArrayList<>();
    for (MavenProject module : reactor.allModules()) {
      reports.addAll(ModuleRun.reportFolder(module).reports());
    }
    if (reports.isEmpty()) {
      throw new BuildException("There is no report to confirm. Run mvn verify first.");
    }
    return reactor.merge(List.of(new ModulePart(reports, settings)));
  }

  /** Results have a file for each class, or under TestNG one for the whole suite. */
  private static Set<String> classesRunBy(TestRunner runner)
      throws IOException, ExpressionEvaluationException {
    Set<String> classes = new HashSet<>();
    for (Path file : ModuleRun.testResultsIn(runner.resultsFolder())) {
      classes.add(
          outermost(String.valueOf(file.getFileName()).replaceAll("^TEST-|(-[^.]*)?\\.\\w+$", "")));
      try (Scanner results = new Scanner(file, StandardCharsets.UTF_8)) {
        results.findAll(CLASS_OF_RESULT).forEach(match -> classes.add(outermost(match.group(1))));
      }
    }
    return classes;
  }

  private static String outermost(String className) {
    return className.replaceAll("\\$.*", "");
  }
}
