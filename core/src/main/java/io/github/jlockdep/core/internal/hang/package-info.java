/**
 * Real hangs: from samples of what each thread waits for, and who owns that, to findings. It reads
 * no JVM, and runs in no hook.
 */
@NullMarked
package io.github.jlockdep.core.internal.hang;

import org.jspecify.annotations.NullMarked;
