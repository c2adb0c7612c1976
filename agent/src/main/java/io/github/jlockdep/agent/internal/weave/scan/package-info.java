/** Reads the raw bytes of a class file, and plans where its hooks belong. It writes nothing. */
@NullMarked
package io.github.jlockdep.agent.internal.weave.scan;

import org.jspecify.annotations.NullMarked;
