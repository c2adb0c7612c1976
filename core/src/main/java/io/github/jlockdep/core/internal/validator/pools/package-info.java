/**
 * Pools that the JDK does not implement: of connections behind a {@code DataSource}, and of
 * workers.
 */
@NullMarked
package io.github.jlockdep.core.internal.validator.pools;

import org.jspecify.annotations.NullMarked;
