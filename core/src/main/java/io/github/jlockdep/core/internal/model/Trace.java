package io.github.jlockdep.core.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread at one moment. Frames are written as in a Java stack trace, innermost first.
 *
 * @param heldAt the frame that took the held lock of an edge, where it is known
 */
public record Trace(
    String thread, @Nullable String test, @Nullable String heldAt, List<String> frames) {}
