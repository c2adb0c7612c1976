/** Fails the JUnit Jupiter tests that give findings. */
@NullMarked
package io.github.jlockdep.junit;

import org.jspecify.annotations.NullMarked;
