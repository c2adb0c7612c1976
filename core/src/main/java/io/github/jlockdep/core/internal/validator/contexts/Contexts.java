package io.github.jlockdep.core.internal.validator.contexts;

import io.github.jlockdep.core.internal.graph.DependencyGraph;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Declaration;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.Section;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.order.Dependencies;
import io.github.jlockdep.core.internal.validator.order.OrderListener;
import java.util.Arrays;
import java.util.List;

/**
 * Follows which contexts each thread is in and has enabled, and marks its locks accordingly. Sets
 * of contexts are ints, with one bit for each.
 */
public final class Contexts {
  public static final int SHUTDOWN = 0;
  public static final int CLEANUP = 1;
  static final int BUILT_IN = 2;

  private final ContextDeclarations declared = new ContextDeclarations();
  private final ContextRules rules;
  private final DependencyGraph graph;
  private final Findings findings;
  private final GraphLock graphLock;
  private final Outbox outbox;
  private final Runnable checkAllThreads;

  /** Replaced as a whole, under the graph's lock. */
  private volatile Context[] all = {
    new Context("shutdown", 0, false), new Context("cleanup", 0, false)
  };

  /**
   * Code that a lock holder may end up waiting for.
   *
   * @param interrupts whether it is enabled unless masked, and not only at wait points
   */
  record Context(String name, int rank, boolean interrupts) {}

  /**
   * Makes the checks, which hear of no edge until their {@link #listener} is added.
   *
   * @param checkAllThreads sends every acquisition of every thread to {@link #acquiring} from then
   *     on
   */
  public Contexts(
      Dependencies dependencies,
      Findings findings,
      GraphLock graphLock,
      Outbox outbox,
      Runnable checkAllThreads) {
    this.findings = findings;
    this.graphLock = graphLock;
    this.outbox = outbox;
    this.checkAllThreads = checkAllThreads;
    graph = dependencies.graph;
    rules = new ContextRules(dependencies, findings, declared, this);
  }

  public OrderListener listener() {
    return rules;
  }

  /** Whether the thread has ever had to do with a context. */
  public static boolean concern(ThreadLocks thread) {
    return ThreadContexts.SLOT.find(thread) != null;
  }

  /** Whether the context is one of the JVM's own, which have the first numbers. */
  static boolean isBuiltIn(int context) {
    return context < BUILT_IN;
  }

  /** Adopts what the rules file says of contexts. Call it once, before any lock is watched. */
  public void adopt(List<Declaration> declarations) {
    for (Declaration rule : declarations) {
      boolean interrupt = rule.verb() == Declaration.Verb.INTERRUPT_CONTEXT;
      if (interrupt || rule.verb() == Declaration.Verb.AWAITED_CONTEXT) {
        declare(rule.text(), rule.number(), interrupt);
      }
    }
    for (Declaration rule : declarations) {
      switch (rule.verb()) {
        case THREAD_IN_CONTEXT, LOCK_AWAITS_CONTEXT, LOCK_MASKS_CONTEXT ->
            declared.add(rule, named(rule.text()));
        default -> {}
      }
    }
  }

  /** A subclass of locks awaits and masks what its base does. */
  public void inherit(LockClass subclass, LockClass base) {
    declared.of(subclass).awaits |= declared.of(base).awaits;
    declared.of(subclass).masks |= declared.of(base).masks;
  }

  /** Returns the number of the context, or -1 if it cannot have one. */
  public int declare(String name, int rank, boolean interrupts) {
    int known = indexOf(name);
    if (known < 0) {
      known = add(new Context(name, rank, interrupts));
    }
    if (known < 0) {
      outbox.noticeOnce(
          "limit-contexts",
          "reached the limit of "
              + (Usage.CONTEXTS - BUILT_IN)
              + " declared contexts: further ones are not checked");
    } else if (isBuiltIn(known)
        || all[known].rank() != rank
        || all[known].interrupts() != interrupts) {
      outbox.noticeOnce(
          "api-misuse:context " + name,
          "there is already another context named \"" + name + "\", so this one is not checked");
      return -1;
    }
    return known;
  }

