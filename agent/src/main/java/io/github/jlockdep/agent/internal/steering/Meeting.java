package io.github.jlockdep.agent.internal.steering;

import java.util.Set;

/** Threads that stood in a ring, each about to take what the next one held, and were let go. */
public record Meeting(Set<Party> parties, Set<Long> threadIds) {}
