package io.github.jlockdep.maven.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.BuildReport;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/**
 * A goal that sees the whole build. Each module hands in its part, and the last one to do so merges
 * them, so that cycles across modules are found, once, in parallel builds too.
 */
abstract class MergingMojo extends LockdepMojo {

  /** Looks at one module before the merge. */
  void inspect(ModuleRun module, Reactor reactor) throws IOException, MojoFailureException {}

  /** Called once, unless no JVM wrote a report. */
  abstract void conclude(BuildReport report, Reactor reactor)
      throws BuildException, IOException, MojoFailureException;

  @Override
  final void run(Reactor reactor) throws BuildException, IOException, MojoFailureException {
    List<Map<String, List<String>>> handedIn = handIn(reactor, skip ? Map.of() : part(reactor));
    List<ModulePart> parts =
        handedIn.stream().filter(part -> !part.isEmpty()).map(ModulePart::fromMap).toList();
    if (!parts.isEmpty()) {
      merge(reactor, parts);
    } else if (skip) {
      getLog().info("Skipped");
    } else {
      getLog().info("The last module of the build merges the reports");
    }
  }

  /** A name for what the modules share in this execution of this goal. */
  String executionKey() {
    return execution.getGoal() + "@" + execution.getExecutionId();
  }

  private Map<String, List<String>> part(Reactor reactor) throws IOException, MojoFailureException {
    // A goal that is named on the command line is meant for the tests of an earlier command too.
    ModuleRun run =
        new ModuleRun(
            project, calledByName() ? 0 : session.getStartTime().toInstant().toEpochMilli());
    inspect(run, reactor);
    return new ModulePart(run.reports(), settings()).toMap();
  }

  /** Returns the parts of all modules to the last one, and nothing to the others. */
  private List<Map<String, List<String>>> handIn(Reactor reactor, Map<String, List<String>> part) {
    Map<String, Map<String, List<String>>> parts = reactor.sharedMap(executionKey());
    synchronized (parts) {
      parts.put(project.getId(), part);
      boolean more =
          session.getProjects().stream()
              .anyMatch(module -> !parts.containsKey(module.getId()) && willFollow(module));
      return more ? List.of() : List.copyOf(parts.values());
    }
  }

  /** Only a module that binds this execution to the same phase is sure to come this far. */
  private boolean willFollow(MavenProject module) {
    return calledByName()
        || (phaseIn(module).isPresent() && phaseIn(module).equals(phaseIn(project)));
  }

  private Optional<String> phaseIn(MavenProject module) {
    return Stream.ofNullable(module.getPlugin(execution.getPlugin().getKey()))
        .flatMap(plugin -> plugin.getExecutions().stream())
        .filter(it -> it.getId().equals(execution.getExecutionId()))
        .filter(it -> it.getGoals().contains(execution.getGoal()))
        .map(
            it ->
                Objects.requireNonNullElse(it.getPhase(), execution.getMojoDescriptor().getPhase()))
        .findFirst();
  }

  private boolean calledByName() {
    return execution.getSource() == MojoExecution.Source.CLI;
  }

  private void merge(Reactor reactor, List<ModulePart> parts)
      throws BuildException, IOException, MojoFailureException {
    if (parts.stream().anyMatch(part -> !part.reports().isEmpty())) {
      conclude(reactor.merge(parts), reactor);
    } else if (calledByName()) {
      throw new MojoFailureException(
          "There is no report: the agent never ran. Run the tests with the goal prepare-agent.");
    } else {
      getLog().info("No tests ran under the agent, so there is nothing to " + execution.getGoal());
    }
  }
}
