/**
 * Lock classes, their dependencies and the search for strong cycles. Knows no threads and no lock
 * objects, so it serves a live JVM and merged reports alike. Nothing here is thread-safe.
 */
@NullMarked
package io.github.jlockdep.core.internal.graph;

import org.jspecify.annotations.NullMarked;
