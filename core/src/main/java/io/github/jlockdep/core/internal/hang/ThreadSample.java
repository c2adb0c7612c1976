package io.github.jlockdep.core.internal.hang;

import io.github.jlockdep.core.internal.model.Mode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread at one moment.
 *
 * @param stack innermost first
 * @param progress a count that changes when the thread has moved, even if it came back to the same
 *     place
 * @param waits null if the thread is running, sleeping, in I/O or in a wait that will time out
 * @param holds outermost first
 */
public record ThreadSample(
    long id,
    String name,
    boolean ended,
    List<StackTraceElement> stack,
    long progress,
    @Nullable Wait waits,
    List<Hold> holds,
    @Nullable String test) {

  /**
   * A lock that the thread holds.
   *
   * @param at a frame of the method that took it, where that is known
   */
  public record Hold(Resource lock, Mode mode, @Nullable String at) {}

  public static ThreadSample ofEnded(long id, String name) {
    return new ThreadSample(id, name, true, List.of(), 0, null, List.of(), null);
  }

  List<Long> owners() {
    return waits == null ? List.of() : waits.owners();
  }
}
