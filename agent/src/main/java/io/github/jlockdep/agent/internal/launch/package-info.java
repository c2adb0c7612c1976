/** Puts the hooks into the boot loader. Until that is done, no class that needs them may load. */
@NullMarked
package io.github.jlockdep.agent.internal.launch;

import org.jspecify.annotations.NullMarked;
