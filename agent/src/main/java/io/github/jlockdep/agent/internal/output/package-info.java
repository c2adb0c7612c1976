/** The reporter thread, and the places that it writes to. */
@NullMarked
package io.github.jlockdep.agent.internal.output;

import org.jspecify.annotations.NullMarked;
