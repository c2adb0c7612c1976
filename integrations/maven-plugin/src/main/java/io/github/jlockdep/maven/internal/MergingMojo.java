package io.github.jlockdep.maven.internal;

import io.github.jlockdep.core.internal.merge.Merger;
import io.github.jlockdep.core.internal.merge.ReportFiles;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.render.SourceRoots;
import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/**
 * A goal that sees the whole build. Each module hands in its part, and the last one to do so merges
 * them, so that cycles across modules are found, once, in parallel builds too.
 */
abstract class MergingMojo extends LockdepMojo {
  private static final String REPORTS = "reports";
  private static final String RULES = "rules";
  private static final String THRESHOLD = "threshold";

  /** Looks at one module before the merge. */
  void inspect(ModuleRun module) throws IOException, MojoFailureException {}

  /** Called once, with the lowest threshold of all modules, unless no JVM wrote a report. */
  abstract void conclude(Merger.Result merged, Severity lowest)
      throws IOException, MojoExecutionException, MojoFailureException;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    try {
      List<Map<String, List<String>>> parts = handIn(skip ? Map.of() : part());
      if (parts.isEmpty()) {
        getLog().info(skip ? "Skipped" : "The last module of the build merges the reports");
      } else if (parts.stream().allMatch(Map::isEmpty)) {
        getLog().info("Skipped");
      } else {
        merge(parts);
      }
    } catch (IOException failure) {
      throw new MojoExecutionException(failure.toString(), failure);
    } catch (ReportException bad) {
      throw new MojoExecutionException(Printable.of(String.valueOf(bad.getMessage())), bad);
    }
  }

  /** The folder in which the build was started. */
  Path top() {
    return session.getTopLevelProject().getBasedir().toPath();
  }

  SourceRoots sources() {
    return SourceRoots.under(ReportFiles.repositoryOf(top()));
  }

  /** Only the JDK's types, as modules may load the plugin separately. */
  private Map<String, List<String>> part()
      throws IOException, MojoExecutionException, MojoFailureException {
    // A goal that is named on the command line is meant for the tests of an earlier command too.
    ModuleRun run =
        new ModuleRun(
            project, calledByName() ? 0 : session.getStartTime().toInstant().toEpochMilli());
    inspect(run);
    return Map.of(
        REPORTS, run.reports().stream().map(Path::toString).toList(),
        RULES, rulesFile().map(Path::toString).stream().toList(),
        THRESHOLD, List.of(severity().name()));
  }

  /** Returns the parts of all modules to the last one, and nothing to the others. */
  private List<Map<String, List<String>>> handIn(Map<String, List<String>> part) {
    Map<String, Map<String, List<String>>> parts =
        sharedMap(execution.getGoal() + "@" + execution.getExecutionId());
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

  private void merge(List<Map<String, List<String>>> parts)
      throws IOException, MojoExecutionException, MojoFailureException, ReportException {
    List<Path> reports = all(parts, REPORTS).map(Path::of).toList();
    if (reports.isEmpty() && calledByName()) {
      throw new MojoFailureException(
          "There is no report: the agent never ran. Run the tests with the goal prepare-agent.");
    }
    if (reports.isEmpty()) {
      getLog().info("No tests ran under the agent, so there is nothing to " + execution.getGoal());
      return;
    }
    List<Rules.Rule> joined = new ArrayList<>();
    for (String file : all(parts, RULES).toList()) {
      joined.addAll(read(Path.of(file)).rules());
    }
    Severity lowest = Collections.min(all(parts, THRESHOLD).map(Severity::valueOf).toList());
    conclude(Merger.merge(reports, new Rules(joined)), lowest);
  }

  private static Stream<String> all(List<Map<String, List<String>>> parts, String key) {
    return parts.stream()
        .flatMap(it -> it.getOrDefault(key, List.of()).stream())
        .distinct()
        .sorted();
  }
}
