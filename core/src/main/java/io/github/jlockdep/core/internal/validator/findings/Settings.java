package io.github.jlockdep.core.internal.validator.findings;

import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import java.util.Map;

/**
 * What the user chose.
 *
 * @param refuses whether an acquisition that gives a finding is refused with an exception
 * @param postsGraph whether classes and dependencies are posted, and not only findings
 * @param limits those that differ from the defaults
 * @param samples whether acquisitions that have become hot are checked only now and then
 */
public record Settings(
    Severity threshold,
    boolean refuses,
    boolean postsGraph,
    Suppressions suppressions,
    Map<Limit, Integer> limits,
    boolean samples) {
  /** Without sampling. */
  public Settings(
      Severity threshold,
      boolean refuses,
      boolean postsGraph,
      Suppressions suppressions,
      Map<Limit, Integer> limits) {
    this(threshold, refuses, postsGraph, suppressions, limits, false);
  }
}
