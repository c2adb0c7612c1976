package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.graph.CycleSearch;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.graph.SitePair;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.SignalSite;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import io.github.jlockdep.core.internal.validator.order.Witness;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The search for cycles through waits, and the rules that tell which of them cannot be told from
 * correct code. A strict search returns only cycles that no rule excuses.
 */
final class WaitCycles extends CycleSearch<Witness> {
  /** Each further thread that a hang needs makes it less likely that all can meet. */
  private static final int LONGEST = 6;

  private final Namer namer;
  private final Suppressions rules;
  private final boolean strict;
  private boolean needsNewEdge;

  WaitCycles(Namer namer, Suppressions rules, boolean strict, int steps) {
    super(true, steps);
    this.namer = namer;
    this.rules = rules;
    this.strict = strict;
  }

  @Override
  protected boolean admits(Witness edge) {
    return !edge.dependency.from.id.jdkPrivate() && !edge.dependency.to.id.jdkPrivate();
  }

  @Override
  protected boolean accepts(List<Witness> ring) {
    return hasWait(ring)
        && (!strict || excuse(namer, ring) == null)
        && (!needsNewEdge || hasNewEdge(ring));
  }

  /** Like {@link #through}, for a cycle that the baseline does not accept. */
  @Nullable List<Witness> throughNewEdge(Witness first) {
    needsNewEdge = true;
    return through(first);
  }

  private boolean hasNewEdge(List<Witness> ring) {
    for (Witness edge : ring) {
      if (!rules.acceptsEdge(edge.dependency.id(), Severity.WARNING)) {
        return true;
      }
    }
    return false;
  }

  static boolean hasWait(List<Witness> ring) {
    for (Witness edge : ring) {
      if (edge.dependency.isWait()) {
        return true;
      }
    }
    return false;
  }

  /** Why the cycle is only a note, or null if it is a warning. */
  static @Nullable String excuse(Namer namer, List<Witness> ring) {
    if (ring.size() > LONGEST) {
      return "the cycle needs too many threads to be told from correct code";
    }
    int locks = 0;
    int shared = 0;
    List<String> initializers = new ArrayList<>();
    for (int i = 0; i < ring.size(); i++) {
      Witness arriving = ring.get(i);
      Witness leaving = ring.get((i + 1) % ring.size());
      if (!(arriving.to.get() instanceof WaitNode node)) {
        locks += isWorker(arriving.dependency.to) ? 0 : 1;
      } else if (node.sort == WaitNode.Sort.BARRIER && !meetsParty(node, arriving, leaving)) {
        return "no other party of the same round needed " + leaving.dependency.to;
      } else if (node.sort == WaitNode.Sort.SIGNAL
          && hasOtherProvider(namer, node, arriving, leaving)) {
        return "other code gives "
            + arriving.dependency.to
            + " without needing "
            + leaving.dependency.to;
      } else if (node.sort == WaitNode.Sort.INITIALIZER) {
        if (node.ranAtStartUp) {
          return "the main thread ran " + arriving.dependency.to + " as part of start-up";
        }
        initializers.add(node.className);
      } else {
        shared++;
      }
    }
    if (initializers.size() == ring.size() && entrances(namer, initializers) < 2) {
      return "no loaded code lets a second thread begin with another class of the cycle";
    }
    return locks == 0 && initializers.isEmpty() && shared > 0
        ? "the threads or tasks that wait for each other need not be the same ones"
        : null;
  }

  private static boolean isWorker(LockClass node) {
    return node.isWait() && node.id.type().equalsIgnoreCase(WaitNode.Sort.POOL.name());
  }

  /** The barrier itself keeps apart what the parties do in different rounds. */
  private static boolean meetsParty(WaitNode node, Witness wait, Witness need) {
    for (SignalSite party : node.signalSites) {
      if (party.everNeeded.contains(need.dependency.to)
          && party.met.contains(SitePair.wanted(wait.sites))) {
        return true;
      }
    }
    return false;
  }

  private static int entrances(Namer namer, List<String> classes) {
    int count = 0;
    for (String name : classes) {
      count += namer.domains.isReachable(name, classes) ? 1 : 0;
    }
    return count;
  }

  /**
   * Any one signal ends the wait, so all code that keeps giving it must need the lock. A signal
   * from the waiter's own method may be for others, as when a producer wakes the consumer. Threads
   * of the waiter's own kind take the lock for the same reasons as the waiter, so they count only
   * if they never signal without it.
   */
  private static boolean hasOtherProvider(Namer namer, WaitNode node, Witness wait, Witness need) {
    Site waitSite = namer.sites.get(SitePair.wanted(wait.sites));
    boolean needed = false;
    for (SignalSite signalSite : node.signalSites) {
      Site site = namer.sites.get(signalSite.site);
      boolean ownMethod =
          site != null
              && waitSite != null
              && site.method.equals(waitSite.method)
              && site.className.equals(waitSite.className);
      boolean needs =
          (ownMethod || (!node.countsPeers && signalSite.roles.contains(wait.role)))
              ? signalSite.alwaysNeeded.contains(need.to)
              : signalSite.everNeeded.contains(need.dependency.to);
      if (!needs && signalSite.recurs) {
        return true;
      }
      needed |= needs && !ownMethod;
    }
    return !needed;
  }
}
