package io.github.jlockdep.core.internal.validator.findings;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One running test, and the findings that its threads have given. Used under the graph's lock. */
public final class TestScope {
  final String name;
  final @Nullable TestScope outer;
  public final int depthAtStart;
  public final Set<String> expectedKinds = new HashSet<>();
  public final Map<String, Finding> findings = new LinkedHashMap<>();
  volatile boolean ended;

  /** The thread in which a hook in the runner began the test; null if the API began it. */
  @Nullable ThreadLocks runner;

  TestScope(String name, @Nullable TestScope outer, int depthAtStart) {
    this.name = name;
    this.outer = outer;
    this.depthAtStart = depthAtStart;
  }
}
