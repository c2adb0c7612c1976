package io.github.jlockdep.agent.internal.attach.unseen;

import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.Iterator;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compares the monitors of the current thread's frames with those that the hooks have seen. */
final class MonitorWalk implements Function<Stream<StackWalker.StackFrame>, MonitorWalk.Result> {
  static final String HOOKS = "java.lang.JLockdepHooks";

  enum Result {
    UNSEEN,
    /** All are seen, but a frame that may be unwoven has a synchronized block. */
    SEEN_FOR_NOW,
    SEEN_FOR_GOOD
  }

  private final AttachedHost host;
  private final long monitorsOffset;
  private final ThreadLocks thread;

  /** For each entry, the holds that no frame has accounted for yet. */
  private final int[] holds;

  MonitorWalk(AttachedHost host, long monitorsOffset, ThreadLocks thread) {
    this.host = host;
    this.monitorsOffset = monitorsOffset;
    this.thread = thread;
    holds = new int[thread.depth()];
    for (int i = 0; i < holds.length; i++) {
      HeldLock entry = thread.at(i);
      holds[i] = LockFlags.kind(entry.flags()) == LockFlags.MONITOR ? 1 + entry.reentries() : 0;
    }
  }

  /** Goes from the innermost frame outward. */
  @Override
  public Result apply(Stream<StackWalker.StackFrame> frames) {
    boolean mayTakeMore = false;
    boolean calledEnterHook = false;
    for (Iterator<StackWalker.StackFrame> all = frames.iterator(); all.hasNext(); ) {
      StackWalker.StackFrame frame = all.next();
      String className = frame.getClassName();
      String method = frame.getMethodName();
      boolean woven = calledEnterHook;
      if (host.read(frame, monitorsOffset) instanceof Object[] monitors) {
        for (Object monitor : monitors) {
          // The compiler leaves null for an object that it has proved no other thread can reach.
          if (monitor != null && !account(monitor)) {
            return Result.UNSEEN;
          }
          woven |= monitor != null;
        }
      }
      // What a woven frame has called is younger than the attach, too.
      mayTakeMore = !woven && (mayTakeMore || host.code.mayEnterBlock(className, method));
      calledEnterHook =
          className.equals(HOOKS) && (method.equals("enter") || method.equals("enterBin"));
      if (calledEnterHook && holds.length > 0) {
        holds[holds.length - 1] = 0; // It is only being asked for.
      }
    }
    return mayTakeMore ? Result.SEEN_FOR_NOW : Result.SEEN_FOR_GOOD;
  }

  private boolean account(Object monitor) {
    for (int i = 0; i < holds.length; i++) {
      if (holds[i] > 0 && thread.at(i).lock() == monitor) {
        holds[i]--;
        return true;
      }
    }
    return false;
  }
}
