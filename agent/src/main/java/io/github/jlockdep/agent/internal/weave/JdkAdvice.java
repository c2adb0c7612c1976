package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.core.internal.validator.How;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The hooks inside the JDK's own locks, threads and pools. Being inside, they see every call, be it
 * through an interface, a subclass, a method reference or reflection.
 */
final class JdkAdvice {
  private static final String LOCKS = "java/util/concurrent/locks/";
  private static final String OBJECT = Hook.OBJECT;
  private static final String TIME = "JLjava/util/concurrent/TimeUnit;";

  /** By class, then by name and descriptor. */
  private final Map<String, Map<String, List<Advice>>> table = new HashMap<>();

  final boolean waits;

  JdkAdvice(boolean waits) {
    this.waits = waits;
    lock("ReentrantLock", "ST", How.OWNED);
    lock("ReentrantReadWriteLock$WriteLock", "SS", How.READ_WRITE);
    lock("ReentrantReadWriteLock$ReadLock", "SS", How.READ_WRITE | How.SHARED);
    stamped("write", "Write", How.STAMPED);
    stamped("read", "Read", How.STAMPED | How.SHARED);
    for (String target : List.of("WriteLock", "ReadLock", "OptimisticRead")) {
      add(
          LOCKS + "StampedLock",
          "tryConvertTo" + target + "(J)J",
          Advice.after(Hook.locks("converted", "J" + OBJECT + "J", "RT0", 0)));
    }
    condition("AbstractQueuedSynchronizer");
    condition("AbstractQueuedLongSynchronizer");
    add(
        "java/lang/reflect/Method",
        "invoke(" + OBJECT + "[" + OBJECT + ")" + OBJECT,
        Advice.before(
            Hook.locks(
                "invoking", "Ljava/lang/reflect/Method;" + OBJECT + "[" + OBJECT, "T01", 0)));
    threads();
    shutdown();
    ContextAdvice.addTo(this);
    if (waits) {
      WaitAdvice.addTo(this);
    }
  }

  Map<String, List<Advice>> of(String className) {
    return table.getOrDefault(className, Map.of());
  }

  /** Later advice goes around earlier advice, unless that begins a task. */
  void add(String className, String method, Advice advice) {
    Map<String, List<Advice>> methods = table.get(className);
    if (methods == null) {
      methods = new HashMap<>();
      table.put(className, methods);
    }
    List<Advice> all = new ArrayList<>(methods.getOrDefault(method, List.of()));
    all.add(method.startsWith("doExec") ? all.size() : 0, advice);
    methods.put(method, all);
  }

  private void lock(String name, String lockAndHolder, int how) {
    String owner = LOCKS + name;
    add(owner, "lock()V", acquisition(lockAndHolder, how, null));
    add(owner, "lockInterruptibly()V", acquisition(lockAndHolder, how, null));
    add(owner, "tryLock()Z", acquisition(lockAndHolder, how | How.TRY, "Z"));
    add(
        owner,
        "tryLock(" + TIME + ")Z",
        acquisition(lockAndHolder, how | How.TRY | How.TIMED, "Z"));
    add(owner, "unlock()V", release(lockAndHolder, how));
  }

  private void stamped(String mode, String capitalized, int how) {
    String owner = LOCKS + "StampedLock";
    add(owner, mode + "Lock()J", acquisition("TT", how, null));
    add(owner, mode + "LockInterruptibly()J", acquisition("TT", how, null));
    add(owner, "try" + capitalized + "Lock()J", acquisition("TT", how | How.TRY, "J"));
    add(
        owner,
        "try" + capitalized + "Lock(" + TIME + ")J",
        acquisition("TT", how | How.TRY | How.TIMED, "J"));
    add(owner, "unlock" + capitalized + "(J)V", release("TT", how));
    add(owner, "unstampedUnlock" + capitalized + "()V", release("TT", how));
    add(
        owner,
        "tryUnlock" + capitalized + "()Z",
        Advice.after(Hook.locks("unlockedIf", "Z" + OBJECT + "I", "RTK", how)));
  }

  /** The lock goes on the stack first, so that no hook has to run between winning and returning. */
  private static Advice acquisition(String lockAndHolder, int how, @Nullable String result) {
    String lock = lockAndHolder.substring(0, 1);
    return new Advice(
        Hook.locks("locking", OBJECT + OBJECT + "I", lockAndHolder + "K", how),
        result == null ? null : Hook.locks("tried", result + OBJECT + "I", "R" + lock + "K", how),
        Hook.locks("unlocked", OBJECT + "I", lock + "K", how));
  }

  private static Advice release(String lockAndHolder, int how) {
    return new Advice(
        null,
        Hook.locks("unlocked", OBJECT + "I", lockAndHolder.charAt(0) + "K", how),
        Hook.locks(
            "unlockFailed", "Ljava/lang/Throwable;" + OBJECT + OBJECT, "R" + lockAndHolder, 0));
  }

  private void condition(String synchronizer) {
    String owner = LOCKS + synchronizer + "$ConditionObject";
    Hook awoke = Hook.locks("awoke", "", "", 0);
    Advice untimed = Advice.around(Hook.locks("awaiting", OBJECT + "Z", "OK", 0), awoke);
    Advice timed = Advice.around(Hook.locks("awaiting", OBJECT + "Z", "OK", 1), awoke);
    add(owner, "await()V", untimed);
    add(owner, "awaitUninterruptibly()V", untimed);
    add(owner, "await(" + TIME + ")Z", timed);
    add(owner, "awaitNanos(J)J", timed);
    add(owner, "awaitUntil(Ljava/util/Date;)Z", timed);
  }

  private void threads() {
    Advice starts = Advice.before(Hook.lifecycle("threadStarts", "Ljava/lang/Thread;", "T"));
    Advice ends = Advice.after(Hook.lifecycle("threadEnds", "", ""));
    String inContainer = "start(Ljdk/internal/vm/ThreadContainer;)V";
    add("java/lang/Thread", "start()V", starts);
    add("java/lang/Thread", inContainer, starts);
    add("java/lang/Thread", "exit()V", ends);
    add(
        "java/lang/Thread",
        "dispatchUncaughtException(Ljava/lang/Throwable;)V",
        Advice.before(Hook.lifecycle("threadFailed", "Ljava/lang/Thread;", "T")));
    add("java/lang/VirtualThread", inContainer, starts);
    add("java/lang/VirtualThread", "run(Ljava/lang/Runnable;)V", ends);
    Advice task =
        Advice.around(
            Hook.lifecycle("taskStarts", OBJECT, "T"), Hook.lifecycle("taskEnds", "", ""));
    add("java/util/concurrent/ForkJoinTask", "doExec()I", task);
    add("java/util/concurrent/ForkJoinTask", "doExec()V", task);
  }

  private void shutdown() {
    String owner = "java/lang/Shutdown";
    add(owner, "runHooks()V", Advice.before(Hook.lifecycle("shutdownBegins", "", "")));
    add(owner, "halt(I)V", Advice.before(new Hook(Hook.LIFECYCLE, "halting", "(I)I", "0", 0)));
    add(owner, "shutdown()V", Advice.after(Hook.lifecycle("programEnded", "", "")));
  }
}
