package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.TypeInfo;
import io.github.jlockdep.core.internal.support.Outbox;
import org.jspecify.annotations.Nullable;

/** Gives an entry the tag and the class of its lock, from the nearest place that knows them. */
public final class Identifier {

  final FreshLocks freshLocks = new FreshLocks();
  private final Namer namer;
  private final Outbox outbox;

  public Identifier(Namer namer, Outbox outbox) {
    this.namer = namer;
    this.outbox = outbox;
  }

  /** The entry has its site and its way of locking, and is not yet on the stack. */
  @DontInline
  public void identify(ThreadLocks thread, HeldLock entry, Object lock, Object holder) {
    try {
      if (LockFlags.has(entry.flags, LockFlags.BIN)) {
        Tag map = RecentTags.find(thread, entry.site, holder);
        LockClass bins = namer.binsOf(holder, map != null ? map : mapTag(thread, entry, holder));
        entry.identify(lock, null, bins);
      } else {
        Tag tag = namedTag(thread, entry, lock);
        LockClass named = tag == null ? null : tag.lockClass;
        if (named != null) {
          entry.identify(lock, tag, named);
        } else {
          identifyByType(thread, entry, lock, holder);
        }
      }
      if (namer.sites.takenByTestRunner(entry.site, entry.lockClass)) {
        entry.flags |= LockFlags.SILENT | LockFlags.TEST_RUNNER;
      }
      Constructions constructions = thread.openScopes == 0 ? null : thread.constructions;
      if (constructions != null && constructions.hides(lock, namer)) {
        entry.flags |= LockFlags.SILENT;
      }
    } catch (Throwable failure) {
      outbox.fault(failure);
      entry.identify(lock, null, namer.domains.unchecked);
    }
    if (entry.lockClass == namer.domains.unchecked) {
      entry.flags |= LockFlags.SILENT;
    }
  }

  /** The lock's tag, if it can be had without asking for the lock's type. */
  private @Nullable Tag namedTag(ThreadLocks thread, HeldLock entry, Object lock) {
    Tag tag = entry.tag;
    if (tag != null && tag.get() == lock) {
      return tag;
    }
    tag = RecentTags.find(thread, entry.site, lock);
    if (tag == null || !tag.sighted) {
      tag = namer.sightedTag(lock, LockFlags.has(entry.flags, LockFlags.ENTERED));
      RecentTags.remember(thread, entry.site, tag);
    }
    return tag;
  }

  private @Nullable Tag mapTag(ThreadLocks thread, HeldLock entry, Object map) {
    Tag tag = namer.findIfHashed(map, false);
    RecentTags.remember(thread, entry.site, tag);
    return tag;
  }

  @DontInline
  private void identifyByType(ThreadLocks thread, HeldLock entry, Object lock, Object holder) {
    TypeInfo type = namer.typeOf(holder);
    Tag tag =
        namer.namingTag(lock, type, entry.site, LockFlags.has(entry.flags, LockFlags.ENTERED));
    if (thread.depth > 0
        && (tag == null || tag.lockClass == null)
        && freshLocks.isFresh(thread, tag, entry.site)) {
      entry.flags |= LockFlags.TRY;
    }
    if (tag == null) {
      entry.identify(lock, null, namer.classOfUntagged(type, entry.site));
    } else {
      entry.identify(lock, tag, namer.classOf(tag, lock, type, entry.site));
      RecentTags.remember(thread, entry.site, tag);
    }
  }
}
