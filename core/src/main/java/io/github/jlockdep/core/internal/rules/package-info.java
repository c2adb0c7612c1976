/** The rules file: suppressions, and declarations for code that cannot carry its own. */
@NullMarked
package io.github.jlockdep.core.internal.rules;

import org.jspecify.annotations.NullMarked;
