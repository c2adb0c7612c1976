/** The report file: writing and reading its JSON Lines. */
@NullMarked
package io.github.jlockdep.core.internal.report;

import org.jspecify.annotations.NullMarked;
