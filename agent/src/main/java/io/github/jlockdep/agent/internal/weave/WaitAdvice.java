package io.github.jlockdep.agent.internal.weave;

import java.util.List;

/** The hooks of waits that are not locks: inside the JDK's threads, futures, latches and pools. */
final class WaitAdvice {
  static final String HOOKS = "java/lang/JLockdepWaits";
  static final String WITH_CLASS_AND_SITE = "(Ljava/lang/Class;I)V";

  static final Advice INITIALIZER =
      Advice.around(
          hook("initializes", "Ljava/lang/Class;", "C"),
          hook("initialized", "Ljava/lang/Class;", "C"));

  /** At the start of a static method or a constructor, for whoever called it. */
  static final Advice USED = Advice.before(hook("uses", "Ljava/lang/Class;I", "C%"));

  private static final String CONCURRENT = "java/util/concurrent/";
  private static final String OBJECT = Hook.OBJECT;
  private static final String TIME = "JLjava/util/concurrent/TimeUnit;";
  private static final String RUNNABLE = "Ljava/lang/Runnable;";

  private final JdkAdvice table;
  private final Hook seenDone = hook("seenDone", OBJECT, "T");
  private final Advice untimed = new Advice(hook("awaits", OBJECT, "T"), seenDone, null);
  private final Advice timed = Advice.after(seenDone);
  private final Advice asksIfDone = Advice.after(hook("seenDoneIf", "Z" + OBJECT, "RT"));
  private final Advice gives = Advice.before(hook("gives", OBJECT, "T"));
  private final Advice completed = Advice.before(hook("completed", OBJECT, "T"));
  private final Advice runs =
      Advice.around(hook("taskRuns", OBJECT, "T"), hook("taskReturns", "", ""));

  private WaitAdvice(JdkAdvice table) {
    this.table = table;
  }

  static void addTo(JdkAdvice table) {
    WaitAdvice advice = new WaitAdvice(table);
    advice.threadsAndPools();
    advice.futures();
    advice.completableFutures();
    advice.latchesAndConditions();
  }

  private void threadsAndPools() {
    table.add(
        "java/lang/Thread",
        "join(J)V",
        new Advice(hook("joins", OBJECT + "J", "T0"), hook("joined", OBJECT + "J", "T0"), null));
    table.add(
        "java/lang/VirtualThread",
        "run(" + RUNNABLE + ")V",
        Advice.before(hook("threadRuns", OBJECT, "0")));
    table.add(
        CONCURRENT + "ThreadPoolExecutor",
        "execute(" + RUNNABLE + ")V",
        Advice.before(hook("taskQueued", OBJECT + OBJECT + OBJECT, "0TQ")));
    table.add(
        CONCURRENT + "ScheduledThreadPoolExecutor",
        "delayedExecute(L" + CONCURRENT + "RunnableScheduledFuture;)V",
        Advice.before(hook("taskQueued", OBJECT + OBJECT + OBJECT, "0TT")));
  }

  private void futures() {
    for (String name : List.of("FutureTask", "CompletableFuture", "ForkJoinTask")) {
      table.add(CONCURRENT + name, "get()" + OBJECT, untimed);
      table.add(CONCURRENT + name, "join()" + OBJECT, untimed);
      table.add(CONCURRENT + name, "get(" + TIME + ")" + OBJECT, timed);
      table.add(CONCURRENT + name, "isDone()Z", asksIfDone);
    }
    String task = CONCURRENT + "FutureTask";
    Advice made = Advice.after(hook("taskMade", OBJECT + OBJECT, "T0"));
    table.add(task, "<init>(L" + CONCURRENT + "Callable;)V", made);
    table.add(task, "<init>(" + RUNNABLE + OBJECT + ")V", made);
    table.add(task, "run()V", runs);
    table.add(task, "finishCompletion()V", completed);
    table.add(CONCURRENT + "ForkJoinTask", "doExec()I", runs);
    table.add(CONCURRENT + "ForkJoinTask", "doExec()V", runs);
  }

  private void completableFutures() {
    String owner = CONCURRENT + "CompletableFuture";
    String future = "L" + owner + ";";
    String function = "Ljava/util/function/";
    table.add(owner, "complete(" + OBJECT + ")Z", gives);
    table.add(owner, "completeExceptionally(Ljava/lang/Throwable;)Z", gives);
    table.add(owner, "postComplete()V", completed);
    Advice made = Advice.after(hook("taskMade", OBJECT + OBJECT, "01"));
    table.add(owner + "$AsyncSupply", "<init>(" + future + function + "Supplier;)V", made);
    table.add(owner + "$AsyncRun", "<init>(" + future + RUNNABLE + ")V", made);
    table.add(owner + "$AsyncSupply", "run()V", runs);
    table.add(owner + "$AsyncRun", "run()V", runs);
    Advice stage = Advice.after(hook("stageMade", OBJECT + OBJECT, "RT"));
    String executor = "Stage(L" + CONCURRENT + "Executor;";
    table.add(owner, "uniApply" + executor + function + "Function;)" + future, stage);
    table.add(owner, "uniCompose" + executor + function + "Function;)" + future, stage);
    table.add(owner, "uniExceptionally" + executor + function + "Function;)" + future, stage);
    table.add(owner, "uniAccept" + executor + function + "Consumer;)" + future, stage);
    table.add(owner, "uniHandle" + executor + function + "BiFunction;)" + future, stage);
    table.add(owner, "uniWhenComplete" + executor + function + "BiConsumer;)" + future, stage);
    table.add(owner, "uniRun" + executor + RUNNABLE + ")" + future, stage);
  }

  private void latchesAndConditions() {
    String latch = CONCURRENT + "CountDownLatch";
    table.add(latch, "await()V", untimed);
    table.add(latch, "await(" + TIME + ")Z", asksIfDone);
    table.add(
        latch,
        "countDown()V",
        new Advice(gives.before(), hook("countedDown", "L" + latch + ";", "T"), null));
    Advice awaits = Advice.before(hook("awaitsSignal", OBJECT + OBJECT, "TO"));
    Advice signals = Advice.before(hook("signals", OBJECT + OBJECT, "TO"));
    for (String name : List.of("AbstractQueuedSynchronizer", "AbstractQueuedLongSynchronizer")) {
      String condition = CONCURRENT + "locks/" + name + "$ConditionObject";
      table.add(condition, "await()V", awaits);
      table.add(condition, "awaitUninterruptibly()V", awaits);
      table.add(condition, "signal()V", signals);
      table.add(condition, "signalAll()V", signals);
    }
  }

  private static Hook hook(String name, String parameters, String arguments) {
    return new Hook(HOOKS, name, "(" + parameters + ")V", arguments, 0);
  }
}
