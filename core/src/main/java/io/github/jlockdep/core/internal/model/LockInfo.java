package io.github.jlockdep.core.internal.model;

/**
 * A lock class at one moment.
 *
 * @param writer whether a writer has waited for a lock of the class, or could have
 * @param usage the usage bits, such as {@code {+.-.}}; empty while no context has touched the class
 */
public record LockInfo(LockName id, boolean writer, String usage) {
  public String name() {
    return id.name();
  }
}
