/**
 * Raises, merges and queues findings, and holds the one lock under which all that threads share
 * changes.
 */
@NullMarked
package io.github.jlockdep.core.internal.validator.findings;

import org.jspecify.annotations.NullMarked;
