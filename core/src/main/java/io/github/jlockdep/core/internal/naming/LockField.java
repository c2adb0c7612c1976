package io.github.jlockdep.core.internal.naming;

/** An instance field for which its class makes a lock. */
record LockField(String owner, String name, long offset) {}
