/** What each thread holds and wants, and which lock class each held lock has. */
@NullMarked
package io.github.jlockdep.core.internal.validator.held;

import org.jspecify.annotations.NullMarked;
