package io.github.jlockdep.core.internal.validator.findings;

import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread at one event, for the slow path: the locks that it holds, and its stack. Each part is
 * worked out when it is first needed, since most events need few of them.
 */
public final class ThreadEvent {
  public final ThreadLocks thread;

  /** Outermost first, without a lock that the thread is only asking for. */
  public final List<HeldLock> held;

  /** The most severe finding of the event that is to be acted on. */
  public @Nullable Finding acted;

  private final Namer namer;
  private final Stacks stacks;
  private StackTraceElement @Nullable [] stack;
  private @Nullable List<String> frames;
  private @Nullable HeldSet classes;
  private @Nullable HeldSet objects;
  private boolean stackKept;

  ThreadEvent(Namer namer, Stacks stacks, ThreadLocks thread, List<HeldLock> held) {
    this.namer = namer;
    this.stacks = stacks;
    this.thread = thread;
    this.held = held;
  }

  /** For a thread other than the current one. */
  public ThreadEvent withStack(StackTraceElement[] its) {
    stack = its;
    return this;
  }

  /** The same event with only the outermost locks. */
  public ThreadEvent under(int depth) {
    return new ThreadEvent(namer, stacks, thread, held.subList(0, Math.min(depth, held.size())))
        .withStack(stack());
  }

  @DontInline
  public StackTraceElement[] stack() {
    if (stack == null) {
      stack = stacks.ofCurrentThread();
    }
    return stack;
  }

  /** Counts the stack towards the limit, once, and tells whether it may be kept. */
  public boolean keepStack(boolean needed) {
    stackKept = stackKept || stacks.keep(needed);
    return stackKept;
  }

  @DontInline
  public Trace trace(int heldSite) {
    if (frames == null) {
      frames = stacks.frames(stack(), held);
    }
    return stacks.trace(thread, heldSite, frames);
  }

  @DontInline
  public HeldSet classes() {
    if (classes == null) {
      HeldSet.Builder set = new HeldSet.Builder(held.size());
      for (HeldLock entry : held) {
        if (entry.lockClass != namer.domains.unchecked && entry.mayBeGate()) {
          set.add(entry.lockClass.serial, entry.lockClass, LockFlags.mode(entry.flags));
        }
      }
      classes = set.build();
    }
    return classes;
  }

  /** The held objects, or null if one has no tag: without it, a gate could go unnoticed. */
  @DontInline
  public @Nullable HeldSet objects() {
    if (objects == null) {
      HeldSet.Builder set = new HeldSet.Builder(held.size());
      for (HeldLock entry : held) {
        if (entry.mayBeGate()) {
          Tag tag = tagOf(entry);
          if (tag == null) {
            return null;
          }
          set.add(tag.serial, entry.lockClass, LockFlags.mode(entry.flags));
        }
      }
      objects = set.build();
    }
    return objects;
  }

  @DontInline
  public @Nullable Tag tagOf(HeldLock entry) {
    Object untagged = entry.untagged;
    if (entry.tag != null || untagged == null) {
      return entry.tag;
    }
    Tag tag = namer.tag(untagged);
    if (tag != null && tag.lockClass == null) {
      tag.lockClass = entry.lockClass;
    }
    return tag;
  }

  public List<HeldInfo> heldInfo() {
    List<HeldInfo> infos = new ArrayList<>();
    for (HeldLock entry : held) {
      if (!LockFlags.has(entry.flags, LockFlags.TEST_RUNNER)) {
        infos.add(entry.describe(namer.sites));
      }
    }
    return infos;
  }
}
