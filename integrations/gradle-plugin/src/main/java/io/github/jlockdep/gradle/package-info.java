/** The block {@code jlockdep { ... }} that the Gradle plugin adds to build scripts. */
@NullMarked
package io.github.jlockdep.gradle;

import org.jspecify.annotations.NullMarked;
