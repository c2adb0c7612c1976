package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.Finding;

/** Whose findings count. */
public enum Scope {
  ALL,
  OWN;

  public boolean covers(Finding finding) {
    return this == ALL || finding.own();
  }
}
