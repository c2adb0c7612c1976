package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.Section;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;

/**
 * The locks that the application tells of itself, acquisitions that only might happen, and RCU.
 *
 * <p>An RCU domain is a custom lock. A read-side section is a recursive reader that never blocks,
 * and waiting for readers is a writer that lets go at once, so the graph finds the deadlocks.
 */
public final class CustomLocks {
  private static final int READ_SECTION =
      LockFlags.CUSTOM | LockFlags.SHARED | LockFlags.RECURSIVE | LockFlags.TRY;

  private final Host host;
  private final Namer namer;
  private final LockEvents validator;
  private final DeclarationTable table;
  private final Nesting nesting;
  private final WaitTypes waitTypes;
  private final Violation.Factory violations;

  CustomLocks(
      Host host,
      Namer namer,
      LockEvents validator,
      DeclarationTable table,
      Nesting nesting,
      WaitTypes waitTypes,
      Violation.Factory violations) {
    this.host = host;
    this.namer = namer;
    this.validator = validator;
    this.table = table;
    this.nesting = nesting;
    this.waitTypes = waitTypes;
    this.violations = violations;
  }

  /**
   * The thread is about to take the custom lock.
   *
   * @param name that of its class, for a lock that was made before the agent came
   * @param flags the bits of the mode, and {@link LockFlags#TRY}
   */
  public void acquire(ThreadLocks thread, Object lock, String name, int flags) {
    int silent = named(lock, name) == namer.domains.unchecked ? LockFlags.SILENT : 0;
    validator.acquire(thread, lock, lock, Site.UNKNOWN, LockFlags.CUSTOM | flags | silent);
  }

  public void release(ThreadLocks thread, Object lock) {
    int index = innermost(thread, lock);
    if (index >= 0 || thread.untracked > 0) {
      validator.release(thread, lock, index >= 0 ? thread.stack[index].flags : LockFlags.CUSTOM);
      return;
    }
    Tag tag = namer.find(lock);
    LockClass lockClass = tag == null || !tag.declared ? null : tag.lockClass;
    if (tag == null || lockClass == null || host.predatesHooks(thread)) {
      return; // It may have been taken before the agent came.
    }
    tag.handedOff = true; // The entry on its holder's stack must make no more edges.
    if (lockClass != namer.domains.unchecked) {
      violations
          .of(
              Kind.BAD_UNLOCK_BALANCE,
              "releases " + lockClass + ", which it does not hold",
              "a lock map must be released by the thread that acquired it",
              lockClass)
          .enter(thread, 0, false);
    }
  }

  public void mightLock(ThreadLocks thread, Subject subject) {
    int flags = subject.kind() | (subject.view() == Subject.SHARED ? LockFlags.SHARED : 0);
    validator.acquire(thread, subject.lock(), subject.holder(), Site.UNKNOWN, flags);
    validator.release(thread, subject.lock(), flags);
  }

  public Section read(ThreadLocks reader, Object domain, String flavour) {
    Section section =
        new Section(reader) {
          @Override
          protected void end() {
            release(thread, domain);
          }
        };
    acquire(reader, domain, flavour, READ_SECTION);
    return section;
  }

  public void awaitReaders(ThreadLocks thread, Object domain, String flavour) {
    waitTypes.blocks(thread, "waits for readers", domain, true);
    ThreadDeclaration own = table.of(thread);
    own.awaitsReaders = true;
    try {
      acquire(thread, domain, flavour, 0);
    } finally {
      own.awaitsReaders = false;
    }
    release(thread, domain);
  }

  /** The thread reads what the domain protects, and has stated no other reason why it may. */
  public void dereference(ThreadLocks thread, Object domain, String flavour) {
    if (innermost(thread, domain) >= 0 || thread.untracked > 0 || host.predatesHooks(thread)) {
      return;
    }
    LockClass lockClass = named(domain, flavour);
    if (lockClass != namer.domains.unchecked) {
      violations
          .of(
              Kind.SUSPICIOUS_ACCESS,
              "dereferences what " + lockClass + " protects outside a read-side section of it",
              "the dereference is a checked one, and no stated condition holds",
              lockClass)
          .byCaller()
          .raise(thread);
    }
  }

  static boolean isReadSection(HeldLock entry) {
    return entry.flags == READ_SECTION;
  }

  private LockClass named(Object lock, String name) {
    Tag tag = namer.find(lock);
    if (tag == null || !tag.declared) {
      nesting.setClass(new Subject(lock, lock, lock, LockFlags.CUSTOM, Subject.EITHER), name);
      tag = namer.find(lock);
    }
    LockClass lockClass = tag == null ? null : tag.lockClass;
    return lockClass == null ? namer.domains.unchecked : lockClass;
  }

  private static int innermost(ThreadLocks thread, Object lock) {
    return Math.max(
        thread.indexOf(lock, LockFlags.CUSTOM),
        thread.indexOf(lock, LockFlags.CUSTOM | LockFlags.SHARED));
  }
}
