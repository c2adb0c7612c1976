package io.github.jlockdep.maven.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.BuildReport;
import io.github.jlockdep.plugins.internal.ModuleSettings;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** The build as a whole: what its modules share, and where its merged reports go. */
final class Reactor {
  private static final String CHECKED = "checked";

  private final MavenSession session;

  Reactor(MavenSession session) {
    this.session = session;
  }

  BuildReport merge(List<ModulePart> parts) throws BuildException {
    List<Path> reports = parts.stream().flatMap(part -> part.reports().stream()).sorted().toList();
    List<ModuleSettings> modules = parts.stream().map(ModulePart::settings).toList();
    MavenProject top = top();
    return new BuildReport(
        reports, modules, top.getBasedir().toPath(), ModuleRun.reportFolder(top).path());
  }

  /** Patterns for the jars of the module, and of the build's modules that it depends on. */
  Set<String> jarsUsedBy(MavenProject module) {
    Map<String, MavenProject> unvisited = new HashMap<>();
    allModules().forEach(it -> unvisited.put(it.getGroupId() + ":" + it.getArtifactId(), it));

    Set<String> jars = new HashSet<>();
    Deque<MavenProject> next = new ArrayDeque<>(List.of(module));
    while (!next.isEmpty()) {
      MavenProject used = next.remove();
      jars.add(used.getArtifactId() + "-" + used.getVersion() + "*.jar");
      jars.add(used.getBuild().getFinalName() + ".jar");
      for (var dependency : used.getDependencies()) {
        Optional.ofNullable(
                unvisited.remove(dependency.getGroupId() + ":" + dependency.getArtifactId()))
            .ifPresent(next::add);
      }
    }
    return jars;
  }

  /** Records that the goal check has printed the build's findings. */
  void markChecked() {
    sharedMap(CHECKED).put(CHECKED, true);
  }

  boolean checked() {
    return !sharedMap(CHECKED).isEmpty();
  }

  /**
   * A map that lasts as long as this build, and that all its threads share. Modules may load the
   * plugin separately, so the values must be of the JDK's types.
   */
  @SuppressWarnings("unchecked")
  <V> Map<String, V> sharedMap(String name) {
    var data = session.getRepositorySession().getData();
    data.set("jlockdep:" + name, null, new ConcurrentHashMap<>());
    return (Map<String, V>) data.get("jlockdep:" + name);
  }

  /** The module in which Maven was started. Under -pl, Maven's top level project is another. */
  MavenProject top() {
    return allModules().stream()
        .filter(MavenProject::isExecutionRoot)
        .findFirst()
        .orElse(session.getTopLevelProject());
  }

  /** Also those that -pl leaves out. */
  List<MavenProject> allModules() {
    return Objects.requireNonNullElse(session.getAllProjects(), session.getProjects());
  }
}
