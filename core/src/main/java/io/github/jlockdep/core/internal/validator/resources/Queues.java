package io.github.jlockdep.core.internal.validator.resources;

import io.github.jlockdep.core.internal.graph.SitePair;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Awaitable;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.WaitNamer;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import io.github.jlockdep.core.internal.validator.waits.Signals;
import org.jspecify.annotations.Nullable;

/**
 * Blocking queues. A {@code take} waits for an item, which any producer gives; a {@code put} into a
 * bounded queue waits for room, which any consumer gives.
 */
public final class Queues {
  /** As a capacity. */
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  /** As a capacity: each item waits for its consumer. */
  public static final int HAND_OFF = 0;

  /**
   * A thread that keeps using one queue mostly needs the same locks, so few calls are looked at.
   */
  private static final int ALWAYS_LOOKED_AT = 256;

  private static final int LATER_ONE_IN = 64;
  private static final ThreadSlot<User> USER = new ThreadSlot<>();

  /** Who uses one bounded queue. Races only delay what it shows. */
  private static final class Traffic {
    boolean hadItem;
    long consumer;
    boolean severalConsumers;

    /** Whether a thread other than the consumer has added an item since that one began. */
    boolean otherProducer;

    /** Where the consumer put into the queue. */
    @Nullable Trace ownPut;

    int ownPutSite;
    boolean reported;
  }

  /** The queue that a thread last added to, or took from. */
  private static final class End {
    @Nullable Awaitable queue;
    int calls;

    /** Its first site stands for all: a thread that is held up on the way to one reaches none. */
    int site;

    /** When the thread last came to the other end of a queue, or 0 if that is not known. */
    int since;

    @Nullable Awaitable sinceOn;
  }

  private static final class User {
    final End tail = new End();
    final End head = new End();

    /** The queue whose size the thread last looked at, and the key of its locks then. */
    @Nullable Awaitable measured;

    long measuredUnder;
  }

  private final Signals signals;
  private final WaitNamer names;
  private final GraphLock graphLock;

  Queues(Signals signals, WaitNamer names, GraphLock graphLock) {
    this.signals = signals;
    this.names = names;
    this.graphLock = graphLock;
  }

  /** The thread is about to add an item, and waits for room if {@code blocks}. */
  public void adds(ThreadLocks thread, Object queue, int capacity, boolean blocks, int site) {
    User user = userOf(thread);
    Awaitable known = use(user.tail, queue, site);
    if (known == null) {
      return;
    }
    if (capacity != UNBOUNDED) {
      Traffic traffic = trafficOf(known);
      // A queue that only ever gets one item, such as a reply, is never full.
      if (blocks && (traffic.hadItem || capacity == HAND_OFF)) {
        awaitsRoom(thread, user, known, queue, site);
      }
      noteProducer(thread, known, queue, traffic);
    }
    if (isLookedAt(user.tail)) {
      gives(thread, user.tail, user.head, known, known.node);
    }
    passes(thread, user.head, known, blocks && capacity != UNBOUNDED);
  }

  /** The thread is about to remove an item, and waits for one if {@code blocks}. */
  public void removes(ThreadLocks thread, Object queue, int capacity, boolean blocks, int site) {
    boolean waits = blocks && signals.blocksOthers(thread);

    User user = userOf(thread);
    Awaitable known = use(user.head, queue, site);
    if (known == null) {
      return;
    }
    // A thread that fills the queue itself may well know that there is an item.
    boolean ownItem = user.tail.queue == known && capacity != HAND_OFF;
    if (waits && !ownItem && !wasMeasured(thread, user, known)) {
      CurrentWait.begins(signals, thread, known.node, site);
    }
    if (capacity != UNBOUNDED && isLookedAt(user.head)) {
      Traffic traffic = trafficOf(known);
      if (traffic.consumer != thread.id && !traffic.severalConsumers) {
        traffic.severalConsumers = traffic.consumer != 0;
        traffic.consumer = thread.id;
      }
      gives(thread, user.head, user.tail, known, names.ofRoom(queue, known.node));
    }
    passes(thread, user.tail, known, blocks);
  }

