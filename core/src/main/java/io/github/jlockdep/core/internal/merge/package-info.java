/** Merges the reports of many JVMs into one result. */
@NullMarked
package io.github.jlockdep.core.internal.merge;

import org.jspecify.annotations.NullMarked;
