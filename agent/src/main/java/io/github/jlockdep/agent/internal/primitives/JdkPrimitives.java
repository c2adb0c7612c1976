package io.github.jlockdep.agent.internal.primitives;

import static io.github.jlockdep.agent.internal.primitives.Advice.acquires;
import static io.github.jlockdep.agent.internal.primitives.Advice.after;
import static io.github.jlockdep.agent.internal.primitives.Advice.around;
import static io.github.jlockdep.agent.internal.primitives.Advice.before;
import static io.github.jlockdep.agent.internal.primitives.Advice.limitedBy;
import static io.github.jlockdep.agent.internal.primitives.Advice.releases;
import static io.github.jlockdep.agent.internal.primitives.Argument.RESULT;
import static io.github.jlockdep.agent.internal.primitives.Argument.THIS;
import static io.github.jlockdep.agent.internal.primitives.Argument.constant;
import static io.github.jlockdep.agent.internal.primitives.Argument.field;
import static io.github.jlockdep.agent.internal.primitives.Argument.parameter;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.AWAITS;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.AWAITS_SIGNAL;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.AWAITS_TERMINATION;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.COMPLETED;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.ENDS_ONLY_TASK;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.GIVES;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.SEEN_DONE;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.STAGE_COMBINES;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.STAGE_MADE;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.TASK_MADE;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.TASK_QUEUED;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.TASK_RETURNS;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.TASK_RUNS;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.THREAD_RUNS;
import static io.github.jlockdep.agent.internal.primitives.WaitEvent.WORKS_FOR;

import io.github.jlockdep.core.internal.naming.WaitNode.Sort;
import io.github.jlockdep.core.internal.validator.declared.Subject;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import java.util.ArrayList;
import java.util.List;

/**
 * The table: each class of the JDK that jlockdep knows, its methods, and what each stands for.
 *
 * <p>The hooks go inside these methods, where they see every call, be it through an interface, a
 * subclass, a method reference or reflection. A method's advice is listed outermost first.
 * Monitors, {@code wait} and {@code notify} have no code to weave, so the scan hooks their users
 * instead. {@link JdkResources} is the second half of the table.
 */
final class JdkPrimitives {
  static final String CONCURRENT = "java/util/concurrent/";
  static final String LOCKS = CONCURRENT + "locks/";

  private static final String TERMINATION = "the termination of pool ";

  private static final Argument SYNC = field("sync");
  private static final Argument OUTER = field("this$0");

  private static final Advice RUNS_TASK = around(TASK_RUNS.of(THIS), TASK_RETURNS.of(THIS));

  private static final Advice AWAITS_IF_ENDLESS = before(AWAITS.ifEndless(THIS, Argument.NULL));

  private final List<Primitive> entries = new ArrayList<>();

  private JdkPrimitives() {}

  static List<Primitive> describe() {
    JdkPrimitives table = new JdkPrimitives();
    table.reentrantLocks();
    table.stampedLock();
    table.conditions();
    table.synchronizers();
    JdkResources.describe(table);
    table.threads();
    table.tasks();
    table.pools();
    table.completableFuture();
    table.classesThatLockInside();
    table.blockingCalls();
    table.classLoading();
    table.shutdownAndCleanup();
    return List.copyOf(table.entries);
  }

  private void reentrantLocks() {
    lock(type(LOCKS + "ReentrantLock", InstanceKind.LOCK), THIS, LockFlags.OWNED)
        .on("newCondition()", CallRole.MAKES_CONDITION);
    type(LOCKS + "ReentrantReadWriteLock", InstanceKind.LOCK)
        .on("readLock()", CallRole.RETURNS_VIEW)
        .on("writeLock()", CallRole.RETURNS_VIEW);
    lock(type(LOCKS + "ReentrantReadWriteLock$WriteLock"), SYNC, LockFlags.READ_WRITE)
        .on("newCondition()", CallRole.MAKES_CONDITION)
        .viewOf(SYNC.field(), LockFlags.READ_WRITE, Subject.EXCLUSIVE);
    lock(
            type(LOCKS + "ReentrantReadWriteLock$ReadLock"),
            SYNC,
            LockFlags.READ_WRITE | LockFlags.SHARED)
        .viewOf(SYNC.field(), LockFlags.READ_WRITE, Subject.SHARED);
  }

