/** What woven code calls. The build moves these classes into {@code java.lang}. */
@NullMarked
package io.github.jlockdep.agent.internal.lang;

import org.jspecify.annotations.NullMarked;