  /** A thread that looks first, under the same locks, is taken to know that it will not wait. */
  public void measures(ThreadLocks thread, Object queue) {
    Awaitable known = thread.depth == 0 ? null : names.find(queue);
    if (known != null) {
      User user = userOf(thread);
      user.measured = known;
      user.measuredUnder = thread.keyBelow(thread.depth);
    }
  }

  private void awaitsRoom(ThreadLocks thread, User user, Awaitable known, Object queue, int site) {
    if (signals.blocksOthers(thread) && !wasMeasured(thread, user, known)) {
      CurrentWait.begins(signals, thread, names.ofRoom(queue, known.node), site);
    }
    Traffic traffic = trafficOf(known);
    if (traffic.consumer == thread.id && !traffic.severalConsumers && traffic.ownPut == null) {
      new SlowPath(graphLock) {
        @Override
        protected void run(ThreadEvent event) {
          traffic.ownPutSite = site;
          traffic.ownPut = event.trace(Site.UNKNOWN);
        }
      }.enter(thread, 0, false);
    }
  }

  /**
   * Putting back what it took cannot block the consumer, unless others fill the queue meanwhile.
   */
  private void noteProducer(ThreadLocks thread, Awaitable known, Object queue, Traffic traffic) {
    if (!traffic.hadItem) {
      traffic.hadItem = true;
    }
    if (!traffic.otherProducer && traffic.consumer != 0 && traffic.consumer != thread.id) {
      traffic.otherProducer = true;
    }
    Trace ownPut = traffic.ownPut;
    if (ownPut != null && traffic.otherProducer && !traffic.severalConsumers && !traffic.reported) {
      traffic.reported = true;
      WaitNode room = names.ofRoom(queue, known.node);
      new SlowPath(graphLock) {
        @Override
        protected void run(ThreadEvent event) {
          signals.waitsForItself(
              event,
              room,
              SitePair.of(Site.UNKNOWN, traffic.ownPutSite),
              ownPut,
              Severity.WARNING,
              "the only thread that takes from the queue also puts into it, and other threads can fill it first");
        }
      }.enter(thread, 0, false);
    }
  }

  /**
   * A thread that uses both ends, as with a pool of objects, owes an item only once it has taken
   * one. What it needed before that keeps nobody waiting.
   */
  private void gives(ThreadLocks thread, End end, End other, Awaitable queue, WaitNode node) {
    int since = other.queue != queue ? queue.born : end.sinceOn == queue ? end.since : 0;
    if (since != 0) {
      if (!node.countsPeers) {
        node.countsPeers = true;
      }
      signals.gives(thread, node, end.site, since, 0);
    }
  }

  /** The thread has come to one end. This tells the other end, if that may come to ask. */
  private void passes(ThreadLocks thread, End other, Awaitable queue, boolean blocks) {
    if (other.queue == queue || (blocks && thread.depth > 0)) {
      other.since = queue.node.spend() ? names.markTime() : 0;
      other.sinceOn = queue;
    }
  }

  private static boolean wasMeasured(ThreadLocks thread, User user, Awaitable queue) {
    return user.measured == queue && user.measuredUnder == thread.keyBelow(thread.depth);
  }

  private static boolean isLookedAt(End end) {
    if (++end.calls == ALWAYS_LOOKED_AT + LATER_ONE_IN) {
      end.calls = ALWAYS_LOOKED_AT;
    }
    return end.calls <= ALWAYS_LOOKED_AT;
  }

  private @Nullable Awaitable use(End end, Object queue, int site) {
    Awaitable known = end.queue;
    if (known == null || !known.refersTo(queue)) {
      known = names.find(queue);
      if (known != null) {
        end.queue = known;
        end.calls = 0;
        end.site = site;
      }
    }
    return known;
  }

  private static Traffic trafficOf(Awaitable queue) {
    if (queue.state instanceof Traffic known) {
      return known;
    }
    Traffic fresh = new Traffic();
    queue.state = fresh;
    return fresh;
  }

  private static User userOf(ThreadLocks thread) {
    User known = USER.find(thread);
    return known != null ? known : USER.put(thread, new User());
  }
}