  /** The methods of the interface {@code Lock}. */
  private static Primitive lock(Primitive type, Argument holder, int flags) {
    Advice blocks = acquires(SYNC, holder, flags, null);
    Advice tries = acquires(SYNC, holder, flags | LockFlags.TRY, Hook.TRIED);
    Advice triesForAWhile =
        acquires(SYNC, holder, flags | LockFlags.TRY | LockFlags.TIMED, Hook.TRIED);
    return type.on("lock()", CallRole.ACQUIRES, blocks)
        .on("lockInterruptibly()", CallRole.ACQUIRES, blocks)
        .on("tryLock()", CallRole.ACQUIRES, tries)
        .on("tryLock(long, TimeUnit)", CallRole.ACQUIRES, limitedBy(0), triesForAWhile)
        .on("unlock()", CallRole.RELEASES, releases(SYNC, holder, flags));
  }

  private void stampedLock() {
    int write = LockFlags.STAMPED;
    int read = LockFlags.STAMPED | LockFlags.SHARED;
    int timed = LockFlags.TRY | LockFlags.TIMED;
    Advice converts = after(Hook.CONVERTED.with(RESULT, THIS, parameter(0)));
    type(LOCKS + "StampedLock", InstanceKind.LOCK)
        .on("writeLock()", CallRole.ACQUIRES, takesStamp(write))
        .on("writeLockInterruptibly()", CallRole.ACQUIRES, takesStamp(write))
        .on("tryWriteLock()", CallRole.ACQUIRES, takesStamp(write | LockFlags.TRY))
        .on(
            "tryWriteLock(long, TimeUnit)",
            CallRole.ACQUIRES,
            limitedBy(0),
            takesStamp(write | timed))
        .on("unlockWrite(long)", CallRole.RELEASES, releases(THIS, THIS, write))
        .on("unstampedUnlockWrite()", releases(THIS, THIS, write))
        .on("tryUnlockWrite()", CallRole.MAY_RELEASE, releasesIfTrue(write))
        .on("readLock()", CallRole.ACQUIRES, takesStamp(read))
        .on("readLockInterruptibly()", CallRole.ACQUIRES, takesStamp(read))
        .on("tryReadLock()", CallRole.ACQUIRES, takesStamp(read | LockFlags.TRY))
        .on(
            "tryReadLock(long, TimeUnit)",
            CallRole.ACQUIRES,
            limitedBy(0),
            takesStamp(read | timed))
        .on("unlockRead(long)", CallRole.RELEASES, releases(THIS, THIS, read))
        .on("unstampedUnlockRead()", releases(THIS, THIS, read))
        .on("tryUnlockRead()", CallRole.MAY_RELEASE, releasesIfTrue(read))
        .on("unlock(long)", CallRole.RELEASES) // It calls unlockRead or unlockWrite.
        .on("tryConvertToWriteLock(long)", converts)
        .on("tryConvertToReadLock(long)", converts)
        .on("tryConvertToOptimisticRead(long)", converts)
        .on("asReadLock()", CallRole.RETURNS_VIEW)
        .on("asWriteLock()", CallRole.RETURNS_VIEW);
    type(LOCKS + "StampedLock$ReadLockView")
        .viewOf(OUTER.field(), LockFlags.STAMPED, Subject.SHARED);
    type(LOCKS + "StampedLock$WriteLockView")
        .viewOf(OUTER.field(), LockFlags.STAMPED, Subject.EXCLUSIVE);
    type(LOCKS + "StampedLock$ReadWriteLockView")
        .viewOf(OUTER.field(), LockFlags.STAMPED, Subject.EITHER);
  }

  private static Advice takesStamp(int flags) {
    return acquires(
        THIS, THIS, flags, LockFlags.has(flags, LockFlags.TRY) ? Hook.TRIED_STAMP : null);
  }

  private static Advice releasesIfTrue(int flags) {
    return after(Hook.UNLOCKED_IF.with(RESULT, THIS, constant(flags)));
  }

