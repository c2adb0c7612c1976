/**
 * What a build plugin does, whatever the build tool: it makes the agent's flags, merges the reports
 * of all modules, and words the result. The plugins reach {@code core} only through this package.
 */
@NullMarked
package io.github.jlockdep.plugins.internal;

import org.jspecify.annotations.NullMarked;
