/**
 * Assertions and annotations for jlockdep. Start at {@link io.github.jlockdep.Lockdep}. Without the
 * agent they do nothing and allocate nothing, so they can stay in production code.
 */
@NullMarked
package io.github.jlockdep;

import org.jspecify.annotations.NullMarked;
