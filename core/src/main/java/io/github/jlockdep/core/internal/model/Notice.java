package io.github.jlockdep.core.internal.model;

/**
 * Something that the agent could not do in full.
 *
 * @param code a short fixed word for scripts, such as {@code limit-classes}
 */
public record Notice(String code, String message) {}
