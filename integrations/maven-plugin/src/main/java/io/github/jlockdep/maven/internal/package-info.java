/** The goals of the Maven plugin. Their names and parameters are offered; their classes are not. */
@NullMarked
package io.github.jlockdep.maven.internal;

import org.jspecify.annotations.NullMarked;
