/** The entry points of the jar: all that the application's class loader ever loads of it. */
@NullMarked
package io.github.jlockdep.agent.internal;

import org.jspecify.annotations.NullMarked;
