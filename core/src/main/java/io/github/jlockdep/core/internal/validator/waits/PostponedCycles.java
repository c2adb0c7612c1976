package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import io.github.jlockdep.core.internal.validator.order.Witness;
import java.util.ArrayList;
import java.util.List;

/**
 * The cycles of initializers that one thread has closed while it ran them all itself. They cannot
 * hang now, and one nest of initializers can close dozens. So they are reported together when the
 * outermost initializer ends, and the splat can name each that has the same cause.
 */
final class PostponedCycles {
  private static final ThreadSlot<List<List<Witness>>> RINGS = new ThreadSlot<>();
  private static final int MOST = 256;

  private PostponedCycles() {}

  /** Tells whether the cycle was postponed. */
  static boolean add(ThreadLocks thread, List<Witness> ring) {
    boolean runsOne = false;
    for (Witness edge : ring) {
      if (!(edge.to.get() instanceof WaitNode node) || node.sort != WaitNode.Sort.INITIALIZER) {
        return false;
      }
      long runner = node.runningOn;
      if (runner != 0 && runner != thread.id) {
        return false;
      }
      runsOne |= runner != 0;
    }
    List<List<Witness>> rings = RINGS.find(thread);
    if (rings == null) {
      rings = RINGS.put(thread, new ArrayList<>());
    }
    return runsOne && rings.size() < MOST && rings.add(ring);
  }

  static boolean any(ThreadLocks thread) {
    List<List<Witness>> rings = RINGS.find(thread);
    return rings != null && !rings.isEmpty();
  }

  static List<List<Witness>> take(ThreadLocks thread) {
    List<List<Witness>> rings = RINGS.find(thread);
    RINGS.put(thread, new ArrayList<>());
    return rings == null ? List.of() : rings;
  }
}
