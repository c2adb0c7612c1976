package io.github.jlockdep.maven.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.ModuleSettings;
import io.github.jlockdep.plugins.internal.Parameters;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What all goals share. */
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
abstract class LockdepMojo extends AbstractMojo {
  /** Does nothing at all. */
  @Parameter(property = "jlockdep.skip", defaultValue = "false")
  boolean skip;

  /** The lowest severity that is printed and fails the build: error, warning or note. */
  @Parameter(property = "jlockdep.threshold", defaultValue = Parameters.DEFAULT_THRESHOLD)
  String threshold;

  /** Whose findings count: all, or own for those in the build's own code. */
  @Parameter(property = "jlockdep.scope", defaultValue = Parameters.DEFAULT_SCOPE)
  String scope;

  /** The rules file. By default, jlockdep.rules beside this pom or its nearest parent's. */
  @Parameter(property = "jlockdep.rules")
  @Nullable File rules;

  @Parameter(defaultValue = "${project}", readonly = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true)
  MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true)
  MojoExecution execution;

  abstract void run(Reactor reactor) throws BuildException, IOException, MojoFailureException;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    try {
      run(new Reactor(session));
    } catch (IOException failure) {
      throw new MojoExecutionException(failure.toString(), failure);
    } catch (BuildException bad) {
      throw new MojoExecutionException(bad.getMessage(), bad);
    }
  }

  ModuleSettings settings() {
    Path configured = rules == null ? null : rules.toPath();
    return new ModuleSettings(
        threshold,
        scope,
        Parameters.rulesFile(configured, defaultRulesFiles()),
        jarOf("jlockdep-agent"));
  }

  /** The jar of one of the plugin's own dependencies. */
  Path jarOf(String artifactId) {
    Map<String, Artifact> artifacts =
        execution.getMojoDescriptor().getPluginDescriptor().getArtifactMap();
    String key = execution.getGroupId() + ":" + artifactId;
    return Objects.requireNonNull(artifacts.get(key), key).getFile().toPath();
  }

  /** The module's rules file, or else a new one where its siblings will find it too. */
  Path rulesFileToEdit() {
    List<Path> defaults = defaultRulesFiles();
    return Objects.requireNonNullElse(settings().rules(), defaults.get(defaults.size() - 1));
  }

  /** Beside the poms of this module and of its parents in the checkout, nearest first. */
  private List<Path> defaultRulesFiles() {
    return Stream.iterate(
            project, it -> it != null && it.getBasedir() != null, MavenProject::getParent)
        .map(it -> it.getBasedir().toPath().resolve(Parameters.DEFAULT_RULES))
        .toList();
  }
}
