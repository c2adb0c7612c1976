/** Checks {@code @GuardedBy} at run time. Nothing here is loaded without {@code guards=true}. */
@NullMarked
package io.github.jlockdep.agent.internal.guards;

import org.jspecify.annotations.NullMarked;
