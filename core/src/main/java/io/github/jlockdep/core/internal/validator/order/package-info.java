/** The order of locks: the chain cache, edges, witnesses, gates and the grading of cycles. */
@NullMarked
package io.github.jlockdep.core.internal.validator.order;

import org.jspecify.annotations.NullMarked;
