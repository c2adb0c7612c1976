package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Giver;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What providers had to acquire. A thread's end, a task and an initializer get their edges at once,
 * so that a real hang is reported too. A latch or a signal gets them when it is given, from the
 * thread's history.
 */
final class Needs {
  private static final int STACKS_PER_CLASS = 4;

  /** Stands in for the object in the key that says that an edge wants no more objects. */
  private static final long ENOUGH = -1;

  private final Ledger ledger;
  private final WaitEdges edges;
  private final Initializers initializers;

  /** The stacks for histories: by lock class, then by provider and site. */
  private final IdentityHashMap<LockClass, Map<Long, Trace>> stacks = new IdentityHashMap<>();

  Needs(Ledger ledger, WaitEdges edges, Initializers initializers) {
    this.ledger = ledger;
    this.edges = edges;
    this.initializers = initializers;
  }

  /**
   * The thread has asked for the entry's lock. Returns false if that could not be noted.
   *
   * @param pending 1 if the entry is on top of the stack and not yet won, else 0
   */
  boolean needed(ThreadLocks thread, HeldLock entry, int site, int pending) {
    Tag tag = entry.tag;
    if (tag == null || How.has(entry.how, How.TRY | How.SILENT) || entry.lockClass.jdkPrivate) {
      return true;
    }
    History history = thread.history;
    return (history != null && history.repeats(entry, tag, site, ledger.namer.clock))
        || neededAnew(thread, entry, tag, site, pending);
  }

  @DontInline
  private boolean neededAnew(ThreadLocks thread, HeldLock entry, Tag tag, int site, int pending) {
    History history = thread.history;
    if (history == null) {
      history = new History();
      thread.history = history;
    }
    Provider provider = thread.provider;
    WaitNode node = provider == null ? null : provider.node;
    long serial = node == null ? 0 : node.tag.serial;
    history.put(entry, tag, site, serial, ledger.namer.clock);
    int bit = 1 << History.slotOf(entry.lockClass);
    long edgeKey = edgeKey(serial, entry.lockClass, entry.how);
    boolean hasStack = ledger.waitKeys.contains(~Hashes.mix(edgeKey, site));
    boolean settled =
        hasStack && (node == null || ledger.waitKeys.contains(Hashes.mix(edgeKey, ENOUGH)));
    boolean known =
        settled
            || (hasStack && ledger.waitKeys.contains(Hashes.mix(edgeKey, tag.serial)))
            || record(thread, entry, tag, site, edgeKey, pending);
    history.recorded |= known ? bit : 0;
    history.settled |= settled ? bit : 0;
    return known;
  }

  /** The thread gives the node, at the site. What it took before the time does not count. */
  @DontInline
  void gives(ThreadLocks thread, WaitNode node, int site, int since, @Nullable Object own) {
    History history = thread.history;
    long siteKey = Hashes.mix(node.tag.serial << 24 | site, 0);
    Giver giver = node.giverAt(site);
    long role = thread.role();
    boolean known =
        giver != null
            && giver.recurs
            && (giver.lastRole == role || ledger.waitKeys.contains(Hashes.mix(~siteKey, role)));
    int counted = 0;

    for (int left = history == null ? 0 : history.used;
        left != 0 && history != null;
        left &= left - 1) {
      int slot = Integer.numberOfTrailingZeros(left);
      Tag tag = Objects.requireNonNull(history.tags[slot]);
      LockClass lockClass = tag.lockClass;
      if (lockClass != null && history.time(slot) - since >= 0 && tag.get() != own) {
        counted |= 1 << slot;
        long recorded = giver == null ? 0 : giver.recorded[slot];
        known =
            known
                && (recorded == tag.serial
                    || recorded == -lockClass.serial
                    || hasObject(edgeKey(siteKey, lockClass, history.how(slot)), tag));
      }
    }
    if (!known || giver == null || !neededAll(thread, counted, giver.alwaysNeeded)) {
      record(thread, node, site, siteKey, counted);
    }
  }

  void forget(Set<LockClass> gone) {
    stacks.keySet().removeAll(gone);
  }

