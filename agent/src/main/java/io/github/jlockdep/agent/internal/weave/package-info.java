/**
 * Puts the hooks into class files, where the package {@code scan} has planned them. Only the
 * methods in the plan pass through ASM. No class is loaded and no frame is computed.
 */
@NullMarked
package io.github.jlockdep.agent.internal.weave;

import org.jspecify.annotations.NullMarked;