  public Section enter(ThreadLocks thread, int context) {
    return open(thread, context, false);
  }

  public Section mask(ThreadLocks thread, int context) {
    return open(thread, context, true);
  }

  /** All that the thread does from now on, or once it is started, is in the JVM's context. */
  public void dedicate(ThreadLocks thread, int context) {
    if (!ThreadContexts.isIn(thread, context)) {
      ThreadContexts.count(thread, context, false, 1);
    }
  }

  /** Undoes {@link #dedicate} for a thread that has not been started. */
  public void dismiss(ThreadLocks thread, int context) {
    if (ThreadContexts.isIn(thread, context)) {
      ThreadContexts.count(thread, context, false, -1);
    }
  }

  /** The thread may wait here for a declared context. */
  public void waitPoint(ThreadLocks thread, int context) {
    int off = off(thread, declared.of(thread));
    markHeld(thread, (off >> context & 1) != 0 ? 0 : withHigher(1 << context) & ~off, true, true);
  }

  /**
   * The thread has reached a point where the JVM can make it wait for one of its own contexts.
   *
   * @param certain whether it does wait this time
   */
  public void jvmWaits(ThreadLocks thread, int context, boolean certain) {
    if (!ThreadContexts.isIn(thread, context)) {
      markHeld(thread, 1 << context, certain, false);
    }
  }

  Context get(int context) {
    return all[context];
  }

  int count() {
    return all.length;
  }

  /** The context that a rule names, as a set. One that no rule describes has only wait points. */
  private int named(String name) {
    int known = indexOf(name);
    int context = known >= 0 ? known : declare(name, 0, false);
    return context < 0 ? 0 : 1 << context;
  }

  private Section open(ThreadLocks opener, int context, boolean mask) {
    Section section =
        new Section(opener) {
          @Override
          protected void end() {
            ThreadContexts.count(thread, context, mask, -1);
            markHeld(thread, enabled(thread, ThreadContexts.of(thread), 0), true, true);
          }
        };
    ThreadContexts.count(opener, context, mask, 1);
    return section;
  }

