/** The watched JVM's side of the commands that reach it through the attach mechanism. */
@NullMarked
package io.github.jlockdep.agent.internal.attach;

import org.jspecify.annotations.NullMarked;
