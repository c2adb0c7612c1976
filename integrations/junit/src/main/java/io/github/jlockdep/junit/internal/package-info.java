/** Tells the agent which test is running. Not an API. */
@NullMarked
package io.github.jlockdep.junit.internal;

import org.jspecify.annotations.NullMarked;
