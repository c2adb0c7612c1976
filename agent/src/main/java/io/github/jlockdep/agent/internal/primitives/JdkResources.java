package io.github.jlockdep.agent.internal.primitives;

import static io.github.jlockdep.agent.internal.primitives.Advice.WAIT;
import static io.github.jlockdep.agent.internal.primitives.Advice.after;
import static io.github.jlockdep.agent.internal.primitives.Advice.before;
import static io.github.jlockdep.agent.internal.primitives.Advice.limitedBy;
import static io.github.jlockdep.agent.internal.primitives.Argument.RESULT;
import static io.github.jlockdep.agent.internal.primitives.Argument.THIS;
import static io.github.jlockdep.agent.internal.primitives.Argument.constant;
import static io.github.jlockdep.agent.internal.primitives.Argument.field;
import static io.github.jlockdep.agent.internal.primitives.Argument.parameter;
import static io.github.jlockdep.agent.internal.primitives.CallRole.SIGNALS;
import static io.github.jlockdep.agent.internal.primitives.JdkPrimitives.CONCURRENT;
import static io.github.jlockdep.agent.internal.primitives.JdkPrimitives.LOCKS;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.ARRIVES;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.ARRIVES_AND_AWAITS;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.AWAITS_PARTIES;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.MEASURES;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.OFFERS;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.POLLS;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.PUTS;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.TAKES;

import io.github.jlockdep.core.internal.naming.WaitNode.Sort;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.resources.Queues;
import java.util.List;

/** The second half of {@link JdkPrimitives}: semaphores, synchronizers, barriers and queues. */
final class JdkResources {
  private static final Argument SYNC = field("sync");
  private static final Argument ONE = constant(1);
  private static final int TIMED = LockFlags.TRY | LockFlags.TIMED;

  private final JdkPrimitives table;

  private JdkResources(JdkPrimitives table) {
    this.table = table;
  }

  static void describe(JdkPrimitives table) {
    JdkResources half = new JdkResources(table);
    half.semaphore();
    half.queuedSynchronizer("AbstractQueuedSynchronizer", "int", parameter(0));
    half.queuedSynchronizer("AbstractQueuedLongSynchronizer", "long", ONE);
    table
        .type(LOCKS + "AbstractOwnableSynchronizer", InstanceKind.LOCK)
        .subclassed()
        .on("setExclusiveOwnerThread(Thread)", CallRole.SETS_OWNER);
    half.barriers();
    half.queues();
  }

  private void semaphore() {
    Argument many = parameter(0);
    Advice resizes = before(Hook.RESIZES.with(THIS, SYNC));
    table
        .type(CONCURRENT + "Semaphore", InstanceKind.LOCK)
        .delegatesTo(SYNC.field())
        .subclassed()
        .on("acquire()", CallRole.ACQUIRES, WAIT, asksPermits(ONE, 0))
        .on("acquire(int)", CallRole.ACQUIRES, WAIT, asksPermits(many, 0))
        .on("acquireUninterruptibly()", CallRole.ACQUIRES, WAIT, asksPermits(ONE, 0))
        .on("acquireUninterruptibly(int)", CallRole.ACQUIRES, WAIT, asksPermits(many, 0))
        .on("tryAcquire()", CallRole.ACQUIRES, asksPermits(ONE, LockFlags.TRY))
        .on("tryAcquire(int)", CallRole.ACQUIRES, asksPermits(many, LockFlags.TRY))
        .on("tryAcquire(long, TimeUnit)", CallRole.ACQUIRES, limitedBy(0), asksPermits(ONE, TIMED))
        .on(
            "tryAcquire(int, long, TimeUnit)",
            CallRole.ACQUIRES,
            limitedBy(1),
            asksPermits(many, TIMED))
        .on("release()", CallRole.RELEASES_OR_SIGNALS, releasesPermits(ONE))
        .on("release(int)", CallRole.RELEASES_OR_SIGNALS, releasesPermits(many))
        .on("drainPermits()", resizes)
        .on("reducePermits(int)", resizes);
  }

  private static Advice asksPermits(Argument count, int flags) {
    return new Advice(
        Hook.ASKS_PERMITS.with(THIS, SYNC, count, constant(flags)),
        flags == 0 ? null : Hook.TRIED_PERMITS.with(RESULT, THIS),
        Hook.TRIED_PERMITS.with(constant(false), THIS));
  }

