package io.github.jlockdep;

import io.github.jlockdep.internal.AgentBridge;
import java.util.Objects;

/**
 * Code that a lock holder may end up waiting for, as it does for an interrupt handler in a kernel.
 * A lock class that is taken inside a context must never be held while the context is enabled, nor
 * lead to a class that is.
 *
 * <p>A context is known by its name. Up to ten can be declared, beside the JVM's own {@code
 * shutdown} and {@code cleanup}. One of a higher rank may hold up one of a lower rank: a lock that
 * is unsafe for the lower is unsafe for the higher, and masking or entering the higher masks the
 * lower. Contexts of one rank are independent.
 */
public final class LockContext {
  private final String name;
  private final int rank;
  private final boolean interrupts;

  private LockContext(String name, int rank, boolean interrupts) {
    this.name = Objects.requireNonNull(name, "the name is null");
    this.rank = rank;
    this.interrupts = interrupts;
    AgentBridge.declareContext(name, rank, interrupts);
  }

  /**
   * Declares a context that is enabled only where {@link #mightWait} says so, such as an event loop
   * that other threads wait for.
   *
   * @param name its name
   * @param rank its rank
   * @return the context
   */
  public static LockContext awaited(String name, int rank) {
    return new LockContext(name, rank, false);
  }

  /**
   * Declares a context that is enabled on every thread unless it is masked, such as a callback that
   * any code may set off.
   *
   * @param name its name
   * @param rank its rank
   * @return the context
   */
  public static LockContext interrupt(String name, int rank) {
    return new LockContext(name, rank, true);
  }

  /**
   * This thread runs in the context until the scope ends.
   *
   * @return the scope
   */
  public Scope enter() {
    return Scope.of(AgentBridge.enterContext(name, rank, interrupts));
  }

  /**
   * The context cannot hold up this thread until the scope ends. The code must see to that itself.
   *
   * @return the scope
   */
  public Scope mask() {
    return Scope.of(AgentBridge.maskContext(name, rank, interrupts));
  }

  /** This thread may wait for the context here, with all the locks that it holds. */
  public void mightWait() {
    AgentBridge.awaitContext(name, rank, interrupts);
  }
}
