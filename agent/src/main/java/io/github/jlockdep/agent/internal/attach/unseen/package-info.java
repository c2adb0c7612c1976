/**
 * Finds the locks that a thread took before the hooks were there. Runs inside hooks, and so is
 * defined in the boot loader, on the first attach.
 */
@NullMarked
package io.github.jlockdep.agent.internal.attach.unseen;

import org.jspecify.annotations.NullMarked;
