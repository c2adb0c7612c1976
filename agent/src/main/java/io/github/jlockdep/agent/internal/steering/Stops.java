package io.github.jlockdep.agent.internal.steering;

import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.Validator;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells whether a thread that passes a {@link Stop} belongs to that stop's party. */
public final class Stops {
  /** Null unless the run is steered. */
  public static volatile @Nullable Stops current;

  private final List<Stop> all;
  private final Validator validator;
  private final Steering steering;

  /** Woven code passes the index of its stop in the list. */
  public Stops(List<Stop> all, Validator validator, Steering steering) {
    this.all = all;
    this.validator = validator;
    this.steering = steering;
  }

  /** A hook has just put the lock that the thread asks for on its stack. */
  public void asks(ThreadLocks thread, int index) {
    Party party = all.get(index).party();
    HeldLock top = thread.depth == 0 ? null : thread.top();
    if (top != null
        && top.reentries == 0
        && Arrival.isSame(top.lockClass.id, party.edge.wanted().id())
        && top.heldMode().shared() == party.edge.wantedMode().shared()
        && holdsFirst(thread, thread.depth - 1, party)
        && isAtSite(top, party)) {
      steering.arrives(new Arrival(party, thread, top.lock(), thread.depth - 1));
    }
  }

  /** The thread is about to run the stop's instruction, which may be a call on the receiver. */
  public void reaches(ThreadLocks thread, @Nullable Object receiver, int index) {
    Stop stop = all.get(index);
    Party party = stop.party();
    if (stop.place() == Stop.Place.BEFORE_FIRST_LOCK) {
      if (party.yielding == thread.id && !holdsFirst(thread, thread.depth, party)) {
        steering.yields(new Arrival(party, thread, null, 0));
      }
    } else if (!(stop.place() == Stop.Place.CALL && party.stopsInside)
        && holdsFirst(thread, thread.depth, party)
        && (receiver == null || isWanted(thread, receiver, party))) {
      steering.arrives(new Arrival(party, thread, receiver, thread.depth));
    }
  }

  private boolean isWanted(ThreadLocks thread, Object monitor, Party party) {
    return thread.indexOf(monitor) < 0
        && Arrival.isSame(
            validator.namer.classOf(monitor, monitor, Site.UNKNOWN).id, party.edge.wanted().id());
  }

  /** Nothing shows that a thread will give a signal, so there any thread at the site will do. */
  private boolean holdsFirst(ThreadLocks thread, int depth, Party party) {
    LockName first = party.edge.held().id();
    for (int i = 0; i < depth; i++) {
      HeldLock held = thread.at(i);
      if (Arrival.isSame(held.lockClass.id, first)) {
        return true;
      }
    }
    if (WaitNode.Sort.INITIALIZER.isSortOf(first)) {
      return validator.waits != null
          && validator.waits.initializers.runBy(thread).contains(first.name());
    }
    return first.origin() == Origin.WAIT && !WaitNode.Sort.RESOURCE.isSortOf(first);
  }

  /** All callers share the stop inside a lock's method. */
  private boolean isAtSite(HeldLock wanted, Party party) {
    String frame = validator.namer.sites.frame(wanted.site);
    for (Trace trace : party.traces) {
      if (frame == null || trace.frames().contains(frame)) {
        return true;
      }
    }
    return false;
  }
}
