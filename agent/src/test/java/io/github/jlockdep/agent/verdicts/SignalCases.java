package io.github.jlockdep.agent.verdicts;

import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_WARNING;
import static io.github.jlockdep.agent.verdicts.Batch.QUIET;

import java.util.List;
import java.util.Map;

/** The cases of {@link ResourcesIT} in which a thread waits for what another gives. */
record SignalCases(Batch batch, String sharedMembers) {
  void addAll() {
    addQueues();
    addBarriers();
    addStagesAndPools();
    addWakeUps();
  }

  private void add(String name, String verdict, String members, String... steps) {
    batch.add(name, verdict, sharedMembers + members, steps);
  }

  private void addQueues() {
    String takes = "synchronized (L) { Q.take(); }";
    for (String type :
        List.of(
            "ArrayBlockingQueue<>(9)",
            "LinkedBlockingDeque<>()",
            "PriorityBlockingQueue<>()",
            "LinkedTransferQueue<>()",
            "LinkedBlockingQueue<String>() {}")) {
      add(
          "take from " + type,
          CYCLE_WARNING,
          "static final BlockingQueue<String> Q = new " + type + ";",
          "need(); Q.put(\"\");",
          takes);
    }
    String queue =
        "static final BlockingDeque<String> Q = new LinkedBlockingDeque<>(9);\nstatic void other() { Q.add(\"\"); }";
    String gives = "need(); Q.offerFirst(\"\");";
    add(
        "take after a look",
        QUIET,
        queue,
        gives,
        "synchronized (L) { if (!Q.isEmpty()) Q.take(); }");
    add("poll", QUIET, queue, gives, "synchronized (L) { Q.poll(1, TimeUnit.MINUTES); }");
    add("another producer", QUIET, queue, "other(); other();", gives, takes);
    queue += "static String borrow() throws Exception { synchronized (L) { return Q.take(); } }";
    String borrow = "String s = borrow();";
    add("a pool of objects", QUIET, queue, "other();", borrow + "Q.put(s);", borrow + "Q.put(s);");
    add(
        "a pool that is refilled under its lock",
        CYCLE_WARNING,
        queue,
        "other();",
        borrow + "need(); Q.add(s);");
    add(
        "put, and the consumer takes the lock",
        CYCLE_WARNING,
        queue,
        "synchronized (L) { Q.putLast(\"\"); Q.putLast(\"\"); }",
        "Q.takeFirst(); need(); Q.takeFirst();");
    add("a single reply", QUIET, queue, "synchronized (L) { Q.put(\"\"); }", "need(); Q.take();");
    String consumer =
        "Thread t = start(() -> { Q.take(); Q.put(\"\"); return null; }); parked(t); other(); t.join();";
    add("the only consumer puts", CYCLE_WARNING, queue, consumer);
    add("the only consumer offers", QUIET, queue, consumer.replace("put", "offer"));
    add(
        "the only consumer puts back",
        QUIET,
        queue,
        "other();",
        "Q.put(Q.take()); Q.put(Q.take());");
    String meets =
        "Thread t = start(() -> { need(); return Q.take(); }); parked(t); synchronized (L) { Q.%s(\"\"); }";
    add(
        "hand-off",
        CYCLE_WARNING,
        "static final BlockingQueue<String> Q = new SynchronousQueue<>();",
        meets.formatted("put"));
    String transfers = "static final TransferQueue<String> Q = new LinkedTransferQueue<>();";
    add("transfer", CYCLE_WARNING, transfers, meets.formatted("transfer"));
    add("put into a transfer queue", QUIET, transfers, meets.formatted("put"));
  }

  private void addBarriers() {
    Map.of(
            "new CyclicBarrier(2)",
            "B.await();",
            "new Phaser(2)",
            "B.arriveAndAwaitAdvance();",
            "new Exchanger<String>()",
            "B.exchange(null);")
        .forEach(
            (made, meet) -> {
              String type = made.substring("new ".length(), made.indexOf('('));
              String members = "static final " + type + " B = " + made + ";";
              String other = "Thread t = start(() -> { need(); %s return null; }); parked(t);\n";
              String locked = "synchronized (L) {" + meet + "} t.join();";
              add(type, CYCLE_WARNING, members, other.formatted(meet) + locked);
              add(
                  type + ", a round later",
                  QUIET,
                  members,
                  other.formatted(meet + "\n" + meet) + meet + "\n" + locked);
            });
    add(
        "a phaser's party that goes on",
        CYCLE_WARNING,
        "static final Phaser B = new Phaser(1);",
        "need(); B.arrive();",
        "synchronized (L) { B.awaitAdvance(0); }");
  }

  private void addStagesAndPools() {
    String tasks =
        """
        static CompletableFuture<Void> a() { return CompletableFuture.runAsync(() -> {}); }
        static CompletableFuture<Void> b(boolean locks) { return CompletableFuture.runAsync(() -> { if (locks) need(); }); }
        """;
    String first = "b(true).join();";
    add(
        "combined",
        CYCLE_WARNING,
        tasks,
        first,
        "synchronized (L) { a().thenCombine(b(false), (x, y) -> x).join(); }");
    add(
        "a stage after allOf",
        CYCLE_WARNING,
        tasks,
        first,
        "synchronized (L) { CompletableFuture.allOf(a(), b(false)).thenRun(() -> {}).join(); }");
    add(
        "anyOf",
        QUIET,
        tasks,
        first,
        "synchronized (L) { CompletableFuture.anyOf(a(), b(false)).join(); }");
    add(
        "a source after allOf",
        QUIET,
        tasks,
        "var f = b(true); CompletableFuture.allOf(a(), f).join(); synchronized (L) { f.join(); }");
    for (String made : List.of("newSingleThreadExecutor()", "newWorkStealingPool(1)")) {
      String pools =
          "static final ExecutorService P = Executors.%1$s, OTHER = Executors.%1$s;"
              .formatted(made);
      String works =
          "P.execute(() -> need()); P.shutdown(); OTHER.shutdown(); while (!P.isTerminated()) Thread.yield();";
      add(
          made,
          CYCLE_WARNING,
          pools,
          works,
          "synchronized (L) { while (!P.awaitTermination(1, TimeUnit.SECONDS)) {} }");
      add(
          made + ", timed",
          QUIET,
          pools,
          works,
          "synchronized (L) { P.awaitTermination(1, TimeUnit.HOURS); }");
      add(
          made + ", another",
          QUIET,
          pools,
          works,
          "synchronized (L) { OTHER.awaitTermination(1, TimeUnit.DAYS); }");
    }
  }

  private void addWakeUps() {
    String future =
        """
        static class Promise { volatile Thread waiter; volatile boolean done; }
        static final Promise P = new Promise();
        static final ExecutorService POOL = Executors.newFixedThreadPool(2);
        static volatile boolean needed;
        static void complete() { need(); needed = true; while (P.waiter == null) Thread.yield(); parked(P.waiter); P.done = true; LockSupport.unpark(P.waiter); }
        static void await() { while (!needed) Thread.yield(); synchronized (L) { P.waiter = Thread.currentThread(); while (!P.done) LockSupport.park(P); } }
        """;
    String run = "POOL.execute(() -> complete()); %s; POOL.shutdown();";
    add("a pool's task completes a future", CYCLE_WARNING, future, run.formatted("await()"));
    add(
        "a peer in the pool completes a future",
        QUIET,
        future,
        run.formatted("POOL.submit(() -> await()).get()"));
  }
}
