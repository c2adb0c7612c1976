package io.github.jlockdep.agent.internal.live;

import io.github.jlockdep.agent.internal.attach.unseen.AttachedHost;
import io.github.jlockdep.agent.internal.hooks.JdkFields;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.text.Printable;
import io.github.jlockdep.core.internal.validator.Validator;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.resources.CurrentWait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * What each thread holds and waits for. The threads run on meanwhile, so only those that stand
 * still are shown exactly.
 */
final class HeldView {
  private static final String HOLDS = "holds";
  private static final String WANTS = "wants";
  private static final String AWAITS = "awaits";

  private final Table table =
      new Table("held", "thread", "id", "virtual", "state", "mode", "class", "object", "at");
  private final Validator validator;

  private HeldView(Validator validator) {
    this.validator = validator;
  }

  static Table of(Validator validator, boolean attached) {
    HeldView view = new HeldView(validator);
    Map<Thread, StackTraceElement[]> platformStacks = Thread.getAllStackTraces();
    Map<Long, Thread> threads = new TreeMap<>();
    platformStacks.keySet().forEach(thread -> threads.put(JdkFields.idOf(thread), thread));
    Map<Long, ThreadLocks> known = new HashMap<>();
    List<String> unchecked = new ArrayList<>();
    for (ThreadLocks locks : validator.threads.all()) {
      Thread thread = locks.get();
      if (thread != null && thread.isAlive()) {
        threads.put(locks.id, thread);
        known.put(locks.id, locks);
        if (attached && AttachedHost.goesUnchecked(locks)) {
          unchecked.add(Printable.of(locks.name()));
        }
      }
    }
    threads.forEach((id, thread) -> view.add(thread, known.get(id), platformStacks.get(thread)));
    if (!unchecked.isEmpty()) {
      view.table.remark(
          "At their last new chain, these threads held a lock that no hook saw them take: "
              + String.join(", ", unchecked));
    }
    return view.table;
  }

  private void add(
      Thread thread, @Nullable ThreadLocks locks, StackTraceElement @Nullable [] platformStack) {
    List<HeldLock> entries = locks == null ? List.of() : locks.entries();
    if (locks != null && validator.waits != null) {
      addHeld(thread, validator.waits.initializers.runBy(locks));
      addHeld(thread, validator.connectionPools.heldBy(locks));
    }
    boolean blocked = thread.getState() == Thread.State.BLOCKED;
    if (entries.isEmpty() && !blocked) {
      return;
    }
    boolean virtual =
        platformStack == null && thread.getClass().getName().endsWith("VirtualThread");
    StackTraceElement[] stack = platformStack == null ? thread.getStackTrace() : platformStack;
    long id = JdkFields.idOf(thread);
    String state = HOLDS;
    for (int i = 0; i < entries.size(); i++) {
      HeldLock entry = entries.get(i);
      Object lock = entry.lock();
      if (lock != null && locks != null) {
        state = i < entries.size() - 1 ? HOLDS : stateOfTop(thread, locks, entry, stack, blocked);
        table.add(
            thread.getName(),
            id,
            virtual,
            state,
            LockFlags.mode(entry.flags()).label(),
            validator.inspector.classOf(entry).id.name(),
            Integer.toHexString(System.identityHashCode(lock)),
            validator.namer.sites.frame(entry.site()));
      }
    }
    CurrentWait wait = locks == null ? null : CurrentWait.of(locks);
    WaitNode awaited = wait == null ? null : wait.node();
    if (wait != null && awaited != null && !state.equals(WANTS)) {
      String at = validator.namer.sites.frame(wait.site());
      table.add(thread.getName(), id, virtual, AWAITS, Mode.WRITE.label(), awaited.name, null, at);
    }
    // No hook runs before a synchronized method, so only the frame tells what is wanted.
    if (blocked && state.equals(HOLDS) && stack.length > 0) {
      StackTraceElement frame = stack[0];
      String at =
          Site.frame(
              frame.getClassName(),
              frame.getMethodName(),
              frame.getFileName(),
              frame.getLineNumber());
      table.add(thread.getName(), id, virtual, WANTS, Mode.WRITE.label(), null, null, at);
    }
  }

  /** What others wait for as they do for a lock, though it is none. */
  private void addHeld(Thread thread, List<String> names) {
    boolean virtual = thread.getClass().getName().endsWith("VirtualThread");
    for (String name : names) {
      table.add(
          thread.getName(),
          JdkFields.idOf(thread),
          virtual,
          HOLDS,
          Mode.WRITE.label(),
          name,
          null,
          null);
    }
  }

  /** A lock goes on the stack before it is won, and stays there during a wait. */
  private String stateOfTop(
      Thread thread, ThreadLocks locks, HeldLock top, StackTraceElement[] stack, boolean blocked) {
    if (LockFlags.kind(top.flags()) != LockFlags.MONITOR) {
      if (locks.awaiting) {
        return AWAITS;
      }
      Object lock = top.lock();
      CurrentWait wait = CurrentWait.of(locks);
      WaitNode awaited = wait == null ? null : wait.node();
      boolean wantsMore = awaited != null && awaited.sort == WaitNode.Sort.RESOURCE;
      return lock != null
              && !wantsMore
              && LockSupport.getBlocker(thread) == validator.namer.waits.delegateOf(lock)
          ? WANTS
          : HOLDS;
    }
    if (stack.length == 0) {
      return HOLDS;
    }
    if (stack[0].getClassName().equals("java.lang.Object")
        && stack[0].getMethodName().startsWith("wait")) {
      return blocked ? WANTS : AWAITS;
    }
    Site site = validator.namer.sites.get(top.site());
    boolean atItsBlock =
        site != null
            && !LockFlags.has(top.flags(), LockFlags.ENTERED)
            && site.className.equals(stack[0].getClassName())
            && site.method.equals(stack[0].getMethodName());
    return blocked && atItsBlock ? WANTS : HOLDS;
  }
}
