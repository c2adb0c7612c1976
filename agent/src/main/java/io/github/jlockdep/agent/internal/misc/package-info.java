/**
 * A stand-in for {@code jdk.internal.misc}, which {@code javac --release} hides. The build renames
 * the package and leaves these classes out of the jar.
 */
@NullMarked
package io.github.jlockdep.agent.internal.misc;

import org.jspecify.annotations.NullMarked;
