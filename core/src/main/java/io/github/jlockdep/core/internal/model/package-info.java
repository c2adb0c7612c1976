/** Immutable values that the validator produces and that reports hold. */
@NullMarked
package io.github.jlockdep.core.internal.model;

import org.jspecify.annotations.NullMarked;
