package io.github.jlockdep.core.internal.model;

import java.util.Locale;

/** The weight of the evidence behind a finding, lightest first. */
public enum Severity {
  NOTE,
  WARNING,
  ERROR;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean atLeast(Severity other) {
    return compareTo(other) >= 0;
  }
}
