/** What a watched JVM shows of itself while it runs, like the kernel's {@code /proc/lockdep*}. */
@NullMarked
package io.github.jlockdep.agent.internal.live;

import org.jspecify.annotations.NullMarked;
