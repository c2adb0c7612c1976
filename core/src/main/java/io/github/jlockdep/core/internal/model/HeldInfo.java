package io.github.jlockdep.core.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * A lock that a thread holds.
 *
 * @param at the frame that took it, where it is known
 */
public record HeldInfo(LockInfo lock, Mode mode, @Nullable String at) {}
