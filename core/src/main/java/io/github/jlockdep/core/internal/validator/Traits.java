package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Declaration;
import io.github.jlockdep.core.internal.model.Glob;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.SpinLock;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is declared of lock objects, lock classes and threads, and what the checks keep for each.
 *
 * <p>A thread repeats a known acquisition without any check, on the strength of its memo. So a new
 * rule for a class wipes all memos, and no memo is made where the verdict depends on more than the
 * classes in the chain. A thread that races with the wiping may keep its memo, and miss a finding.
 */
final class Traits {
  private final Ledger ledger;
  private final Threads threads;
  private final WeakTable<OfLock> locks;
  private final SpinLock creating = new SpinLock();
  private List<Declaration> rules = List.of();

  /** For each rule, the context that it names, as a set. */
  private int[] contextsOfRules = {};

  private boolean anyLock;

  /** Whether a declaration for a lock found no room, so that the absence of one says nothing. */
  volatile boolean incomplete;

  static final class OfLock extends WeakTable.Entry {
    volatile boolean nonBlocking;
    volatile boolean ordered;
    volatile long key;
    volatile int level;

    OfLock(Object lock) {
      super(lock);
    }
  }

  static final class OfClass {
    @Nullable String alias;
    boolean ignored;
    boolean nonBlocking;
    int awaits;
    int masks;
    List<Declaration> levels = List.of();

    /** Matches the names of the classes under which this one may nest. */
    volatile @Nullable String nestLock;

    /** Whether some of its objects have traits of their own. */
    volatile boolean byObject;

    /** What last made a lock of the class invalid to wait for, once that is reported. */
    volatile @Nullable Object sleptUnder;

    /** Whether an edge into the class completed a path from a safe class to an unsafe one. */
    volatile boolean completesUnsafePath;

    volatile @Nullable Usage usage;
    final @Nullable LockClass[] subclasses = new LockClass[Nesting.LEVELS];
  }

  static final class OfThread {
    /** How many open sections and hints change the meaning of an acquisition. */
    int scopes;

    Nesting.@Nullable Hint hint;
    final List<Section> pins = new ArrayList<>(0);
    @Nullable IdentityHashMap<HeldLock, Nesting.Key> keys;

    /** The key that was last given, which no other thread's can replace before it is used. */
    Nesting.@Nullable Key freshKey;

    int nonBlocking;
    boolean awaitsReaders;
    final int[] entered = new int[Usage.CONTEXTS];
    final int[] masked = new int[Usage.CONTEXTS];

    /** What the rules say of a thread with this name. */
    @Nullable String name;

    boolean nonBlockingByRule;
    int contextsByRule;
  }

  Traits(Ledger ledger, Threads threads) {
    this.ledger = ledger;
    this.threads = threads;
    locks = new WeakTable<>(ledger.limits.of(Limit.OBJECTS));
  }

  void adopt(List<Declaration> declared, int[] contexts) {
    rules = declared;
    contextsOfRules = contexts;
    checkAgain();
  }

  /** Whether a known finding must be met again, to be refused or to fail the next test. */
  boolean repeats() {
    return ledger.settings.refuses() || ledger.tests.used();
  }

  /** Whether the thread ran before the agent came, and so may have holds that are on no stack. */
  boolean predatesHooks(ThreadLocks thread) {
    boolean busy = thread.busy;
    thread.busy = true;
    try {
      // The host gives an old thread its past when it is first asked about it.
      return (thread.past == null && ledger.host.holdsUnseenLocks(thread)) || thread.past != null;
    } finally {
      thread.busy = busy;
    }
  }

  /** Sends every thread's next acquisitions through the checks. */
  void checkAgain() {
    ledger.attention = 1;
    for (ThreadLocks thread : threads.all()) {
      forgetMemos(thread);
    }
  }

  /** The thread's acquisitions mean something else until {@link #closed}. */
  OfThread opened(ThreadLocks thread) {
    OfThread own = own(thread);
    own.scopes++;
    thread.attention++;
    return own;
  }

  OfThread closed(ThreadLocks thread) {
    OfThread own = own(thread);
    own.scopes--;
    thread.attention--;
    return own;
  }

