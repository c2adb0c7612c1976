package io.github.jlockdep.core.internal.own;

/**
 * Where some classes came from.
 *
 * @param classes the name of one class, or that of a package followed by {@code .*}
 * @param artifact the library and its version, as its jar's name has them; empty if it has no jar
 */
public record CodeOrigin(String classes, boolean own, String artifact) {}
