/** Keeps the machine's other users from steering what jlockdep reads and writes. */
@NullMarked
package io.github.jlockdep.core.internal.files;

import org.jspecify.annotations.NullMarked;
