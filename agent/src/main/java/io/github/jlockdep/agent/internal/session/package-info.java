/** One spell of watching a JVM, from start-up or an attach to its end. */
@NullMarked
package io.github.jlockdep.agent.internal.session;

import org.jspecify.annotations.NullMarked;
