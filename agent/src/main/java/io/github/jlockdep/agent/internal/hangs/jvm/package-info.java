/**
 * Reads this JVM's threads with nothing that a stuck thread may hold: no lock, loader or
 * overridable method of the application's.
 */
@NullMarked
package io.github.jlockdep.agent.internal.hangs.jvm;

import org.jspecify.annotations.NullMarked;
