package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.support.Limit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread at one event, for the slow path: the locks that it holds, and its stack. Each part is
 * worked out when it is first needed, since most events need few of them.
 */
final class Moment {
  final ThreadLocks thread;

  /** Outermost first, without a lock that the thread is only asking for. */
  final List<HeldLock> held;

  /** The most severe finding of the event that is to be acted on. */
  @Nullable Finding acted;

  private final Ledger ledger;
  private StackTraceElement @Nullable [] stack;
  private @Nullable List<String> frames;
  private @Nullable HeldSet classes;
  private @Nullable HeldSet objects;
  private boolean stackKept;

  Moment(Ledger ledger, ThreadLocks thread, List<HeldLock> held) {
    this.ledger = ledger;
    this.thread = thread;
    this.held = held;
  }

  /** For a thread other than the current one. */
  Moment withStack(StackTraceElement[] its) {
    stack = its;
    return this;
  }

  /** The same moment with only the outermost locks. */
  Moment under(int depth) {
    return new Moment(ledger, thread, held.subList(0, Math.min(depth, held.size())))
        .withStack(stack());
  }

  @DontInline
  StackTraceElement[] stack() {
    if (stack == null) {
      stack = ledger.host.stack();
    }
    return stack;
  }

  /** Counts the stack towards the limit, once, and tells whether it may be kept. */
  boolean keepStack(boolean needed) {
    if (!stackKept && (ledger.limits.allows(Limit.STACKS, ledger.stacks.count()) || needed)) {
      ledger.stacks.kept();
      stackKept = true;
    }
    return stackKept;
  }

  @DontInline
  Trace trace(int heldSite) {
    if (frames == null) {
      frames = ledger.stacks.frames(stack(), held);
    }
    TestScope test = ledger.tests.of(thread);
    return new Trace(
        thread.name(), test == null ? null : test.name, ledger.stacks.frameOf(heldSite), frames);
  }

  @DontInline
  HeldSet classes() {
    if (classes == null) {
      HeldSet.Builder set = new HeldSet.Builder(held.size());
      for (HeldLock entry : held) {
        if (entry.lockClass != ledger.namer.domains.unchecked && entry.mayBeGate()) {
          set.add(entry.lockClass.serial, entry.lockClass, How.mode(entry.how));
        }
      }
      classes = set.build();
    }
    return classes;
  }

  /** The held objects, or null if one has no tag: without it, a gate could go unnoticed. */
  @DontInline
  @Nullable HeldSet objects() {
    if (objects == null) {
      HeldSet.Builder set = new HeldSet.Builder(held.size());
      for (HeldLock entry : held) {
        if (entry.mayBeGate()) {
          Tag tag = tagOf(entry);
          if (tag == null) {
            return null;
          }
          set.add(tag.serial, entry.lockClass, How.mode(entry.how));
        }
      }
      objects = set.build();
    }
    return objects;
  }

  @DontInline
  @Nullable Tag tagOf(HeldLock entry) {
    Object untagged = entry.untagged;
    if (entry.tag != null || untagged == null) {
      return entry.tag;
    }
    Tag tag = ledger.namer.tag(untagged);
    if (tag != null && tag.lockClass == null) {
      tag.lockClass = entry.lockClass;
    }
    return tag;
  }

  List<HeldInfo> heldInfo() {
    List<HeldInfo> infos = new ArrayList<>();
    for (HeldLock entry : held) {
      if (!How.has(entry.how, How.TEST_RUNNER)) {
        infos.add(ledger.describe(entry));
      }
    }
    return infos;
  }
}
