package io.github.jlockdep.core.internal.validator.held;

/** A stretch of one thread's work that the application has opened, and will close. */
public abstract class Section {
  public final ThreadLocks thread;
  private boolean closed;

  protected Section(ThreadLocks thread) {
    this.thread = thread;
  }

  /** Undoes what opening the section did. */
  protected abstract void end();

  public final boolean closed() {
    return closed;
  }

  /** Call it once, on the section's thread. */
  public final void close() {
    closed = true;
    end();
  }
}
