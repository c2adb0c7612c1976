package io.github.jlockdep.maven.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Puts the agent into the property argLine, which Surefire and Failsafe give to their JVMs. */
@Mojo(name = "prepare-agent", defaultPhase = LifecyclePhase.INITIALIZE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
public final class PrepareAgentMojo extends LockdepMojo {
  private static final String ARG_LINE = "argLine";
  private static final String EXTRA_CLASS_PATH = "maven.test.additionalClasspath";

  /** Further options of the agent, such as {@code waits=false,exclude=com.shop.generated.*}. */
  @Parameter(property = "jlockdep.options")
  @Nullable String options;

  /** The property that gets the agent's flags, in front of what it holds already. */
  @Parameter(property = "jlockdep.propertyName", defaultValue = ARG_LINE)
  String propertyName;

  /** Adds a JUnit Platform listener to the tests' class path, so that findings name their tests. */
  @Parameter(property = "jlockdep.testNames", defaultValue = "true")
  boolean testNames;

  @Override
  public void execute() throws MojoExecutionException {
    Properties properties = project.getProperties();
    if (skip) {
      properties.putIfAbsent(propertyName, ""); // Else @{argLine} would reach the JVM as it is.
      getLog().info("Skipped");
      return;
    }
    // A build may pass this phase again, and Surefire does not run its tests a second time.
    if (sharedMap("cleared").put(project.getId(), true) == null) {
      deleteOldReports();
    }
    String flags = flags();
    Object earlier = sharedMap("flags " + propertyName).put(project.getId(), flags);
    String others = properties.getProperty(propertyName, "");
    others = earlier == null ? others : others.replace(earlier.toString(), "");
    properties.setProperty(propertyName, (flags + " " + others.strip()).strip());
    getLog().info(propertyName + " set to " + properties.getProperty(propertyName));
    if (testNames) {
      addListener(properties);
    }
    warnOfOverrides();
  }

  /** Paths go in system properties, since a comma would end an option on the agent's own line. */
  private String flags() throws MojoExecutionException {
    List<String> flags = new ArrayList<>();
    String line = options == null ? "" : "=" + options.strip().replaceAll("\\s*,\\s*", ",");
    if (line.matches("(?s)(=|.*,)(report|rules|threshold)\\s*=.*")) {
      throw new MojoExecutionException(
          "options must not hold report, rules or threshold, which the plugin sets itself;"
              + " use its parameters rules and threshold");
    }
    flags.add(quoted("-javaagent:" + jarOf("jlockdep-agent") + line));
    flags.add(quoted("-Djlockdep.report=" + reportFolder(project)));
    flags.add("-Djlockdep.threshold=" + severity().label());
    Optional<Path> file = rulesFile();
    if (file.isPresent()) {
      read(file.get()); // A bad rule is clearer here than as the death of a forked JVM.
      flags.add(quoted("-Djlockdep.rules=" + file.get()));
    }
    return String.join(" ", flags);
  }

  /** Surefire knows both kinds of quotes, and no escapes. */
  private static String quoted(String flag) {
    return flag.matches("[^\\s'\"]*") ? flag : '"' + flag.replace("\"", "\"'\"'\"") + '"';
  }

  private void deleteOldReports() throws MojoExecutionException {
    try {
      for (Path report : ModuleRun.reportsOf(project)) {
        Files.delete(report);
      }
    } catch (IOException failure) {
      throw new MojoExecutionException("cannot delete an old report: " + failure, failure);
    }
  }

  /** The jars come last on the class path, so a project's own copies win. */
  private void addListener(Properties properties) {
    Set<String> entries = new LinkedHashSet<>();
    entries.addAll(List.of(properties.getProperty(EXTRA_CLASS_PATH, "").split(",", -1)));
    entries.remove("");
    for (String artifactId : List.of("jlockdep-junit", "jlockdep-api")) {
      entries.add(jarOf(artifactId).toString());
    }
    properties.setProperty(EXTRA_CLASS_PATH, String.join(",", entries));
  }

  /** One runner's reports would keep check from noticing that the other ran without the agent. */
  private void warnOfOverrides() {
    for (String runner : List.of("maven-surefire-plugin", "maven-failsafe-plugin")) {
      Plugin plugin = project.getPlugin("org.apache.maven.plugins:" + runner);
      if (plugin != null && plugin.getExecutions().stream().anyMatch(this::dropsTheAgent)) {
        getLog()
            .warn(
                "The <argLine> of "
                    + runner
                    + " leaves the agent out. Begin it with @{"
                    + propertyName
                    + "}");
      }
    }
  }

  private boolean dropsTheAgent(ConfigurationContainer runner) {
    Xpp3Dom argLine =
        runner.getConfiguration() instanceof Xpp3Dom dom ? dom.getChild(ARG_LINE) : null;
    return argLine != null
        && argLine.getValue() != null
        && !argLine.getValue().contains("{" + propertyName + "}");
  }
}
