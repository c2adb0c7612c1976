package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.LockClass;
import java.util.Arrays;

/**
 * Follows which contexts each thread is in and has enabled, and marks its locks accordingly. Sets
 * of contexts are ints, with one bit for each.
 */
public final class Contexts {
  public static final int SHUTDOWN = 0;
  public static final int CLEANUP = 1;
  static final int BUILT_IN = 2;

  final ContextRules rules;
  private final Ledger ledger;
  private final Traits traits;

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

  Contexts(Ledger ledger, Traits traits) {
    this.ledger = ledger;
    this.traits = traits;
    rules = new ContextRules(ledger, traits, this);
  }

  /** Returns the number of the context, or -1 if it cannot have one. */
  public int declare(String name, int rank, boolean interrupts) {
    int known = indexOf(name);
    if (known < 0) {
      known = add(new Context(name, rank, interrupts));
    }
    if (known < 0) {
      ledger.outbox.noticeOnce(
          "limit-contexts",
          "reached the limit of "
              + (Usage.CONTEXTS - BUILT_IN)
              + " declared contexts: further ones are not checked");
    } else if (known < BUILT_IN
        || all[known].rank() != rank
        || all[known].interrupts() != interrupts) {
      ledger.outbox.noticeOnce(
          "api-misuse:context " + name,
          "there is already another context named \"" + name + "\", so this one is not checked");
      return -1;
    }
    return known;
  }

  public Section enter(ThreadLocks thread, int context) {
    Section section = new Section(Section.IN_CONTEXT, traits, thread);
    section.context = context;
    traits.opened(thread).entered[context]++;
    return section;
  }

  public Section mask(ThreadLocks thread, int context) {
    Section section = new Section(Section.MASKED, traits, thread);
    section.context = context;
    traits.opened(thread).masked[context]++;
    return section;
  }

  /** All that the thread does from now on, or once it is started, is in the JVM's context. */
  public void dedicate(ThreadLocks thread, int context) {
    if (!(thread.traits instanceof Traits.OfThread own) || own.entered[context] == 0) {
      traits.opened(thread).entered[context]++;
    }
  }

  /** Undoes {@link #dedicate} for a thread that has not been started. */
  public void dismiss(ThreadLocks thread, int context) {
    if (thread.traits instanceof Traits.OfThread own && own.entered[context] > 0) {
      traits.closed(thread).entered[context]--;
    }
  }

  /** The thread may wait here for a declared context. */
  public void waitPoint(ThreadLocks thread, int context) {
    int off = off(thread, traits.of(thread));
    markHeld(thread, (off >> context & 1) != 0 ? 0 : withHigher(1 << context) & ~off, true, true);
  }

  /**
   * The thread has reached a point where the JVM can make it wait for one of its own contexts.
   *
   * @param certain whether it does wait this time
   */
  public void jvmWaits(ThreadLocks thread, int context, boolean certain) {
    if (!(thread.traits instanceof Traits.OfThread own) || own.entered[context] == 0) {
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
  int named(String name) {
    int known = indexOf(name);
    int context = known >= 0 ? known : declare(name, 0, false);
    return context < 0 ? 0 : 1 << context;
  }

  void leave(Section section) {
    Traits.OfThread own = traits.closed(section.thread);
    (section.what == Section.MASKED ? own.masked : own.entered)[section.context]--;
    markHeld(section.thread, enabled(section.thread, own, 0), true, true);
  }

  /** Marks the entry on top, and tells whether the same acquisition need not be marked again. */
  boolean acquiring(ThreadLocks thread, Traits.OfThread own, HeldLock entry) {
    int inside = How.has(entry.how, How.TRY) ? 0 : inside(own);
    Traits.OfClass owner = traits.of(entry.lockClass);
    int enabled = enabled(thread, own, owner.awaits);
    long bits = bits(inside, inState(entry)) | bits(enabled, enabledState(entry));
    boolean known = bits == 0 || mark(thread, entry, bits, 1, true, true);
    if (!owner.completesUnsafePath || !traits.repeats() || How.has(entry.how, How.TRY)) {
      return known;
    }
    new SlowPath(ledger) {
      @Override
      void run(Moment moment) {
        rules.checkChain(moment);
      }
    }.enter(thread, 1, true);
    return false;
  }

  private int add(Context context) {
    int index;
    ledger.lock.acquire();
    try {
      index = indexOf(context.name());
      if (index >= 0 || all.length == Usage.CONTEXTS) {
        return index;
      }
      index = all.length;
      Context[] more = Arrays.copyOf(all, index + 1);
      more[index] = context;
      all = more;
      for (LockClass lockClass : ledger.graph.classes()) {
        rules.respell(lockClass);
      }
    } finally {
      ledger.lock.release();
    }
    if (context.interrupts() || interrupts() != 0) {
      traits.checkAgain();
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

  private int inside(Traits.OfThread own) {
    int set = own.contextsByRule;
    for (int i = 0; own.scopes > 0 && i < Usage.CONTEXTS; i++) {
      set |= own.entered[i] > 0 ? 1 << i : 0;
    }
    return set;
  }

  private int enabled(ThreadLocks thread, Traits.OfThread own, int awaited) {
    int wanted = interrupts() | awaited;
    if (wanted == 0) {
      return 0;
    }
    int off = off(thread, own);
    return withHigher(wanted & ~off) & ~off;
  }

  /** The contexts that the thread is in or has masked, and all of a lower rank. */
  private int off(ThreadLocks thread, Traits.OfThread own) {
    int set = inside(own);
    for (int i = BUILT_IN; own.scopes > 0 && i < Usage.CONTEXTS; i++) {
      set |= own.masked[i] > 0 ? 1 << i : 0;
    }
    for (int i = 0; i < thread.depth; i++) {
      set |= traits.of(thread.stack[i].lockClass).masks;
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
    SlowPath.repair(ledger, thread, 0);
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
    Traits.OfClass owner = traits.of(entry.lockClass);
    Usage usage = owner.usage;
    boolean repeats = traits.repeats();
    if (usage != null
        && (bits & (~usage.bits | (repeats ? usage.faulty : 0))) == 0
        && !(certain && ContextRules.wantsObject(usage, bits, entry))) {
      return true;
    }
    SlowPath marking =
        new SlowPath(ledger) {
          @Override
          void run(Moment moment) {
            if (owner.usage == null) {
              owner.usage = new Usage();
            }
            rules.mark(entry, owner.usage, bits, certain, moment);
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
    if (!How.has(entry.how, How.SHARED)) {
      return Usage.IN_WRITE;
    }
    return How.has(entry.how, How.RECURSIVE) ? Usage.IN_RECURSIVE_READ : Usage.IN_READ;
  }

  private static int enabledState(HeldLock entry) {
    return How.has(entry.how, How.SHARED) ? Usage.ENABLED_READ : Usage.ENABLED_WRITE;
  }
}