  private void conditions() {
    Advice awaits = before(AWAITS_SIGNAL.of(THIS, OUTER));
    Advice signals = before(GIVES.of(THIS, OUTER));
    Advice untimed = around(Hook.AWAITING.with(OUTER, constant(false)), Hook.AWOKE.with());
    Advice timed = around(Hook.AWAITING.with(OUTER, constant(true)), Hook.AWOKE.with());
    for (String outer : List.of("AbstractQueuedSynchronizer", "AbstractQueuedLongSynchronizer")) {
      type(LOCKS + outer + "$ConditionObject")
          .awaitedAs(Sort.SIGNAL, "a signal on condition ")
          .on("await()", CallRole.AWAITS, awaits, untimed)
          .on("awaitUninterruptibly()", CallRole.AWAITS, awaits, untimed)
          .on(
              "await(long, TimeUnit)",
              CallRole.AWAITS,
              limitedBy(0),
              before(AWAITS_SIGNAL.ifEndless(THIS, OUTER)),
              timed)
          .on("awaitNanos(long)", CallRole.AWAITS, timed)
          .on("awaitUntil(Date)", CallRole.AWAITS, timed)
          .on("signal()", CallRole.SIGNALS, signals)
          .on("signalAll()", CallRole.SIGNALS, signals);
    }
  }

  private void synchronizers() {
    type(CONCURRENT + "CountDownLatch")
        .awaitedAs(Sort.LATCH, "the opening of latch ")
        .onlyIfNew()
        .on("await()", before(AWAITS.of(THIS)), after(SEEN_DONE.of(THIS)))
        .on("await(long, TimeUnit)", limitedBy(0), AWAITS_IF_ENDLESS, after(SEEN_DONE.ifTrue(THIS)))
        .on("countDown()", before(GIVES.of(THIS)), after(Hook.COUNTED_DOWN.with(THIS)));
  }

  /** A join waits on a monitor or parks, and so needs no hook that says that it blocks. */
  private void threads() {
    Advice starts = before(Hook.THREAD_STARTS.with(THIS));
    Advice ends = after(Hook.THREAD_ENDS.with());
    Advice sleeps = before(Hook.SLEEPING.with());
    type("java/lang/Thread")
        .on("start()", starts)
        .on("exit()", ends)
        .on("dispatchUncaughtException(Throwable)", before(Hook.THREAD_FAILED.with(THIS)))
        .on(
            "join(long)",
            before(Hook.JOINS.with(THIS, parameter(0))),
            after(Hook.JOINED.with(THIS, parameter(0))))
        .on("sleep(long)", sleeps) // Native before JDK 19, where its callers get the hook.
        .on("sleep(long, int)", sleeps)
        .since(19)
        .on("sleep(Duration)", sleeps)
        .on("start(ThreadContainer)", starts);
    type("java/lang/VirtualThread")
        .since(19)
        .on("start(ThreadContainer)", starts)
        .on("run(Runnable)", before(THREAD_RUNS.of(parameter(0))), ends);
  }

  private void tasks() {
    Advice made = after(TASK_MADE.of(THIS, parameter(0)));
    future(type(CONCURRENT + "FutureTask"))
        .on("<init>(Callable)", made)
        .on("<init>(Runnable, Object)", made)
        .on("run()", RUNS_TASK)
        .on("finishCompletion()", before(COMPLETED.of(THIS)));
    future(type(CONCURRENT + "ForkJoinTask"))
        .on("join()", before(AWAITS.of(THIS)), after(SEEN_DONE.of(THIS)))
        .on("doExec()", around(Hook.TASK_STARTS.with(THIS), Hook.TASK_ENDS.with()), RUNS_TASK);
  }

  private void pools() {
    Primitive service =
        type(CONCURRENT + "ExecutorService")
            .on("awaitTermination(long, TimeUnit)", CallRole.SIGNALS)
            .since(19)
            .on("close()", CallRole.SIGNALS); // It awaits termination for a day at a time.
    type(CONCURRENT + "ScheduledExecutorService").implementing(service);
    // The scan also hooks the call of each task in runWorker.
    pool(type(CONCURRENT + "ThreadPoolExecutor", InstanceKind.LOCKS_INSIDE), service)
        .on("runWorker(ThreadPoolExecutor$Worker)", before(WORKS_FOR.of(THIS)))
        .on(
            "execute(Runnable)",
            before(Hook.TASK_QUEUED.with(parameter(0), THIS, field("workQueue"))));
    type(CONCURRENT + "ScheduledThreadPoolExecutor", InstanceKind.LOCKS_INSIDE)
        .awaitedAs(Sort.LATCH, TERMINATION)
        .implementing(service)
        .on("delayedExecute(RunnableScheduledFuture)", before(TASK_QUEUED.of(parameter(0), THIS)));
    type(CONCURRENT + "Executors$DelegatedExecutorService").delegatesTo("e");
    pool(type(CONCURRENT + "ForkJoinPool"), service)
        .since(19)
        .on("close()", Advice.WAIT, before(AWAITS_TERMINATION.of(THIS)), after(SEEN_DONE.of(THIS)));
    type(CONCURRENT + "ForkJoinWorkerThread").on("run()", before(WORKS_FOR.of(field("pool"))));
    pool(type(CONCURRENT + "ThreadPerTaskExecutor").since(19), service)
        .on("taskComplete(Thread)", before(ENDS_ONLY_TASK.of(THIS)));
  }

