/** The agent's options. */
@NullMarked
package io.github.jlockdep.agent.internal.options;

import org.jspecify.annotations.NullMarked;