  /** Marks the entry on top, and tells whether the same acquisition need not be marked again. */
  public boolean acquiring(ThreadLocks thread, HeldLock entry) {
    ThreadContexts own = declared.of(thread);
    int inside = LockFlags.has(entry.flags, LockFlags.TRY) ? 0 : inside(own);
    ClassContexts owner = declared.of(entry.lockClass);
    int enabled = enabled(thread, own, owner.awaits);
    long bits = bits(inside, inState(entry)) | bits(enabled, enabledState(entry));
    boolean known = bits == 0 || mark(thread, entry, bits, 1, true, true);
    if (!owner.completesUnsafePath
        || !findings.needEveryOccurrence()
        || LockFlags.has(entry.flags, LockFlags.TRY)) {
      return known && own.scopes == 0;
    }
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        rules.checkChain(event);
      }
    }.enter(thread, 1, true);
    return false;
  }

  private int add(Context context) {
    int index;
    graphLock.acquire();
    try {
      index = indexOf(context.name());
      if (index >= 0 || all.length == Usage.CONTEXTS) {
        return index;
      }
      index = all.length;
      Context[] more = Arrays.copyOf(all, index + 1);
      more[index] = context;
      all = more;
      for (LockClass lockClass : graph.classes()) {
        rules.respell(lockClass);
      }
    } finally {
      graphLock.release();
    }
    if (context.interrupts() || interrupts() != 0) {
      checkAllThreads.run();
    }
    return index;
  }

  private int indexOf(String name) {
    Context[] known = all;
    int at = known.length - 1;
    while (at >= 0 && !known[at].name().equals(name)) {
      at--;
    }
    return at;
  }

  private int interrupts() {
    Context[] known = all;
    int set = 0;
    for (int i = BUILT_IN; i < known.length; i++) {
      set |= known[i].interrupts() ? 1 << i : 0;
    }
    return set;
  }

  private int inside(ThreadContexts own) {
    int set = own.byRule;
    for (int i = 0; own.scopes > 0 && i < Usage.CONTEXTS; i++) {
      set |= own.entered[i] > 0 ? 1 << i : 0;
    }
    return set;
  }

  private int enabled(ThreadLocks thread, ThreadContexts own, int awaited) {
    int wanted = interrupts() | awaited;
    if (wanted == 0) {
      return 0;
    }
    int off = off(thread, own);
    return withHigher(wanted & ~off) & ~off;
  }

  /** The contexts that the thread is in or has masked, and all of a lower rank. */
  private int off(ThreadLocks thread, ThreadContexts own) {
    int set = inside(own);
    for (int i = BUILT_IN; own.scopes > 0 && i < Usage.CONTEXTS; i++) {
      set |= own.masked[i] > 0 ? 1 << i : 0;
    }
    for (int i = 0; i < thread.depth; i++) {
      set |= declared.of(thread.stack[i].lockClass).masks;
    }
    return byRank(set, -1);
  }

  private int withHigher(int set) {
    return byRank(set, 1);
  }

  /** Adds to the set the declared contexts whose rank lies in this direction from a member's. */
  private int byRank(int set, int direction) {
    Context[] known = all;
    int wider = set;
    for (int member = BUILT_IN; member < known.length; member++) {
      for (int i = BUILT_IN; (set >> member & 1) != 0 && i < known.length; i++) {
        wider |= Integer.compare(known[i].rank(), known[member].rank()) == direction ? 1 << i : 0;
      }
    }
    return wider;
  }

  private void markHeld(ThreadLocks thread, int enabled, boolean certain, boolean refusable) {
    if (enabled == 0 || thread.depth == 0) {
      return;
    }
    graphLock.repair(thread, 0);
    for (HeldLock entry : thread.entries()) {
      if (!entry.silent()) {
        mark(thread, entry, bits(enabled, enabledState(entry)), 0, certain, refusable);
      }
    }
  }

  /** Returns whether setting the same bits again would change nothing and tell nobody. */
  private boolean mark(
      ThreadLocks thread,
      HeldLock entry,
      long bits,
      int pending,
      boolean certain,
      boolean refusable) {
    ClassContexts owner = declared.of(entry.lockClass);
    Usage usage = owner.usage;
    boolean repeats = findings.needEveryOccurrence();
    if (usage != null
        && (bits & (~usage.bits | (repeats ? usage.faulty : 0))) == 0
        && !(certain && ContextRules.wantsObject(usage, bits, entry))) {
      return true;
    }
    SlowPath marking =
        new SlowPath(graphLock) {
          @Override
          protected void run(ThreadEvent event) {
            if (owner.usage == null) {
              owner.usage = new Usage();
            }
            rules.mark(entry, owner.usage, bits, certain, event);
          }
        };
    return marking.enter(thread, pending, refusable) && !repeats;
  }

  private static long bits(int contexts, int state) {
    long bits = 0;
    for (int rest = contexts; rest != 0; rest &= rest - 1) {
      bits |= 1L << Usage.index(Integer.numberOfTrailingZeros(rest), state);
    }
    return bits;
  }

  private static int inState(HeldLock entry) {
    if (!LockFlags.has(entry.flags, LockFlags.SHARED)) {
      return Usage.IN_WRITE;
    }
    return LockFlags.has(entry.flags, LockFlags.RECURSIVE)
        ? Usage.IN_RECURSIVE_READ
        : Usage.IN_READ;
  }

  private static int enabledState(HeldLock entry) {
    return LockFlags.has(entry.flags, LockFlags.SHARED) ? Usage.ENABLED_READ : Usage.ENABLED_WRITE;
  }
}
