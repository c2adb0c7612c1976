/** The header of a case. The agent's tests compile this package too, so it needs only the JDK. */
@NullMarked
package io.github.jlockdep.benchmarks.header;

import org.jspecify.annotations.NullMarked;
