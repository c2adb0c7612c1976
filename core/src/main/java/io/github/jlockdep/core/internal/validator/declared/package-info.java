/**
 * The checks of what the application declares: assertions, pins, nesting, custom locks and wait
 * types.
 */
@NullMarked
package io.github.jlockdep.core.internal.validator.declared;

import org.jspecify.annotations.NullMarked;
