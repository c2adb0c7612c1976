package io.github.jlockdep.agent.internal.primitives;

import java.util.List;

/** The static methods that woven code calls. Their comments are in the package {@code lang}. */
public enum Hook {
  ENTER(Owners.LOCKS, "enter", "(Ljava/lang/Object;I)V"),
  ENTERED(Owners.LOCKS, "entered", "(Ljava/lang/Object;I)V"),
  LEAF(Owners.LOCKS, "leaf", "(Ljava/lang/Object;I)V"),
  BUFFER_LEAF(Owners.LOCKS, "bufferLeaf", "(Ljava/lang/Object;I)V"),
  ENTER_BIN(Owners.LOCKS, "enterBin", "(Ljava/lang/Object;Ljava/lang/Object;I)V"),
  EXIT(Owners.LOCKS, "exit", "(Ljava/lang/Object;)V"),
  WAITING(Owners.LOCKS, "waiting", "(Ljava/lang/Object;JI)V"),
  INVOKING(
      Owners.LOCKS,
      "invoking",
      "(Ljava/lang/reflect/Method;Ljava/lang/Object;[Ljava/lang/Object;)V"),
  AT(Owners.LOCKS, "at", "(I)V"),
  LOCKING(Owners.LOCKS, "locking", "(Ljava/lang/Object;Ljava/lang/Object;I)V"),
  TRIED(Owners.LOCKS, "tried", "(ZLjava/lang/Object;I)V"),
  TRIED_STAMP(Owners.LOCKS, "tried", "(JLjava/lang/Object;I)V"),
  UNLOCKED(Owners.LOCKS, "unlocked", "(Ljava/lang/Object;I)V"),
  UNLOCKED_IF(Owners.LOCKS, "unlockedIf", "(ZLjava/lang/Object;I)V"),
  UNLOCK_FAILED(
      Owners.LOCKS, "unlockFailed", "(Ljava/lang/Throwable;Ljava/lang/Object;Ljava/lang/Object;)V"),
  CONVERTED(Owners.LOCKS, "converted", "(JLjava/lang/Object;J)V"),
  AWAITING(Owners.LOCKS, "awaiting", "(Ljava/lang/Object;Z)V"),
  AWOKE(Owners.LOCKS, "awoke", "()V"),

  LOCKING_TIMED(Owners.SYNCHRONIZERS, "lockingTimed", "(Ljava/lang/Object;Ljava/lang/Object;I)V"),
  ASKS_PERMITS(Owners.SYNCHRONIZERS, "asksPermits", "(Ljava/lang/Object;Ljava/lang/Object;II)V"),
  TRIED_PERMITS(Owners.SYNCHRONIZERS, "triedPermits", "(ZLjava/lang/Object;)V"),
  RELEASES_PERMITS(
      Owners.SYNCHRONIZERS, "releasesPermits", "(Ljava/lang/Object;Ljava/lang/Object;I)V"),
  RESIZES(Owners.SYNCHRONIZERS, "resizes", "(Ljava/lang/Object;Ljava/lang/Object;)V"),
  ASKS(Owners.SYNCHRONIZERS, "asks", "(Ljava/lang/Object;II)V"),
  ASKS_BY_FAST_PATH(Owners.SYNCHRONIZERS, "asksByFastPath", "(Ljava/lang/Object;)V"),
  ASKS_TIMED(Owners.SYNCHRONIZERS, "asksTimed", "(Ljava/lang/Object;IIJ)V"),
  ANSWERED(Owners.SYNCHRONIZERS, "answered", "(ZLjava/lang/Object;I)V"),
  WON(Owners.SYNCHRONIZERS, "won", "(ZLjava/lang/Object;)V"),
  OWNER_SET(Owners.SYNCHRONIZERS, "ownerSet", "(Ljava/lang/Object;Ljava/lang/Object;)V"),
  FREED(Owners.SYNCHRONIZERS, "freed", "(ZLjava/lang/Object;)V"),
  RELEASES_SHARED(Owners.SYNCHRONIZERS, "releasesShared", "(Ljava/lang/Object;I)V"),

  SEEN(Owners.LIFECYCLE, "seen", "(Ljava/lang/Object;I)V"),
  CONSTRUCTED(Owners.LIFECYCLE, "constructed", "(Ljava/lang/Object;I)V"),
  REPLACING(Owners.LIFECYCLE, "replacing", "(Ljava/lang/Object;Ljava/lang/Object;I)V"),
  CONSTRUCTOR_STARTS(Owners.LIFECYCLE, "constructorStarts", "(Ljava/lang/Object;)V"),
  CONSTRUCTOR_SHARES(Owners.LIFECYCLE, "constructorShares", "(Ljava/lang/Object;)V"),
  CONSTRUCTOR_ENDS(Owners.LIFECYCLE, "constructorEnds", "()V"),
  THREAD_STARTS(Owners.LIFECYCLE, "threadStarts", "(Ljava/lang/Thread;)V"),
  THREAD_ENDS(Owners.LIFECYCLE, "threadEnds", "()V"),
  THREAD_FAILED(Owners.LIFECYCLE, "threadFailed", "(Ljava/lang/Thread;)V"),
  TASK_STARTS(Owners.LIFECYCLE, "taskStarts", "(Ljava/lang/Object;)V"),
  TASK_ENDS(Owners.LIFECYCLE, "taskEnds", "()V"),
  TEST_STARTS(Owners.LIFECYCLE, "testStarts", "(Ljava/lang/Object;)V"),
  TEST_ENDS(Owners.LIFECYCLE, "testEnds", "()V"),
  SHUTDOWN_BEGINS(Owners.LIFECYCLE, "shutdownBegins", "()V"),
  HALTING(Owners.LIFECYCLE, "halting", "(I)I"),
  PROGRAM_ENDED(Owners.LIFECYCLE, "programEnded", "()V"),

