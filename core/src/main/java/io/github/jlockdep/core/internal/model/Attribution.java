package io.github.jlockdep.core.internal.model;

import java.util.List;

/**
 * Whose bug a finding is.
 *
 * @param own whether own code made one of its locks, takes one, or runs between two acquisitions
 * @param artifacts where it is not own: the libraries that make or take its locks, with versions
 */
public record Attribution(boolean own, List<String> artifacts) {
  /** Also for a finding of which nothing is known, so that no scope hides it. */
  public static final Attribution OWN = new Attribution(true, List.of());
}
