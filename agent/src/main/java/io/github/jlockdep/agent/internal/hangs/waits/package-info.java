/**
 * What a thread waits for, and who owns that. Each kind of wait is one entry of {@code
 * WaitReaders}.
 */
@NullMarked
package io.github.jlockdep.agent.internal.hangs.waits;

import org.jspecify.annotations.NullMarked;
