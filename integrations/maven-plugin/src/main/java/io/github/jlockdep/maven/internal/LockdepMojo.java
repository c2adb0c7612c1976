package io.github.jlockdep.maven.internal;

import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.rules.RulesException;
import io.github.jlockdep.core.internal.rules.RulesFile;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What all goals share. */
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
abstract class LockdepMojo extends AbstractMojo {
  static final String DEFAULT_RULES = "jlockdep.rules";

  /** Does nothing at all. */
  @Parameter(property = "jlockdep.skip", defaultValue = "false")
  boolean skip;

  /** The lowest severity that is printed and fails the build: error, warning or note. */
  @Parameter(property = "jlockdep.threshold", defaultValue = "warning")
  String threshold;

  /** The rules file. By default, jlockdep.rules beside this pom or its nearest parent's. */
  @Parameter(property = "jlockdep.rules")
  @Nullable File rules;

  @Parameter(defaultValue = "${project}", readonly = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true)
  MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true)
  MojoExecution execution;

  /** Where the JVMs of a module write their reports. */
  static Path reportFolder(MavenProject module) {
    return Path.of(module.getBuild().getDirectory(), "jlockdep");
  }

  static <T extends Enum<T>> T choice(String parameter, String text, T[] values)
      throws MojoExecutionException {
    for (T value : values) {
      if (value.name().equalsIgnoreCase(text.strip())) {
        return value;
      }
    }
    String valid = Arrays.toString(values).toLowerCase(Locale.ROOT);
    throw new MojoExecutionException(parameter + " cannot be '" + text + "'; it takes " + valid);
  }

  static Rules read(Path rulesFile) throws MojoExecutionException {
    try {
      return RulesFile.read(rulesFile);
    } catch (RulesException bad) {
      throw new MojoExecutionException(Printable.of(String.valueOf(bad.getMessage())), bad);
    }
  }

  Severity severity() throws MojoExecutionException {
    return choice("threshold", threshold, Severity.values());
  }

  Optional<Path> rulesFile() {
    if (rules != null) {
      return Optional.of(rules.toPath());
    }
    return homes().map(home -> home.resolve(DEFAULT_RULES)).filter(Files::exists).findFirst();
  }

  /** The folders of this module and of its parents in the checkout, nearest first. */
  Stream<Path> homes() {
    return Stream.iterate(
            project, it -> it != null && it.getBasedir() != null, MavenProject::getParent)
        .map(it -> it.getBasedir().toPath());
  }

  /** The jar of one of the plugin's own dependencies. */
  Path jarOf(String artifactId) {
    Map<String, Artifact> artifacts =
        execution.getMojoDescriptor().getPluginDescriptor().getArtifactMap();
    String key = execution.getGroupId() + ":" + artifactId;
    return Objects.requireNonNull(artifacts.get(key), key).getFile().toPath();
  }

  /** A map that lasts as long as this build, and that all its threads and plugin loaders share. */
  @SuppressWarnings("unchecked")
  <V> Map<String, V> sharedMap(String name) {
    var data = session.getRepositorySession().getData();
    data.set("jlockdep:" + name, null, new ConcurrentHashMap<>());
    return (Map<String, V>) data.get("jlockdep:" + name);
  }
}
