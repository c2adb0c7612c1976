/** Learns where each class comes from: own code, or which library. */
@NullMarked
package io.github.jlockdep.agent.internal.origins;

import org.jspecify.annotations.NullMarked;