  private static Primitive pool(Primitive type, Primitive service) {
    return type.awaitedAs(Sort.LATCH, TERMINATION)
        .implementing(service)
        .on(
            "awaitTermination(long, TimeUnit)",
            limitedBy(0),
            before(AWAITS_TERMINATION.ifEndless(THIS, Argument.NULL)),
            after(SEEN_DONE.ifTrue(THIS)))
        .on("isTerminated()", after(SEEN_DONE.ifTrue(THIS)));
  }

  /** The methods of the interface {@code Future}. */
  private static Primitive future(Primitive type) {
    return type.on("get()", before(AWAITS.of(THIS)), after(SEEN_DONE.of(THIS)))
        .on("get(long, TimeUnit)", limitedBy(0), AWAITS_IF_ENDLESS, after(SEEN_DONE.of(THIS)))
        .on("isDone()", after(SEEN_DONE.ifTrue(THIS)));
  }

  private void completableFuture() {
    Advice done = after(SEEN_DONE.of(THIS));
    Advice stage = after(STAGE_MADE.of(RESULT, THIS));
    Advice first = after(STAGE_COMBINES.of(RESULT, THIS));
    Advice second = after(STAGE_COMBINES.of(RESULT, parameter(1)));
    future(type(CONCURRENT + "CompletableFuture"))
        .awaitedAs(Sort.SIGNAL, "the completion of future ")
        .onlyIfNew()
        .on("join()", before(AWAITS.of(THIS)), after(SEEN_DONE.of(THIS)))
        .on("complete(Object)", CallRole.SIGNALS, before(GIVES.of(THIS)), done)
        .on("completeExceptionally(Throwable)", CallRole.SIGNALS, before(GIVES.of(THIS)), done)
        .on("cancel(boolean)", done)
        .on("postComplete()", before(COMPLETED.of(THIS)))
        .on("uniApplyStage(Executor, Function)", stage)
        .on("uniComposeStage(Executor, Function)", stage)
        .on("uniExceptionallyStage(Executor, Function)", stage)
        .on("uniAcceptStage(Executor, Consumer)", stage)
        .on("uniHandleStage(Executor, BiFunction)", stage)
        .on("uniWhenCompleteStage(Executor, BiConsumer)", stage)
        .on("uniRunStage(Executor, Runnable)", stage)
        .on("biApplyStage(Executor, CompletionStage, BiFunction)", first, second)
        .on("biAcceptStage(Executor, CompletionStage, BiConsumer)", first, second)
        .on("biRunStage(Executor, CompletionStage, Runnable)", first, second)
        .on("allOf(CompletableFuture[])", after(STAGE_COMBINES.of(RESULT, parameter(0))));
    Advice made = after(TASK_MADE.of(parameter(0), parameter(1)));
    type(CONCURRENT + "CompletableFuture$AsyncSupply")
        .delegatesTo("dep")
        .on("<init>(CompletableFuture, Supplier)", made)
        .on("run()", RUNS_TASK);
    type(CONCURRENT + "CompletableFuture$AsyncRun")
        .delegatesTo("dep")
        .on("<init>(CompletableFuture, Runnable)", made)
        .on("run()", RUNS_TASK);
  }

  /** Their own locks are woven like any other code's, so all that they need is a name. */
  private void classesThatLockInside() {
    type("java/util/Hashtable", InstanceKind.LOCKING_CONTAINER);
    type("java/util/Properties", InstanceKind.LOCKING_CONTAINER);
    type("java/util/Vector", InstanceKind.LOCKING_CONTAINER);
    type("java/util/Stack", InstanceKind.LOCKING_CONTAINER);
    type(CONCURRENT + "ConcurrentHashMap", InstanceKind.LOCKING_CONTAINER);
    type(CONCURRENT + "CopyOnWriteArrayList", InstanceKind.LOCKING_CONTAINER);
    type("java/lang/StringBuffer", InstanceKind.LOCKS_INSIDE);
    type("java/io/PrintStream", InstanceKind.LOCKS_INSIDE);
    type("java/io/PrintWriter", InstanceKind.LOCKS_INSIDE);
    type("java/io/BufferedInputStream", InstanceKind.LOCKS_INSIDE);
    type("java/io/BufferedOutputStream", InstanceKind.LOCKS_INSIDE);
    type("java/io/ByteArrayOutputStream", InstanceKind.LOCKS_INSIDE);
  }

