package io.github.jlockdep.core.internal.naming;

import java.util.List;

/**
 * What a class file says of the locks of its instances.
 *
 * @param selfLocking whether instances synchronize on themselves
 * @param lockFields the instance fields for which the class makes a lock
 * @param wrapper whether the class does little but hold its one lock
 * @param generic whether it is a wrapper that locks for its callers, whoever they are
 */
public record ClassFacts(
    boolean selfLocking, List<String> lockFields, boolean wrapper, boolean generic) {}