  private static Advice releasesPermits(Argument count) {
    return before(Hook.RELEASES_PERMITS.with(THIS, SYNC, count));
  }

  /** The hooks pass over the JDK's own subclasses. */
  private void queuedSynchronizer(String name, String number, Argument count) {
    String one = "(" + number + ")";
    String timed = "(" + number + ", long)";
    int shared = LockFlags.SHARED;
    table
        .type(LOCKS + name, InstanceKind.LOCK)
        .subclassed()
        .on("acquire" + one, CallRole.AWAITS, asks(count, 0))
        .on("acquireInterruptibly" + one, CallRole.AWAITS, asks(count, 0))
        .on("tryAcquireNanos" + timed, CallRole.AWAITS, asks(count, TIMED))
        .on("release" + one, after(Hook.FREED.with(RESULT, THIS)))
        .on("acquireShared" + one, CallRole.AWAITS, asks(count, shared))
        .on("acquireSharedInterruptibly" + one, CallRole.AWAITS, asks(count, shared))
        .on("tryAcquireSharedNanos" + timed, CallRole.AWAITS, asks(count, shared | TIMED))
        .on("releaseShared" + one, SIGNALS, before(Hook.RELEASES_SHARED.with(THIS, count)))
        .inSubclasses("tryAcquire" + one, CallRole.AWAITS, after(Hook.WON.with(RESULT, THIS)));
  }

  private static Advice asks(Argument count, int flags) {
    Argument bits = constant(flags);
    boolean timed = LockFlags.has(flags, LockFlags.TIMED);
    return new Advice(
        timed
            ? Hook.ASKS_TIMED.with(THIS, count, bits, parameter(1))
            : Hook.ASKS.with(THIS, count, bits),
        Hook.ANSWERED.with(timed ? RESULT : constant(true), THIS, bits),
        Hook.ANSWERED.with(constant(false), THIS, bits));
  }

  private void barriers() {
    Advice meets = before(ARRIVES_AND_AWAITS.of(THIS));
    Advice meetsForAWhile = before(ARRIVES_AND_AWAITS.ifEndlessElse(ARRIVES, THIS, constant(0)));
    table
        .type(CONCURRENT + "CyclicBarrier", InstanceKind.LOCKS_INSIDE)
        .awaitedAs(Sort.BARRIER, "the other parties of barrier ")
        .on("await()", SIGNALS, WAIT, meets)
        .on("await(long, TimeUnit)", SIGNALS, limitedBy(0), meetsForAWhile);
    table
        .type(CONCURRENT + "Exchanger")
        .awaitedAs(Sort.BARRIER, "a partner at exchanger ")
        .on("exchange(Object)", SIGNALS, WAIT, meets)
        .on("exchange(Object, long, TimeUnit)", SIGNALS, limitedBy(1), meetsForAWhile);
    Argument root = field("root"); // A tree of phasers advances as one.
    Advice awaits = before(AWAITS_PARTIES.of(root));
    table
        .type(CONCURRENT + "Phaser")
        .awaitedAs(Sort.BARRIER, "the other parties of phaser ")
        .on("arrive()", SIGNALS, before(ARRIVES.of(root)))
        .on("arriveAndDeregister()", SIGNALS, before(ARRIVES.of(root)))
        .on("arriveAndAwaitAdvance()", SIGNALS, WAIT, before(ARRIVES_AND_AWAITS.of(root)))
        .on("awaitAdvance(int)", SIGNALS, WAIT, awaits)
        .on("awaitAdvanceInterruptibly(int)", SIGNALS, WAIT, awaits)
        .on(
            "awaitAdvanceInterruptibly(int, long, TimeUnit)",
            SIGNALS,
            limitedBy(1),
            before(AWAITS_PARTIES.ifEndless(root, Argument.NULL)));
  }

