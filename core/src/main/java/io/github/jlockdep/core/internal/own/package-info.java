/** Tells own code from libraries, and whose bug a finding is. It runs inside hooks too. */
@NullMarked
package io.github.jlockdep.core.internal.own;

import org.jspecify.annotations.NullMarked;
