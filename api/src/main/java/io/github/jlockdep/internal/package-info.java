/** The link between the API and the agent. Not for applications. */
@NullMarked
package io.github.jlockdep.internal;

import org.jspecify.annotations.NullMarked;