  private void blockingCalls() {
    Advice parks = before(Hook.PARKING.with());
    Advice parksOn = before(Hook.PARKING_ON.with(parameter(0)));
    Advice parked = after(Hook.PARKED.with(parameter(0)));
    type(LOCKS + "LockSupport")
        .on("park()", parks)
        .on("parkNanos(long)", parks)
        .on("parkUntil(long)", parks)
        .on("unpark(Thread)", CallRole.SIGNALS, before(Hook.UNPARKS.with(parameter(0))))
        .on("park(Object)", parksOn, before(Hook.PARKS.with(parameter(0))), parked)
        .on(
            "parkNanos(Object, long)",
            parksOn,
            before(Hook.PARKS_TIMED.with(parameter(0), parameter(1))),
            parked)
        .on("parkUntil(Object, long)", parksOn);
    // It may be a call of Object.wait.
    type("java/lang/reflect/Method")
        .on(
            "invoke(Object, Object[])",
            before(Hook.INVOKING.with(THIS, parameter(0), parameter(1))));
    // Each operation on a socket begins in one of these, before it has changed anything.
    Advice socket = before(Hook.USING_SOCKET.with());
    type("sun/nio/ch/NioSocketImpl")
        .on("beginRead()", socket)
        .on("beginWrite()", socket)
        .on("beginAccept()", socket)
        .on("beginConnect(InetAddress, int)", socket);
    Advice channel = before(Hook.USING_CHANNEL.with(parameter(0)));
    type("sun/nio/ch/SocketChannelImpl")
        .on("beginRead(boolean)", channel)
        .on("beginWrite(boolean)", channel)
        .on("beginFinishConnect(boolean)", channel)
        .on("beginConnect(boolean, SocketAddress)", channel);
    type("sun/nio/ch/ServerSocketChannelImpl").on("begin(boolean)", channel);
    type("sun/nio/ch/DatagramChannelImpl").on("beginRead(boolean, boolean)", channel);
  }

  /** The JVM itself takes the monitor of a loader that is not parallel capable. */
  private void classLoading() {
    Advice defines = around(Hook.DEFINES_CLASS.with(THIS), Hook.DEFINED_CLASS.with(THIS));
    type("java/lang/ClassLoader")
        .on("loadClass(String)", Advice.LOADS_CLASS)
        .on("defineClass(String, byte[], int, int, ProtectionDomain)", defines)
        .on("defineClass(String, ByteBuffer, ProtectionDomain)", defines);
  }

  private void shutdownAndCleanup() {
    type("java/lang/Shutdown")
        .on("exit(int)", before(Hook.EXITING.with()))
        .on("runHooks()", before(Hook.SHUTDOWN_BEGINS.with()))
        .on("halt(int)", before(Hook.HALTING.with(parameter(0))))
        .on("shutdown()", after(Hook.PROGRAM_ENDED.with()));
    // Afterwards, since both refuse to do anything once the shutdown has begun.
    type("java/lang/ApplicationShutdownHooks")
        .on("add(Thread)", after(Hook.HOOK_ADDED.with(parameter(0))))
        .on("remove(Thread)", after(Hook.HOOK_REMOVED.with(parameter(0))));
    type("java/lang/ref/Finalizer")
        .on("runFinalizer(JavaLangAccess)", before(Hook.CLEANING_UP.with()))
        .on("runFinalization()", before(Hook.AWAITING_FINALIZERS.with()));
    type("jdk/internal/ref/CleanerImpl").on("run()", before(Hook.CLEANING_UP.with()));
    type("jdk/internal/ref/Cleaner").on("clean()", before(Hook.CLEANING.with()));
    type("java/nio/Bits")
        .on("tryReserveMemory(long, long)", after(Hook.RESERVED_MEMORY.with(RESULT)));
  }

  Primitive type(String className) {
    return type(className, InstanceKind.OTHER);
  }

  Primitive type(String className, InstanceKind kind) {
    Primitive primitive = new Primitive(className, kind);
    entries.add(primitive);
    return primitive;
  }
}
