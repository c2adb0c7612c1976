package io.github.jlockdep.agent.internal.steering;

import io.github.jlockdep.core.internal.support.SpinLock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Holds up each thread that arrives at its site, until the standing threads form a ring or its time
 * is up. Even then it may hang: its partner may meanwhile have run into the lock that it holds.
 */
public final class Steering {
  /** Further threads are not held up, which bounds the search for a ring. */
  private static final int MOST_STANDING = 64;

  private final SpinLock lock = new SpinLock();
  private final List<Arrival> standing = new ArrayList<>();
  private final List<Arrival> yielding = new ArrayList<>();
  private final DelayBudget budget = new DelayBudget(System.nanoTime());

  /** The latest of each set of parties. */
  private final Map<Set<Party>, Meeting> meetings = new HashMap<>();

  private volatile boolean anyStanding;
  private volatile long pauseEnds = System.nanoTime();

  /** Even while its party rests, an arrival may close a ring. */
  void arrives(Arrival arrival) {
    Party party = arrival.party;
    party.reachedBy(arrival.thread);
    if (!anyStanding && party.rests(System.nanoTime())) {
      return;
    }
    long delay;
    lock.acquire();
    try {
      delay = closesRing(arrival) ? 0 : admit(arrival, standing);
      if (delay > 0) {
        anyStanding = true;
        release(yielding);
      }
    } finally {
      lock.release();
    }
    if (delay > 0 && !holdUp(arrival, delay)) {
      party.yielding = arrival.thread.id;
    }
  }

  /** Tries the other order: the thread stays away from its first lock until another one stands. */
  void yields(Arrival arrival) {
    long delay;
    lock.acquire();
    try {
      arrival.party.yielding = 0;
      delay = standing.isEmpty() && yielding.isEmpty() ? admit(arrival, yielding) : 0;
    } finally {
      lock.release();
    }
    if (delay > 0) {
      holdUp(arrival, delay);
    }
  }

  public List<Meeting> meetings() {
    lock.acquire();
    try {
      return new ArrayList<>(meetings.values());
    } finally {
      lock.release();
    }
  }

  /** For how long no thread has been held up; negative while one is. */
  public long quietNanos() {
    lock.acquire();
    try {
      return budget.quietNanos(System.nanoTime());
    } finally {
      lock.release();
    }
  }

  /** Lets all threads go, and holds none up for that long. */
  public void pause(long nanos) {
    lock.acquire();
    try {
      pauseEnds = System.nanoTime() + nanos;
      release(standing);
      release(yielding);
    } finally {
      lock.release();
    }
  }

  /** Returns for how long the thread is to be held up, or 0. */
  private long admit(Arrival arrival, List<Arrival> among) {
    long now = System.nanoTime();
    long delay = Math.min(arrival.party.delayNanos(), budget.nanosLeft(now));
    if (delay <= 0
        || arrival.party.rests(now)
        || now - pauseEnds < 0
        || among.size() >= MOST_STANDING) {
      return 0;
    }
    among.add(arrival);
    budget.delayBegins(now);
    return delay;
  }

  private boolean closesRing(Arrival arrival) {
    List<Arrival> ring = new ArrayList<>();
    if (!leadsBack(arrival, arrival, new HashSet<>(), ring)) {
      return false;
    }
    Meeting meeting = new Meeting(new HashSet<>(), new HashSet<>());
    for (Arrival member : ring) {
      meeting.parties().add(member.party);
      meeting.threadIds().add(member.thread.id);
      member.released = true;
    }
    standing.removeAll(ring);
    meetings.put(meeting.parties(), meeting);
    return true;
  }

  /** If so, the ring has the threads on the way. */
  private boolean leadsBack(Arrival from, Arrival start, Set<Arrival> seen, List<Arrival> ring) {
    boolean found = from.needs(start);
    for (int i = 0; i < standing.size() && !found; i++) {
      Arrival next = standing.get(i);
      found = from.needs(next) && seen.add(next) && leadsBack(next, start, seen, ring);
    }
    if (found) {
      ring.add(from);
    }
    return found;
  }

  private static void release(List<Arrival> arrivals) {
    for (Arrival arrival : arrivals) {
      arrival.released = true;
    }
    arrivals.clear();
  }

  /** Tells whether it was released in time. Parking could use up a permit of the program's. */
  private boolean holdUp(Arrival arrival, long nanos) {
    long end = System.nanoTime() + nanos;
    try {
      while (!arrival.released && System.nanoTime() - end < 0) {
        Thread.sleep(1);
      }
    } catch (InterruptedException forTheProgram) {
      Thread.currentThread().interrupt();
    } finally {
      leave(arrival);
    }
    return arrival.released;
  }

  private void leave(Arrival arrival) {
    lock.acquire();
    try {
      long now = System.nanoTime();
      standing.remove(arrival);
      yielding.remove(arrival);
      anyStanding = !standing.isEmpty();
      budget.delayEnds(now);
      arrival.party.delayEnded(now);
    } finally {
      lock.release();
    }
  }
}
