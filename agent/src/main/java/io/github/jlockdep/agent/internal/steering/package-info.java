/**
 * Holds threads up on their way into a predicted cycle, until they hang. It runs inside hooks, and
 * is defined in the boot loader only for {@code confirm=DIR}.
 */
@NullMarked
package io.github.jlockdep.agent.internal.steering;

import org.jspecify.annotations.NullMarked;
