/** Renders a merged report as text, JSON, SARIF, HTML or DOT. */
@NullMarked
package io.github.jlockdep.core.internal.render;

import org.jspecify.annotations.NullMarked;