  OfThread of(ThreadLocks thread) {
    OfThread own = own(thread);
    Thread running = rules.isEmpty() ? null : thread.get();
    if (running != null && running.getName() != own.name) {
      applyRules(own, running.getName());
      forgetMemos(thread);
    }
    return own;
  }

  OfClass of(LockClass lockClass) {
    if (lockClass.traits instanceof OfClass known) {
      return known;
    }
    OfClass fresh = applyRules(lockClass.id.name());
    creating.acquire();
    try {
      if (lockClass.traits instanceof OfClass known) {
        return known;
      }
      lockClass.traits = fresh;
      return fresh;
    } finally {
      creating.release();
    }
  }

  @Nullable OfLock of(HeldLock entry) {
    Object lock = anyLock ? entry.lock() : null;
    if (lock == null || How.has(entry.how, How.BIN)) {
      return null;
    }
    Tag tag = entry.tag;
    return tag != null ? locks.find(lock, tag.hash) : locks.find(lock);
  }

  /** The lock's traits, which are made if need be; null if there is no room. */
  @Nullable OfLock declare(Object lock) {
    OfLock known = locks.find(lock);
    if (known != null) {
      return known;
    }
    Tag tag = ledger.namer.keep(lock);
    known = tag == null ? null : locks.add(lock, new OfLock(lock));
    if (tag == null || known == null) {
      incomplete = true;
      ledger.limits.reached(Limit.OBJECTS);
      return null;
    }
    anyLock = true;
    ledger.attention = 1;
    // A lock that has no class yet may still get a better name, and no memo speaks of it.
    LockClass lockClass = tag.lockClass;
    if (lockClass != null) {
      markByObject(lockClass);
    }
    return known;
  }

  void markByObject(LockClass lockClass) {
    OfClass known = of(lockClass);
    if (!known.byObject) {
      known.byObject = true;
      checkAgain();
    }
  }

  /** Whether other objects of the same classes could give the thread's chain another verdict. */
  boolean differsByObject(ThreadLocks thread) {
    for (int i = 0; anyLock && i < thread.depth; i++) {
      if (thread.stack[i].lockClass.traits instanceof OfClass known && known.byObject) {
        return true;
      }
    }
    return false;
  }

  private static OfThread own(ThreadLocks thread) {
    if (thread.traits instanceof OfThread known) {
      return known;
    }
    OfThread fresh = new OfThread();
    thread.traits = fresh;
    return fresh;
  }

  private static void forgetMemos(ThreadLocks thread) {
    for (HeldLock entry : thread.stack) {
      if (entry != null) { // Another thread's stack may be growing.
        entry.forgetMemo();
      }
    }
  }

  private void applyRules(OfThread own, String name) {
    own.name = name;
    own.nonBlockingByRule = false;
    own.contextsByRule = 0;
    for (int i = 0; i < rules.size(); i++) {
      Declaration rule = rules.get(i);
      if (rule.verb() == Declaration.Verb.NON_BLOCKING_THREAD) {
        own.nonBlockingByRule |= Glob.matches(rule.pattern(), name);
      } else if (rule.verb() == Declaration.Verb.THREAD_IN_CONTEXT
          && Glob.matches(rule.pattern(), name)) {
        own.contextsByRule |= contextsOfRules[i];
      }
    }
  }

  /** Where two rules of one verb cannot both hold, the first counts. */
  private OfClass applyRules(String name) {
    OfClass fresh = new OfClass();
    for (int i = rules.size() - 1; i >= 0; i--) {
      Declaration rule = rules.get(i);
      if (!Glob.matches(rule.pattern(), name)) {
        continue;
      }
      switch (rule.verb()) {
        case CLASS -> fresh.alias = rule.text();
        case NEST -> fresh.nestLock = rule.text();
        case IGNORE -> fresh.ignored = true;
        case NON_BLOCKING_LOCK -> fresh.nonBlocking = true;
        case LOCK_AWAITS_CONTEXT -> fresh.awaits |= contextsOfRules[i];
        case LOCK_MASKS_CONTEXT -> fresh.masks |= contextsOfRules[i];
        case LEVEL -> {
          fresh.levels = new ArrayList<>(fresh.levels);
          fresh.levels.add(0, rule);
        }
        default -> {}
      }
    }
    return fresh;
  }
}
