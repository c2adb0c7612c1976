package io.github.jlockdep.maven.internal;

import static java.util.stream.Collectors.joining;

import io.github.jlockdep.plugins.internal.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Puts the agent into the JVMs in which Surefire and Failsafe will run the module's tests. */
@Mojo(name = "prepare-agent", defaultPhase = LifecyclePhase.INITIALIZE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
public final class PrepareAgentMojo extends LockdepMojo {
  /** Further options of the agent, such as {@code waits=false,exclude=com.shop.generated.*}. */
  @Parameter(property = "jlockdep.options")
  @Nullable String options;

  /** The property that gets the agent's flags, in front of what it holds already. */
  @Parameter(property = "jlockdep.propertyName", defaultValue = "argLine")
  String propertyName;

  /** Adds a JUnit Platform listener to the tests' class path, so that findings name their tests. */
  @Parameter(property = "jlockdep.testNames", defaultValue = "true")
  boolean testNames;

  @Override
  void run(Reactor reactor) throws BuildException, IOException {
    Properties properties = project.getProperties();
    if (skip) {
      properties.putIfAbsent(propertyName, ""); // Else @{argLine} would reach the JVM as it is.
      getLog().info("Skipped");
      return;
    }
    SteeredBuild steered = SteeredBuild.of(session);
    if (steered != null) {
      steered.prepare(settings());
    }
    // A build may pass this phase again, and Surefire does not run its tests a second time.
    if (steered == null && reactor.sharedMap("cleared").put(project.getId(), true) == null) {
      ModuleRun.clear(project);
    }
    String flags = flags(reactor, steered);
    Object earlier = reactor.sharedMap("flags " + propertyName).put(project.getId(), flags);
    String others = properties.getProperty(propertyName, "");
    others = earlier == null ? others : others.replace(earlier.toString(), "");
    properties.setProperty(propertyName, (flags + " " + others.strip()).strip());
    getLog().info(propertyName + " set to " + properties.getProperty(propertyName));

    List<Path> testClassPath =
        testNames ? List.of(jarOf("jlockdep-junit"), jarOf("jlockdep-api")) : List.of();
    BuildListener.of(session, getLog())
        .watch(
            new WatchedModule(
                project, settings(), rulesFileToEdit(), flags, propertyName, testClassPath));
  }

  private String flags(Reactor reactor, @Nullable SteeredBuild steered) throws BuildException {
    Path reports = ModuleRun.reportFolder(project).path();
    List<String> usual =
        settings()
            .agentFlags(
                reports, Objects.requireNonNullElse(options, ""), reactor.jarsUsedBy(project));
    return Stream.concat(
            usual.stream(), steered == null ? Stream.empty() : steered.agentFlags().stream())
        .map(PrepareAgentMojo::quoted)
        .collect(joining(" "));
  }

  /** Surefire knows both kinds of quotes, and no escapes. */
  private static String quoted(String flag) {
    return flag.matches("[^\\s'\"]*") ? flag : '"' + flag.replace("\"", "\"'\"'\"") + '"';
  }
}
