package io.github.jlockdep.core.internal.validator.resources;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Awaitable;
import io.github.jlockdep.core.internal.naming.WaitNamer;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.waits.Signals;
import java.util.ArrayList;
import java.util.List;

/**
 * Barriers, phasers and exchangers. A party waits for what the others of its round have needed
 * since they last arrived. A new round begins when a party comes again.
 */
public final class Barriers {
  private static final int PARTIES = 16;

  /** A thread's latest call. */
  private static final class Party {
    final long thread;
    final boolean arrives;
    int site;
    int time;
    int round;

    Party(long thread, boolean arrives, int time) {
      this.thread = thread;
      this.arrives = arrives;
      this.time = time;
    }
  }

  /** Changed under the graph's lock. */
  private static final class Rounds {
    final List<Party> parties = new ArrayList<>();
    int current = 1;
  }

  private final Signals signals;
  private final WaitNamer names;
  private final GraphLock graphLock;

  Barriers(Signals signals, WaitNamer names, GraphLock graphLock) {
    this.signals = signals;
    this.names = names;
    this.graphLock = graphLock;
  }

  /** The thread is about to arrive, to wait for the others, or both. */
  public void reaches(
      ThreadLocks thread, Object barrier, boolean arrives, boolean blocks, int site) {
    Awaitable known = names.find(barrier);
    if (known == null) {
      return;
    }
    if (known.node.spend()) {
      joinsRound(thread, known, arrives, blocks, site);
    }
    if (blocks && signals.blocksOthers(thread)) {
      CurrentWait.begins(signals, thread, known.node, site);
    }
  }

  @DontInline
  private void joinsRound(
      ThreadLocks thread, Awaitable barrier, boolean arrives, boolean blocks, int site) {
    Party party;
    graphLock.acquire();
    try {
      party = partyOf(roundsOf(barrier), thread.id, arrives, barrier.born);
    } finally {
      graphLock.release();
    }
    if (arrives) {
      // A party that waits under a lock has it already, so that lock delays nobody but its peers.
      signals.gives(thread, barrier.node, site, party.time, blocks ? thread.depth : 0);
      party.time = names.markTime();
    }
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        Rounds rounds = roundsOf(barrier);
        rounds.current += party.round == rounds.current && arrives ? 1 : 0;
        party.round = rounds.current;
        party.site = site;
        for (Party other : rounds.parties) {
          if (other.round == party.round && other.thread != party.thread) {
            meet(event, barrier.node, party, other);
            meet(event, barrier.node, other, party);
          }
        }
      }
    }.enter(thread, 0, false);
  }

  private void meet(ThreadEvent event, WaitNode node, Party giver, Party waiter) {
    if (giver.arrives) {
      signals.met(event, node, giver.site, waiter.site);
    }
  }

  private static Party partyOf(Rounds rounds, long thread, boolean arrives, int born) {
    for (Party party : rounds.parties) {
      if (party.thread == thread && party.arrives == arrives) {
        return party;
      }
    }
    if (rounds.parties.size() == PARTIES) {
      rounds.parties.remove(0);
    }
    Party party = new Party(thread, arrives, born);
    rounds.parties.add(party);
    return party;
  }

  private static Rounds roundsOf(Awaitable barrier) {
    if (barrier.state instanceof Rounds known) {
      return known;
    }
    Rounds fresh = new Rounds();
    barrier.state = fresh;
    return fresh;
  }
}