  SLEEPING(Owners.CONTEXTS, "sleeping", "()V"),
  PARKING(Owners.CONTEXTS, "parking", "()V"),
  PARKING_ON(Owners.CONTEXTS, "parking", "(Ljava/lang/Object;)V"),
  USING_SOCKET(Owners.CONTEXTS, "usingSocket", "()V"),
  USING_CHANNEL(Owners.CONTEXTS, "usingChannel", "(Z)V"),
  HOOK_ADDED(Owners.CONTEXTS, "hookAdded", "(Ljava/lang/Thread;)V"),
  HOOK_REMOVED(Owners.CONTEXTS, "hookRemoved", "(Ljava/lang/Thread;)V"),
  EXITING(Owners.CONTEXTS, "exiting", "()V"),
  CLEANING_UP(Owners.CONTEXTS, "cleaningUp", "()V"),
  CLEANING(Owners.CONTEXTS, "cleaning", "()V"),
  AWAITING_FINALIZERS(Owners.CONTEXTS, "awaitingFinalizers", "()V"),
  RESERVED_MEMORY(Owners.CONTEXTS, "reservedMemory", "(Z)V"),

  EVENT(Owners.WAITS, "event", "(Ljava/lang/Object;Ljava/lang/Object;II)V"),
  EVENT_IF(Owners.WAITS, "eventIf", "(ZLjava/lang/Object;Ljava/lang/Object;II)V"),
  EVENT_IF_ENDLESS(Owners.WAITS, "eventIfEndless", "(Ljava/lang/Object;Ljava/lang/Object;II)V"),
  EVENT_UNDER_LOCK(Owners.WAITS, "eventUnderLock", "(Ljava/lang/Object;I)V"),
  LIMITED(Owners.WAITS, "limited", "(JLjava/util/concurrent/TimeUnit;)V"),
  RETRY_BEGINS(Owners.WAITS, "retryBegins", "()V"),
  RETRY_ENDS(Owners.WAITS, "retryEnds", "(I)V"),
  WAIT_ENDS(Owners.WAITS, "waitEnds", "()V"),
  PARKS(Owners.WAITS, "parks", "(Ljava/lang/Object;)V"),
  PARKS_TIMED(Owners.WAITS, "parks", "(Ljava/lang/Object;J)V"),
  PARKED(Owners.WAITS, "parked", "(Ljava/lang/Object;)V"),
  UNPARKS(Owners.WAITS, "unparks", "(Ljava/lang/Thread;)V"),
  JOINS(Owners.WAITS, "joins", "(Ljava/lang/Object;J)V"),
  JOINED(Owners.WAITS, "joined", "(Ljava/lang/Object;J)V"),
  COUNTED_DOWN(Owners.WAITS, "countedDown", "(Ljava/util/concurrent/CountDownLatch;)V"),
  TASK_QUEUED(
      Owners.WAITS, "taskQueued", "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)V"),
  NOTIFIES(Owners.WAITS, "notifies", "(Ljava/lang/Object;I)V"),
  INITIALIZES(Owners.WAITS, "initializes", "(Ljava/lang/Class;)V"),
  INITIALIZED(Owners.WAITS, "initialized", "(Ljava/lang/Class;)V"),
  USES(Owners.WAITS, "uses", "(Ljava/lang/Class;I)V"),
  REFLECTS(Owners.CLASSES, "reflects", "(Ljava/lang/Object;ZI)V"),
  LOADS_CLASS(Owners.CLASSES, "loadsClass", "(Ljava/lang/Object;)V"),
  LOADED_CLASS(Owners.CLASSES, "loadedClass", "(Ljava/lang/Object;)V"),
  DEFINES_CLASS(Owners.CLASSES, "definesClass", "(Ljava/lang/Object;)V"),
  DEFINED_CLASS(Owners.CLASSES, "definedClass", "(Ljava/lang/Object;)V"),

  BORROWS(Owners.POOLS, "borrows", "(Ljava/lang/Object;I)V"),
  BORROWED(Owners.POOLS, "borrowed", "(Ljava/lang/Object;Ljava/lang/Object;I)V"),
  GIVES_BACK(Owners.POOLS, "givesBack", "(Ljava/lang/Object;)V"),
  CALLS_TASK(Owners.POOLS, "callsTask", "(I)V"),
  CALLED_TASK(Owners.POOLS, "calledTask", "(I)V");

  /** The hooks' classes, by the names that they have in the jar. */
  public static final class Owners {
    public static final String LOCKS = "java/lang/JLockdepHooks";
    static final String LIFECYCLE = "java/lang/JLockdepLifecycle";
    static final String SYNCHRONIZERS = "java/lang/JLockdepSynchronizers";
    static final String CONTEXTS = "java/lang/JLockdepContexts";
    static final String WAITS = "java/lang/JLockdepWaits";

    static final String CLASSES = "java/lang/JLockdepClasses";
    static final String POOLS = "java/lang/JLockdepPools";

    private Owners() {}
  }

  public final String owner;
  public final String method;
  public final String descriptor;

  Hook(String owner, String method, String descriptor) {
    this.owner = owner;
    this.method = method;
    this.descriptor = descriptor;
  }

  HookCall with(Argument... arguments) {
    return new HookCall(this, List.of(arguments));
  }
}
