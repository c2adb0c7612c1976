/**
 * Stand-ins for HotSpot's own annotations, which {@code javac --release} hides. The agent's build
 * renames this package to {@code jdk.internal.vm.annotation}; elsewhere they mean nothing.
 */
@NullMarked
package io.github.jlockdep.core.internal.jit;

import org.jspecify.annotations.NullMarked;
