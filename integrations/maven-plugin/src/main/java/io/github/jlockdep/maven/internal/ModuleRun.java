package io.github.jlockdep.maven.internal;

import io.github.jlockdep.plugins.internal.ReportFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What the tests of one module have left in its build folder since some moment. */
final class ModuleRun {
  private final MavenProject module;
  private final long since;

  /** The moment is in milliseconds since the epoch. */
  ModuleRun(MavenProject module, long since) {
    this.module = module;
    this.since = since;
  }

  /** Where the JVMs of a module write their reports. */
  static ReportFolder reportFolder(MavenProject module) {
    return new ReportFolder(Path.of(module.getBuild().getDirectory(), "jlockdep"));
  }

  /** Deletes what earlier builds have left. */
  static void clear(MavenProject module) throws IOException {
    reportFolder(module).deleteReports();
    Files.deleteIfExists(unwatchedFile(module));
  }

  /** It goes into a file, since check may run in a later command. */
  static void recordUnwatched(MavenProject module, String execution) throws IOException {
    Files.createDirectories(reportFolder(module).path());
    Files.write(
        unwatchedFile(module),
        List.of(execution),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  /** The files in which Surefire or Failsafe has recorded the results of tests. */
  static List<Path> testResultsIn(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches("TEST-.*\\.xml|.*\\.txt"))
          .toList();
    }
  }

  List<Path> reports() throws IOException {
    return reportFolder(module).reports().stream().filter(this::fresh).toList();
  }

  /** The executions that ran tests without the agent, each with the reason. */
  List<String> unwatched() throws IOException {
    Path file = unwatchedFile(module);
    return Files.exists(file) && fresh(file) ? Files.readAllLines(file) : List.of();
  }

  /** Looks in the runners' usual folders, and in those that the module has configured. */
  boolean testsRan() throws IOException {
    Path build = Path.of(module.getBuild().getDirectory());
    Set<Path> folders = new HashSet<>();
    for (String runner : List.of("surefire", "failsafe")) {
      folders.add(build.resolve(runner + "-reports"));
      var plugin = module.getPlugin("org.apache.maven.plugins:maven-" + runner + "-plugin");
      for (var execution : plugin == null ? List.<PluginExecution>of() : plugin.getExecutions()) {
        if (execution.getConfiguration() instanceof Xpp3Dom dom
            && dom.getChild("reportsDirectory") != null) {
          String folder = String.valueOf(dom.getChild("reportsDirectory").getValue());
          folders.add(module.getBasedir().toPath().resolve(folder));
        }
      }
    }
    for (Path folder : folders) {
      if (testResultsIn(folder).stream().anyMatch(this::fresh)) {
        return true;
      }
    }
    return false;
  }

  private boolean fresh(Path file) {
    return file.toFile().lastModified() >= since;
  }

  private static Path unwatchedFile(MavenProject module) {
    return reportFolder(module).path().resolve("unwatched.txt");
  }
}
