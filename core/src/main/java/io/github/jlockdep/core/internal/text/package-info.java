/** Escapes users' text, such as the names of threads and locks, for every output. */
@NullMarked
package io.github.jlockdep.core.internal.text;

import org.jspecify.annotations.NullMarked;
