package io.github.jlockdep.core.internal.validator.findings;

import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.graph.SitePair;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.naming.Names;

/**
 * Tells whether the fix for one finding would also fix a cycle, which then needs none of its own.
 */
final class Causes {
  private Causes() {}

  static boolean explains(Findings.Entry earlier, Findings.Entry fresh) {
    return sameCause(earlier, fresh)
        || sharesEdge(earlier, fresh)
        || waitsUnderItsLock(earlier.finding, fresh);
  }

  /**
   * Two cycles have one cause if one acquisition lies on both, and each edge of the one shares an
   * end with an edge of the other: the same lock, taken at the same site.
   */
  private static boolean sameCause(Findings.Entry earlier, Findings.Entry fresh) {
    if (earlier.edges.size() != fresh.edges.size()) {
      return false;
    }
    boolean oneAcquisition = false;
    for (int i = 0; i < fresh.edges.size(); i++) {
      boolean paired = false;
      for (int j = 0; j < earlier.edges.size(); j++) {
        Dependency.Sample ours = fresh.samples.get(i);
        Dependency.Sample theirs = earlier.samples.get(j);
        if (ours != null && theirs != null) {

          paired |=
              fresh.edges.get(i).from == earlier.edges.get(j).from
                  && SitePair.held(ours.sites()) == SitePair.held(theirs.sites());
          paired |=
              fresh.edges.get(i).to == earlier.edges.get(j).to
                  && SitePair.wanted(ours.sites()) == SitePair.wanted(theirs.sites());
          oneAcquisition |= ours.trace().frames() == theirs.trace().frames();
        }
      }
      if (!paired) {
        return false;
      }
    }
    return oneAcquisition;
  }

  /**
   * Whether both cycles run through one piece of code, on the same locks, or with at most one end
   * of another type. Breaking that edge breaks both.
   */
  private static boolean sharesEdge(Findings.Entry earlier, Findings.Entry fresh) {
    for (int i = 0; i < fresh.edges.size(); i++) {
      for (int j = 0; j < earlier.edges.size(); j++) {
        Dependency ours = fresh.edges.get(i);
        Dependency theirs = earlier.edges.get(j);
        if (ours.from.isWait() && ours.to.isWait() && ours.from == theirs.from) {
          return true; // As when one initializer makes an instance of each of its subclasses.
        }
        Dependency.Sample here = fresh.samples.get(i);
        Dependency.Sample there = earlier.samples.get(j);
        if (here != null
            && there != null
            && here.sites() == there.sites()
            && alike(ours.from, theirs.from)
            && alike(ours.to, theirs.to)
            && (sameName(ours.from, theirs.from) || sameName(ours.to, theirs.to))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the cycle waits under a lock that is already known to be held over such a wait. */
  private static boolean waitsUnderItsLock(Finding earlier, Findings.Entry fresh) {
    for (Dependency edge : fresh.edges) {
      if (earlier.kind() == Kind.INCONSISTENT_LOCK_STATE
          && edge.to.isWait()
          && earlier.locks().get(0).id() == edge.from.id) {
        return true;
      }
    }
    return false;
  }

  private static boolean sameName(LockClass left, LockClass right) {
    return left.id.stableName().equals(right.id.stableName());
  }

  private static boolean alike(LockClass left, LockClass right) {
    return left == right || (namedByType(left.id) && namedByType(right.id));
  }

  private static boolean namedByType(LockName id) {
    return (id.origin() == Origin.SITE || id.origin() == Origin.TYPE) && !Names.inJdk(id.type());
  }
}
