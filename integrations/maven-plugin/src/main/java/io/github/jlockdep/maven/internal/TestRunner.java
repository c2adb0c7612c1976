package io.github.jlockdep.maven.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.InputLocation;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Reads and changes the parameters of Surefire or Failsafe, just before Maven hands them over. */
final class TestRunner {
  private static final Set<String> GOALS =
      Set.of("maven-surefire-plugin:test", "maven-failsafe-plugin:integration-test");
  private static final String ARG_LINE = "argLine";
  private static final String CLASS_PATH = "additionalClasspathElements";

  private final MavenProject module;
  private final MojoExecution execution;
  private final PluginParameterExpressionEvaluator evaluator;
  private final Xpp3Dom configuration;

  TestRunner(MavenSession session, MojoExecution execution) {
    this.module = session.getCurrentProject();
    this.execution = execution;
    evaluator = new PluginParameterExpressionEvaluator(session, execution);
    configuration = new Xpp3Dom(execution.getConfiguration());
  }

  static boolean runsTests(MojoExecution execution) {
    return execution.getGroupId().equals("org.apache.maven.plugins")
        && GOALS.contains(execution.getArtifactId() + ":" + execution.getGoal());
  }

  /** The execution, in the words of Maven's log. */
  String name() {
    return "%s:%s (%s) @ %s"
        .formatted(
            execution.getArtifactId(),
            execution.getGoal(),
            execution.getExecutionId(),
            module.getArtifactId());
  }

  boolean forks() throws ExpressionEvaluationException {
    return !value("forkCount").matches("0+(\\.0*)?C?") && !value("forkMode").matches("never|none");
  }

  Path resultsFolder() throws ExpressionEvaluationException {
    return module.getBasedir().toPath().resolve(value("reportsDirectory"));
  }

  /** The flags that the JVMs will get. The runner itself replaces each {@code @{property}}. */
  String argLine() throws ExpressionEvaluationException {
    String line = value(ARG_LINE);
    Properties properties = module.getProperties();
    for (String name : properties.stringPropertyNames()) {
      line = line.replace("@{" + name + "}", properties.getProperty(name));
    }
    return line;
  }

  /** The pom and the line that set the runner's own argLine, if one does. It may be a parent's. */
  Optional<String> argLineSource() {
    Xpp3Dom argLine = element(ARG_LINE);
    if (argLine.getInputLocation() instanceof InputLocation location
        && location.getSource() != null
        && location.getSource().getLocation() != null) {
      return Optional.of(location.getSource().getLocation() + ":" + location.getLineNumber());
    }
    boolean isDefault = argLine.getValue() == null || argLine.getValue().equals("${argLine}");
    return isDefault ? Optional.empty() : Optional.of(module.getFile().toString());
  }

  void prependToArgLine(String flags) throws ExpressionEvaluationException {
    // An undefined property counts as empty when it stands alone, but not within a longer text.
    String others = value(ARG_LINE).isEmpty() ? "" : " " + element(ARG_LINE).getValue();
    element(ARG_LINE).setValue(flags + others);
    execution.setConfiguration(configuration);
  }

  /**
   * The jars come last, so a project's own copies win. Setting the parameter's property would be
   * shorter, but Maven would then drop the elements that the pom lists.
   */
  void appendToClassPath(List<Path> jars) throws ExpressionEvaluationException {
    Xpp3Dom list = element(CLASS_PATH);
    List<String> entries = new ArrayList<>();
    String fromProperty = value(CLASS_PATH);
    if (!fromProperty.isEmpty()) {
      entries.addAll(List.of(fromProperty.split(",", -1)));
      while (list.getChildCount() > 0) {
        list.removeChild(0);
      }
    }
    jars.forEach(jar -> entries.add(jar.toString()));
    list.setValue(null);
    for (String entry : entries) {
      Xpp3Dom child = new Xpp3Dom("additionalClasspathElement");
      child.setValue(entry);
      list.addChild(child);
    }
    execution.setConfiguration(configuration);
  }

  /** Takes tests in the runner's own syntax. Given none, it skips the execution. */
  void runOnly(List<String> tests) {
    if (tests.isEmpty()) {
      element("skipTests").setValue("true");
    } else {
      element("test").setValue(String.join(",", tests));
      element("failIfNoSpecifiedTests").setValue("false");
    }
    execution.setConfiguration(configuration);
  }

  /** The text that the runner will get for a parameter; empty if it has none. */
  private String value(String parameter) throws ExpressionEvaluationException {
    Xpp3Dom element = configuration.getChild(parameter);
    if (element == null) {
      return "";
    }
    Object value = evaluator.evaluate(element.getValue());
    if (value == null) {
      value = evaluator.evaluate(element.getAttribute("default-value"));
    }
    return Objects.toString(value, "").strip();
  }

  private Xpp3Dom element(String parameter) {
    if (configuration.getChild(parameter) == null) {
      configuration.addChild(new Xpp3Dom(parameter));
    }
    return configuration.getChild(parameter);
  }
}
