package io.github.jlockdep.agent.internal.primitives;

/**
 * How a read or write view leads to its lock.
 *
 * @param field holds the object that the hooks know the lock by
 * @param kind the kind of that lock
 * @param modes the modes that the view takes the lock in
 */
public record LockView(String field, int kind, int modes) {}
