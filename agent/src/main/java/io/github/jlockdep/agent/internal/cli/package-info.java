/** The command line: {@code java -jar jlockdep.jar COMMAND}. */
@NullMarked
package io.github.jlockdep.agent.internal.cli;

import org.jspecify.annotations.NullMarked;
