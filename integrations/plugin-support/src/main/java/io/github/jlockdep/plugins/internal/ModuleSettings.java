package io.github.jlockdep.plugins.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of one module that both its agents and the merge obey.
 *
 * @param threshold as the user wrote it
 */
public record ModuleSettings(String threshold, @Nullable Path rules) {

  /**
   * The flags that put a test JVM under the agent, one argument each and unquoted. Paths go in
   * system properties, since a comma would end an option on the agent's own line.
   *
   * @param options further options of the agent, separated by commas; may be blank
   */
  public List<String> agentFlags(Path agentJar, Path reportFolder, String options)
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
    if (rules != null) {
      Parameters.rules(rules); // A bad rule is clearer here than as the death of a forked JVM.
      flags.add("-Djlockdep.rules=" + rules);
    }
    return flags;
  }
}
