/** The splat: a finding as text for people. */
@NullMarked
package io.github.jlockdep.core.internal.splat;

import org.jspecify.annotations.NullMarked;
