package io.github.jlockdep.maven.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** All reports of the module, however old. */
  static List<Path> reportsOf(MavenProject module) throws IOException {
    return list(LockdepMojo.reportFolder(module), ".*\\.jsonl");
  }

  List<Path> reports() throws IOException {
    return reportsOf(module).stream().filter(this::fresh).toList();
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
      if (list(folder, "TEST-.*\\.xml|.*\\.txt").stream().anyMatch(this::fresh)) {
        return true;
      }
    }
    return false;
  }

  private boolean fresh(Path file) {
    return file.toFile().lastModified() >= since;
  }

  private static List<Path> list(Path folder, String names) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> String.valueOf(file.getFileName()).matches(names)).toList();
    }
  }
}
