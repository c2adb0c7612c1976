package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Declaration;
import io.github.jlockdep.core.internal.model.Glob;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.WeakTable;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.Threads;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is declared of lock objects, lock classes and threads, and what the checks keep for each.
 *
 * <p>A thread repeats a known acquisition without any check, on the strength of its memo. So a new
 * rule for a class wipes all memos, and no memo is made where the verdict depends on more than the
 * classes in the chain. A thread that races with the wiping may keep its memo, and miss a finding.
 */
final class DeclarationTable implements Runnable {
  private final Annotations entrance;
  private final Namer namer;
  private final Limits limits;
  private final Threads threads;
  private final WeakTable<LockDeclaration> locks;

  private List<Declaration> rules = List.of();

  private boolean anyLock;

  /** Whether a declaration for a lock found no room, so that the absence of one says nothing. */
  volatile boolean incomplete;

  DeclarationTable(Annotations entrance, Threads threads, Namer namer, Limits limits) {
    this.entrance = entrance;
    this.namer = namer;
    this.limits = limits;
    this.threads = threads;
    locks = new WeakTable<>(limits.of(Limit.OBJECTS));
  }

  void adopt(List<Declaration> declared) {
    rules = declared;

    checkAgain();
  }

  /** For the contexts, which cannot name this class. */
  @Override
  public void run() {
    checkAgain();
  }

  /** Sends every thread's next acquisitions through the checks. */
  void checkAgain() {
    entrance.concernsAllThreads = true;
    for (ThreadLocks thread : threads.all()) {
      thread.forgetMemos();
    }
  }

  /** The thread's acquisitions mean something else until {@link #closed}. */
  ThreadDeclaration opened(ThreadLocks thread) {
    ThreadDeclaration own = own(thread);
    own.scopes++;
    thread.openScopes++;
    return own;
  }

  ThreadDeclaration closed(ThreadLocks thread) {
    ThreadDeclaration own = own(thread);
    own.scopes--;
    thread.openScopes--;
    return own;
  }

  ThreadDeclaration of(ThreadLocks thread) {
    ThreadDeclaration own = own(thread);
    Thread running = rules.isEmpty() ? null : thread.get();
    if (running != null && running.getName() != own.name) {
      applyRules(own, running.getName());
      thread.forgetMemos();
    }
    return own;
  }

  ClassDeclaration of(LockClass lockClass) {
    ClassDeclaration known = ClassDeclaration.SLOT.find(lockClass);
    return known != null
        ? known
        : ClassDeclaration.SLOT.putIfAbsent(lockClass, applyRules(lockClass.id.name()));
  }

  @Nullable LockDeclaration of(HeldLock entry) {
    Object lock = anyLock ? entry.lock() : null;
    if (lock == null || LockFlags.has(entry.flags, LockFlags.BIN)) {
      return null;
    }
    Tag tag = entry.tag;
    return tag != null ? locks.find(lock, tag.hash) : locks.find(lock);
  }

  /** The lock's declaration, which is made if need be; null if there is no room. */
  @Nullable LockDeclaration declare(Object lock) {
    LockDeclaration known = locks.find(lock);
    if (known != null) {
      return known;
    }
    Tag tag = namer.keep(lock);
    known = tag == null ? null : locks.add(lock, new LockDeclaration(lock));
    if (tag == null || known == null) {
      incomplete = true;
      limits.reached(Limit.OBJECTS);
      return null;
    }
    anyLock = true;
    entrance.concernsAllThreads = true;
    // A lock that has no class yet may still get a better name, and no memo speaks of it.
    LockClass lockClass = tag.lockClass;
    if (lockClass != null) {
      markByObject(lockClass);
    }
    return known;
  }

  void markByObject(LockClass lockClass) {
    ClassDeclaration known = of(lockClass);
    if (!known.byObject) {
      known.byObject = true;
      checkAgain();
    }
  }

  /** Whether other objects of the same classes could give the thread's chain another verdict. */
  boolean differsByObject(ThreadLocks thread) {
    for (int i = 0; anyLock && i < thread.depth; i++) {
      ClassDeclaration known = ClassDeclaration.SLOT.find(thread.stack[i].lockClass);
      if (known != null && known.byObject) {
        return true;
      }
    }
    return false;
  }

  private static ThreadDeclaration own(ThreadLocks thread) {
    ThreadDeclaration known = ThreadDeclaration.SLOT.find(thread);
    return known != null ? known : ThreadDeclaration.SLOT.put(thread, new ThreadDeclaration());
  }

  private void applyRules(ThreadDeclaration own, String name) {
    own.name = name;
    own.nonBlockingByRule = false;

    for (int i = 0; i < rules.size(); i++) {
      Declaration rule = rules.get(i);
      if (rule.verb() == Declaration.Verb.NON_BLOCKING_THREAD) {
        own.nonBlockingByRule |= Glob.matches(rule.pattern(), name);
      }
    }
  }

  /** Where two rules of one verb cannot both hold, the first counts. */
  private ClassDeclaration applyRules(String name) {
    ClassDeclaration fresh = new ClassDeclaration();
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
