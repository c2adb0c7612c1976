/** Looks for real hangs in this JVM: once for a command, and all along while it is watched. */
@NullMarked
package io.github.jlockdep.agent.internal.hangs;

import org.jspecify.annotations.NullMarked;
