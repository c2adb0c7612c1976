/** Drivers that each print one table. Not an API. */
@NullMarked
package io.github.jlockdep.benchmarks;

import org.jspecify.annotations.NullMarked;
