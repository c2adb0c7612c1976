/** From a lock object to its lock class: sites, tags, and what is known of each Java type. */
@NullMarked
package io.github.jlockdep.core.internal.naming;

import org.jspecify.annotations.NullMarked;
