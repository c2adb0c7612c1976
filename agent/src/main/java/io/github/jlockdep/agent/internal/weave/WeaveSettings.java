package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.core.internal.model.Glob;
import java.util.List;

/**
 * What to weave.
 *
 * @param includes patterns of class names; empty for all classes
 */
public record WeaveSettings(
    List<String> includes, List<String> excludes, boolean waits, boolean guards, boolean stats) {

  public boolean filters() {
    return !includes.isEmpty() || !excludes.isEmpty();
  }

  public boolean admits(String className) {
    return (includes.isEmpty() || Glob.matchesAny(includes, className))
        && !Glob.matchesAny(excludes, className);
  }
}
