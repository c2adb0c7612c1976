package io.github.jlockdep.plugins.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of one module that both its agents and the merge obey.
 *
 * @param threshold as the user wrote it, like the scope
 */
public record ModuleSettings(String threshold, String scope, @Nullable Path rules, Path agentJar) {

  /**
   * The flags that put a test JVM under the agent, one argument each and unquoted. Paths go in
   * system properties, since a comma would end an option on the agent's own line.
   *
   * @param options further options of the agent, separated by commas; may be blank
   * @param ownJars the names of the build's jars, as patterns of the option {@code own}
   */
  public List<String> agentFlags(Path reportFolder, String options, Collection<String> ownJars)
      throws BuildException {
    String line = options.isBlank() ? "" : "=" + options.strip().replaceAll("\\s*,\\s*", ",");
    if (line.matches("(?s)(=|.*,)(report|rules|threshold)\\s*=.*")) {
      throw new BuildException(
          "options must not hold report, rules or threshold, which the plugin sets itself;"
              + " use its parameters rules and threshold");
    }
    List<String> flags = new ArrayList<>();
    flags.add("-javaagent:" + agentJar + line);
    flags.add("-Djlockdep.report=" + reportFolder);
    flags.add("-Djlockdep.threshold=" + Parameters.threshold(threshold).label());
    Parameters.scope(scope); // Clearer now than after all the tests.
    flags.add(
        ownJars.stream()
            .sorted()
            .map(jar -> ":" + jar)
            .collect(Collectors.joining("", "-Djlockdep.own=*/", "")));
    if (rules != null) {
      Parameters.rules(rules); // A bad rule is clearer here than as the death of a forked JVM.
      flags.add("-Djlockdep.rules=" + rules);
    }
    return flags;
  }
}
