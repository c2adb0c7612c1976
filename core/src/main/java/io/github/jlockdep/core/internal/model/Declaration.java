package io.github.jlockdep.core.internal.model;

/**
 * A line of the rules file that declares, for code that cannot be edited, what the API would.
 *
 * @param pattern matches the names of lock classes, or of threads where the verb says so
 * @param text the name of a class or a context, or a second pattern; empty if the verb has none
 * @param number a nesting level or a rank
 */
public record Declaration(Verb verb, String pattern, String text, int number) {
  /** What is declared. */
  public enum Verb {
    /** The locks belong to the class named by the text. */
    CLASS,
    /** The locks have the nesting level when a frame that matches the text takes them. */
    LEVEL,
    /** Several of the locks may be held under a lock whose class matches the text. */
    NEST,
    IGNORE,
    NON_BLOCKING_LOCK,
    NON_BLOCKING_THREAD,
    /** The text names a context that is enabled only at wait points. */
    AWAITED_CONTEXT,
    /** The text names a context that is enabled unless it is masked. */
    INTERRUPT_CONTEXT,
    THREAD_IN_CONTEXT,
    LOCK_AWAITS_CONTEXT,
    LOCK_MASKS_CONTEXT
  }
}
