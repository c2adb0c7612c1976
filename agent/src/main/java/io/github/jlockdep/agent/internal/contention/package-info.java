/**
 * The statistics of {@code stats=true}. Runs inside hooks, and so is defined in the boot loader,
 * but only when the option is on.
 */
@NullMarked
package io.github.jlockdep.agent.internal.contention;

import org.jspecify.annotations.NullMarked;
