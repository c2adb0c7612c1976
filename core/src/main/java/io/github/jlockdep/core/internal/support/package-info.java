/** Building blocks that are safe inside a hook: they take no monitor and never park. */
@NullMarked
package io.github.jlockdep.core.internal.support;

import org.jspecify.annotations.NullMarked;