  /** Only the methods that the others end in take hooks. */
  private void queues() {
    Primitive queue = table.type(CONCURRENT + "BlockingQueue");
    for (String method :
        List.of(
            "add(Object)",
            "offer(Object)",
            "put(Object)",
            "take()",
            "poll(long, TimeUnit)",
            "drainTo(Collection)")) {
      queue.on(method, SIGNALS);
    }
    Primitive deque = table.type(CONCURRENT + "BlockingDeque").implementing(queue);
    for (String end : List.of("First", "Last")) {
      for (String method : List.of("add", "offer", "put")) {
        deque.on(method + end + "(Object)", SIGNALS);
      }
      deque.on("take" + end + "()", SIGNALS).on("poll" + end + "(long, TimeUnit)", SIGNALS);
    }
    Primitive transfers =
        table
            .type(CONCURRENT + "TransferQueue")
            .implementing(queue)
            .on("transfer(Object)", SIGNALS)
            .on("tryTransfer(Object)", SIGNALS);

    Argument capacity = field("capacity");
    Argument bounded = ONE; // The rules only ask whether there is a bound.
    Argument unbounded = constant(Queues.UNBOUNDED);
    Argument handOff = constant(Queues.HAND_OFF);
    InstanceKind locking = InstanceKind.LOCKING_CONTAINER;
    bothEnds(queue("ArrayBlockingQueue", locking, queue, bounded), "", bounded);
    bothEnds(queue("LinkedBlockingQueue", locking, queue, capacity), "", capacity);
    Primitive linkedDeque = queue("LinkedBlockingDeque", locking, deque, capacity);
    bothEnds(bothEnds(linkedDeque, "First", capacity), "Last", capacity);
    bothEnds(queue("SynchronousQueue", InstanceKind.OTHER, queue, handOff), "", handOff);
    head(queue("PriorityBlockingQueue", locking, queue, unbounded), "", unbounded)
        .on("offer(Object)", before(OFFERS.of(THIS, Argument.NULL, unbounded)));
    head(queue("DelayQueue", locking, queue, unbounded), "", unbounded)
        .on("offer(Delayed)", before(OFFERS.of(THIS, Argument.NULL, unbounded)));
    Advice adds = before(OFFERS.of(THIS, Argument.NULL, unbounded));
    head(queue("LinkedTransferQueue", InstanceKind.OTHER, transfers, handOff), "", handOff)
        .on("add(Object)", adds)
        .on("offer(Object)", adds)
        .on("offer(Object, long, TimeUnit)", adds)
        .on("put(Object)", adds)
        .on("tryTransfer(Object)", adds)
        .on("transfer(Object)", WAIT, before(PUTS.of(THIS, Argument.NULL, handOff)))
        .on(
            "tryTransfer(Object, long, TimeUnit)",
            limitedBy(1),
            before(PUTS.ifEndlessElse(OFFERS, THIS, handOff)));
  }

  private Primitive queue(String name, InstanceKind kind, Primitive parent, Argument capacity) {
    Advice measures = before(MEASURES.ifUnderLock(THIS));
    return table
        .type(CONCURRENT + name, kind)
        .awaitedAs(Sort.SIGNAL, "an item in queue ")
        .implementing(parent)
        .on("drainTo(Collection, int)", before(POLLS.of(THIS, Argument.NULL, capacity)))
        .on("size()", measures)
        .on("peek()", measures)
        .on("remainingCapacity()", measures);
  }

  private static Primitive head(Primitive queue, String end, Argument capacity) {
    return queue
        .on("take" + end + "()", WAIT, before(TAKES.of(THIS, Argument.NULL, capacity)))
        .on("poll" + end + "()", before(POLLS.of(THIS, Argument.NULL, capacity)))
        .on(
            "poll" + end + "(long, TimeUnit)",
            limitedBy(0),
            before(TAKES.ifEndlessElse(POLLS, THIS, capacity)));
  }

  private static Primitive bothEnds(Primitive queue, String end, Argument capacity) {
    return head(queue, end, capacity)
        .on("put" + end + "(Object)", WAIT, before(PUTS.of(THIS, Argument.NULL, capacity)))
        .on("offer" + end + "(Object)", before(OFFERS.of(THIS, Argument.NULL, capacity)))
        .on(
            "offer" + end + "(Object, long, TimeUnit)",
            limitedBy(1),
            before(PUTS.ifEndlessElse(OFFERS, THIS, capacity)));
  }
}
