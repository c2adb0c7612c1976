/** Users' text, such as names and stack frames: takes it apart, and escapes it for every output. */
@NullMarked
package io.github.jlockdep.core.internal.text;

import org.jspecify.annotations.NullMarked;
