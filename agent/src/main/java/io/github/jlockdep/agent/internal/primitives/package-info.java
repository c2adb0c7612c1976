/**
 * The one description of the JDK's primitives, which is {@code JdkPrimitives}, and the words that
 * it is written in. It lives in the boot loader.
 */
@NullMarked
package io.github.jlockdep.agent.internal.primitives;

import org.jspecify.annotations.NullMarked;
