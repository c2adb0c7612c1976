package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.support.Epoch;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.declared.Annotations;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.LockRefusedException;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Identifier;
import io.github.jlockdep.core.internal.validator.held.KnownAcquisition;
import io.github.jlockdep.core.internal.validator.held.KnownAcquisitions;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.order.LockOrder;
import io.github.jlockdep.core.internal.validator.waits.Waits;
import org.jspecify.annotations.Nullable;

/** An acquisition that is not known yet: its lock is named, and every layer has its say. */
final class FullCheck {
  private final Namer namer;
  private final Identifier identifier;
  private final KnownAcquisitions knownAcquisitions;
  private final GraphLock graphLock;
  private final LockOrder order;
  private final @Nullable Waits waits;
  private final Annotations annotations;
  private final Limits limits;
  private final Outbox outbox;

  FullCheck(
      Namer namer,
      Identifier identifier,
      KnownAcquisitions knownAcquisitions,
      GraphLock graphLock,
      LockOrder order,
      @Nullable Waits waits,
      Annotations annotations,
      Limits limits,
      Outbox outbox) {
    this.namer = namer;
    this.identifier = identifier;
    this.knownAcquisitions = knownAcquisitions;
    this.graphLock = graphLock;
    this.order = order;
    this.waits = waits;
    this.annotations = annotations;
    this.limits = limits;
    this.outbox = outbox;
  }

  @DontInline
  void push(ThreadLocks thread, Object lock, Object holder, int site, int flags) {
    if (thread.depth == thread.stack.length && !makeRoom(thread)) {
      thread.untracked++;
      return;
    }
    int depth = thread.depth;
    HeldLock entry = thread.stack[depth];

    thread.resolveGuesses(namer);
    @Nullable KnownAcquisition[] table = knownAcquisitions.table();
    long epoch = Epoch.now();
    long memo = thread.memoFor(namer.clock, depth, site, flags);
    entry.forgetMemo();
    entry.guessed = false;
    thread.forbidRepeat(depth + 1);
    entry.site = site;
    entry.flags = flags;
    identifier.identify(thread, entry, lock, holder);
    entry.link(thread.keyBelow(depth));
    thread.nestedAcquisitions += depth == 0 ? 0 : 1;
    thread.depth = depth + 1;
    try {
      boolean plain = thread.openScopes == 0 && !annotations.inUse();
      boolean known = plain ? order.validate(thread, entry) : annotations.validate(thread, entry);
      if (plain && known && thread.depth == depth + 1) {
        knownAcquisitions.learn(
            table, thread, holder, flags, order.dependsOnObjects(thread, entry));
      }
      known &= waits == null || waits.acquires(thread, entry, site);
      if (known && entry.flags == flags && thread.depth == depth + 1) {
        entry.memo = memo;
        Tag tag = entry.tag;
        // A class that differs from the tag's was declared, and is worked out each time.
        entry.repeatableIn = tag != null && tag.lockClass == entry.lockClass ? epoch : Epoch.NONE;
      }
    } catch (LockRefusedException refusal) {
      thread.remove(thread.depth - 1);
      throw refusal;
    } catch (StackOverflowError | OutOfMemoryError ignored) {
      // The lock is held as the stack says, and the chain is checked when it next occurs.
    }
  }

  @DontInline
  private boolean makeRoom(ThreadLocks thread) {
    try {
      graphLock.repair(thread, 0);
      if (thread.depth == thread.stack.length) {
        if (!limits.allows(Limit.DEPTH, thread.depth)) {
          return false;
        }
        thread.grow(limits.of(Limit.DEPTH), namer.domains.unchecked);
      }
      return true;
    } catch (OutOfMemoryError | RuntimeException failure) {
      outbox.fault(failure);
      return false;
    }
  }
}
