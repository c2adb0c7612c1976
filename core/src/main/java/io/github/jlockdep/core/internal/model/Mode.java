package io.github.jlockdep.core.internal.model;

/** How a lock is held or wanted. */
public enum Mode {
  WRITE("write"),
  /** A reader that a queued writer blocks, once the lock has a writer. */
  READ("read"),
  /** A reader that only a holding writer blocks. */
  RECURSIVE_READ("recursive-read");

  private final String label;

  Mode(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public boolean shared() {
    return this != WRITE;
  }

  /** Whether a thread that wants a lock in this mode gets past the readers that hold it. */
  public boolean passesReaders(boolean lockHasWriter) {
    return this == RECURSIVE_READ || (this == READ && !lockHasWriter);
  }
}
