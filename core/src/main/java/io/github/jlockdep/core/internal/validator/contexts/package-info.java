/** Contexts, the counterpart of the kernel's interrupts, and the usage bits of lock classes. */
@NullMarked
package io.github.jlockdep.core.internal.validator.contexts;

import org.jspecify.annotations.NullMarked;