  private static boolean neededAll(ThreadLocks thread, int slots, List<Tag> locks) {
    for (int i = 0; i < locks.size(); i++) {
      if (!wasNeeded(thread, slots, locks.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** A held lock may have lost its slot to another class. */
  private static boolean wasNeeded(ThreadLocks thread, int slots, Tag lock) {
    for (int left = slots; left != 0 && thread.history != null; left &= left - 1) {
      if (thread.history.tags[Integer.numberOfTrailingZeros(left)] == lock) {
        return true;
      }
    }
    for (int i = 0; i < thread.depth; i++) {
      if (thread.stack[i].tag == lock) {
        return true;
      }
    }
    return false;
  }

  private static long edgeKey(long provider, LockClass lockClass, int how) {
    return Hashes.mix(
        Hashes.mix(1, provider), lockClass.serial << 1 | (How.has(how, How.SHARED) ? 1 : 0));
  }

  private boolean hasObject(long edgeKey, Tag tag) {
    return ledger.waitKeys.contains(Hashes.mix(edgeKey, tag.serial))
        || ledger.waitKeys.contains(Hashes.mix(edgeKey, ENOUGH));
  }

  @DontInline
  private boolean record(
      ThreadLocks thread, HeldLock entry, Tag tag, int site, long edgeKey, int pending) {
    return new SlowPath(ledger) {
      @Override
      void run(Moment moment) {
        Provider provider = thread.provider;
        WaitNode node = provider == null ? null : provider.node;
        keepStack(moment, entry.lockClass, node == null ? 0 : node.tag.serial, site);
        ledger.rememberWait(~Hashes.mix(edgeKey, site));
        if (provider != null && node != null) {
          initializers.needsSomething(moment, provider);
          boolean enough = edges.needs(moment, node, tag, entry.lockClass, site, entry.how, null);
          ledger.rememberWait(Hashes.mix(edgeKey, enough ? ENOUGH : tag.serial));
        }
      }
    }.enter(thread, pending, false);
  }

  @DontInline
  private void record(ThreadLocks thread, WaitNode node, int site, long siteKey, int slots) {
    new SlowPath(ledger) {
      @Override
      void run(Moment moment) {
        Giver giver = update(node, site, thread, slots);
        History history = thread.history;
        for (int left = slots; left != 0 && history != null; left &= left - 1) {
          int slot = Integer.numberOfTrailingZeros(left);
          Tag tag = Objects.requireNonNull(history.tags[slot]);
          LockClass lockClass = tag.lockClass;
          if (lockClass != null
              && !hasObject(edgeKey(siteKey, lockClass, history.how(slot)), tag)) {
            boolean firstOfClass = giver.everNeeded.add(lockClass);
            int how = history.how(slot);
            Trace trace = stackOf(moment, lockClass, history.providers[slot], history.site(slot));
            long edgeKey = edgeKey(siteKey, lockClass, how);
            boolean enough =
                edges.needs(moment, node, tag, lockClass, history.site(slot), how, trace);
            if (firstOfClass) {
              edges.providerAdded(moment, node, tag);
            }
            giver.recorded[slot] = enough ? -lockClass.serial : tag.serial;
            ledger.rememberWait(Hashes.mix(edgeKey, enough ? ENOUGH : tag.serial));
          }
        }
        ledger.rememberWait(Hashes.mix(~siteKey, thread.role()));
      }
    }.enter(thread, 0, false);
  }

  /** Notes that the site has given the node once more, after needing the locks in these slots. */
  @DontInline
  private static Giver update(WaitNode node, int site, ThreadLocks thread, int slots) {
    List<Tag> needed = new ArrayList<>();
    for (int left = slots; left != 0 && thread.history != null; left &= left - 1) {
      needed.add(thread.history.tags[Integer.numberOfTrailingZeros(left)]);
    }
    for (int i = 0; i < thread.depth; i++) {
      Tag held = thread.stack[i].tag;
      if (held != null && !needed.contains(held)) {
        needed.add(held);
      }
    }
    Giver giver = node.giverAt(site);
    if (giver == null) {
      giver = new Giver(site, needed, History.SLOTS);
      LockClass lockClass = node.tag.lockClass;
      giver.recurs = lockClass != null && lockClass.hasIncoming();
      List<Giver> givers = new ArrayList<>(node.givers);
      givers.add(giver);
      node.givers = givers;
    } else {
      needed.retainAll(giver.alwaysNeeded);
      giver.alwaysNeeded = needed;
      giver.recurs = true;
    }
    giver.roles.add(thread.role());
    giver.lastRole = thread.role();
    return giver;
  }

  @DontInline
  private void keepStack(Moment moment, LockClass lockClass, long provider, int site) {
    Map<Long, Trace> known = stacks.get(lockClass);
    if (known == null) {
      known = new HashMap<>(2);
      stacks.put(lockClass, known);
    }
    int ofProvider = 0;
    for (long key : known.keySet()) {
      ofProvider += key >> 24 == provider ? 1 : 0;
    }
    if (ofProvider < STACKS_PER_CLASS
        && !known.containsKey(provider << 24 | site)
        && moment.keepStack(false)) {
      known.put(provider << 24 | site, moment.trace(Site.UNKNOWN));
    }
  }

  /** The stack of the first such acquisition; failing that, its one known frame. */
  @DontInline
  private Trace stackOf(Moment moment, LockClass lockClass, long provider, int site) {
    Trace first = stacks.getOrDefault(lockClass, Map.of()).get(provider << 24 | site);
    String frame = ledger.stacks.frameOf(site);
    List<String> frames =
        first != null ? first.frames() : frame == null ? List.of() : List.of(frame);
    TestScope test = ledger.tests.of(moment.thread);
    return new Trace(moment.thread.name(), test == null ? null : test.name, null, frames);
  }
}
