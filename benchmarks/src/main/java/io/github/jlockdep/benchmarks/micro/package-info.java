/** The JMH benchmarks. */
@NullMarked
package io.github.jlockdep.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
