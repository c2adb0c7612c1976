/** Waits that are not locks, and the providers that end them. */
@NullMarked
package io.github.jlockdep.core.internal.validator.waits;

import org.jspecify.annotations.NullMarked;
