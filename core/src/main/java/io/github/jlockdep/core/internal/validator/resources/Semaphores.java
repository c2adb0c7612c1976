package io.github.jlockdep.core.internal.validator.resources;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.graph.SitePair;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Names;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.WeakTable;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import io.github.jlockdep.core.internal.validator.waits.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Whatever lends a fixed number of permits. Its use decides what it is:
 *
 * <ul>
 *   <li>One permit that its taker gives back is a lock, and a gate.
 *   <li>Several are a resource. Holders share it as readers do, so it is no gate; but they do keep
 *       a waiter out. Its class is a wait's, so a cycle through it is at most a warning.
 *   <li>Once a thread has released what it did not take, it is a signal.
 * </ul>
 */
public final class Semaphores {
  /** How many semaphores a thread is followed on. Permits that it hands on would pile up. */
  private static final int PER_THREAD = 8;

  private static final ThreadSlot<List<Hold>> HOLDS = new ThreadSlot<>();

  /** What is known of one semaphore. */
  private static final class Stock extends WeakTable.Entry {
    final int permits;
    final Tag tag;
    final LockClass named;
    final int born;
    @Nullable WaitNode resource;
    @Nullable WaitNode releases;
    boolean followed;
    volatile boolean givenBack;

    /** The last thread or task that released it for others, and so need not wait itself. */
    long releasedBy;

    /** The pair of sites at which a second permit was last reported. */
    long reportedSites = -1;

    boolean drains;

    Stock(Object semaphore, int permits, Tag tag, LockClass named, int now) {
      super(semaphore);
      this.permits = permits;
      this.tag = tag;
      this.named = named;
      born = tag.born == 0 ? now : tag.born;
    }
  }

  /** The permits that one thread has taken of one semaphore. */
  private static final class Hold {
    final Stock stock;
    int count;
    int lastAsked;
    int flags;
    int site;
    Holdings.@Nullable Deferred first;

    /** Where the thread asked for more while it held some. */
    @Nullable Trace second;

    long secondSites;
    boolean secondUnderGate;

    Hold(Stock stock) {
      this.stock = stock;
    }
  }

  private final Holdings holdings;
  private final @Nullable Signals signals;
  private final Namer namer;
  private final GraphLock graphLock;
  private final WeakTable<Stock> stocks;

  Semaphores(
      Holdings holdings,
      @Nullable Signals signals,
      Namer namer,
      GraphLock graphLock,
      Limits limits) {
    this.holdings = holdings;
    this.signals = signals;
    this.namer = namer;
    this.graphLock = graphLock;
    stocks = new WeakTable<>(limits.of(Limit.OBJECTS));
  }

  /**
   * The thread is about to take permits. If that fails, it must call {@link #refused}.
   *
   * @param available how many there are now, which at the first sight is all that there are
   * @param blocks false if the attempt gives up in the end
   */
  public void asks(
      ThreadLocks thread, Object semaphore, int available, int count, boolean blocks, int site) {
    Hold hold = holdOf(thread, semaphore, available, site);
    if (hold == null) {
      return;
    }
    Stock stock = hold.stock;
    hold.lastAsked = 0;
    if (count <= 0) {
      return;
    }
    boolean signal = stock.tag.handedOff;
    if (signal) {
      holdings.drop(thread, semaphore, hold.flags);
    }
    if (blocks && (signal || !stock.givenBack)) {
      awaitsRelease(thread, stock, site);
    }
    if (!signal && stock.followed && hold.count == 0) {
      hold.flags = LockFlags.PERMIT | (count < stock.permits ? LockFlags.SHARED : 0);
      hold.site = site;
      int flags = blocks ? hold.flags : hold.flags | LockFlags.TRY;
      hold.first = holdings.take(thread, semaphore, site, flags, stock.givenBack);
    } else if (!signal && blocks && stock.resource != null) {
      asksAgain(thread, semaphore, hold, site);
    }
    hold.count = (int) Math.min(Integer.MAX_VALUE, (long) hold.count + count);
    hold.lastAsked = count;
  }

  public void refused(ThreadLocks thread, Object semaphore) {
    Hold hold = find(thread, semaphore);
    if (hold != null && hold.lastAsked > 0) {
      hold.count -= hold.lastAsked;
      hold.lastAsked = 0;
      if (hold.count == 0) {
        forget(thread, semaphore, hold);
      }
    }
  }

  /** The thread is about to release permits, which need not be its own. */
  public void releases(ThreadLocks thread, Object semaphore, int available, int count, int site) {
    Hold hold = count <= 0 ? null : holdOf(thread, semaphore, available, site);
    if (hold == null) {
      return;
    }
    Stock stock = hold.stock;
    if (count > hold.count) {
      hold.count = 0;
      forget(thread, semaphore, hold);
      if (!stock.tag.handedOff) {
        stock.tag.handedOff = true;
      }
      if (signals != null && stock.releases != null) {
        stock.releasedBy = signals.activity(thread);
        signals.gives(thread, stock.releases, site, stock.born, 0);
      }
    } else if ((hold.count -= count) == 0) {
      Holdings.Deferred first = hold.first;
      Trace second = hold.second;
      forget(thread, semaphore, hold);
      if (!stock.tag.handedOff) {
        givenBack(thread, hold, first, second);
      }
    }
  }

  /** The number of permits changes, so nothing that followed from it holds any more. */
  public void resized(ThreadLocks thread, Object semaphore, int available) {
    Hold hold = holdOf(thread, semaphore, available, Site.UNKNOWN);
    if (hold != null) {
      hold.stock.tag.handedOff = true;
    }
  }

  private void givenBack(
      ThreadLocks thread, Hold hold, Holdings.@Nullable Deferred first, @Nullable Trace second) {
    if (!hold.stock.givenBack) {
      hold.stock.givenBack = true;
    }
    if (first != null) {
      holdings.confirm(thread, first);
    }
    if (second != null) {
      reportDrain(thread, hold, second);
    }
  }

  private void forget(ThreadLocks thread, Object semaphore, Hold hold) {
    holdings.drop(thread, semaphore, hold.flags);
    hold.first = null;
    hold.second = null;
  }

  private void awaitsRelease(ThreadLocks thread, Stock stock, int site) {
    if (signals != null
        && stock.releases != null
        && signals.blocksOthers(thread)
        && stock.releasedBy != signals.activity(thread)
        && !namer.sites.takenByTestRunner(site, stock.named)
        && (stock.tag.handedOff || !thread.holdsBelow(thread.depth, stock.tag))) {
      CurrentWait.begins(signals, thread, stock.releases, site);
    }
  }

  /** Whether this can drain the semaphore shows when the thread gives back all that it took. */
  @DontInline
  private void asksAgain(ThreadLocks thread, Object semaphore, Hold hold, int site) {
    // A loop that hands each permit on looks the same, until the first is released.
    if (hold.stock.givenBack || site != hold.site) {
      CurrentWait.shows(thread, Objects.requireNonNull(hold.stock.resource), site);
    }
    int index = thread.indexOf(semaphore, hold.flags);
    boolean gated = false;
    for (int i = 0; i < index; i++) {
      gated |= thread.stack[i].mayBeGate() && thread.stack[i].heldMode() == Mode.WRITE;
    }
    long sites = SitePair.of(hold.site, site);
    if (index < 0
        || thread.stack[index].silent()
        || hold.second != null
        || (hold.stock.reportedSites == sites && (gated || hold.stock.drains))) {
      return;
    }
    hold.secondSites = sites;
    hold.secondUnderGate = gated;
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        hold.second = event.trace(hold.site);
      }
    }.enter(thread, 0, false);
  }

  @DontInline
  private void reportDrain(ThreadLocks thread, Hold hold, Trace second) {
    Stock stock = hold.stock;
    boolean gated = hold.secondUnderGate;
    stock.reportedSites = hold.secondSites;
    stock.drains |= !gated;
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        Objects.requireNonNull(signals)
            .waitsForItself(
                event,
                Objects.requireNonNull(stock.resource),
                hold.secondSites,
                second,
                gated ? Severity.NOTE : Severity.WARNING,
                gated
                    ? "a thread asks for more permits while it holds some, but a lock may let only one do so at a time"
                    : "a thread asks for more permits while it holds some, so enough such threads use up all "
                        + stock.permits
                        + " and wait for each other");
      }
    }.enter(thread, 0, false);
  }

  private static @Nullable Hold find(ThreadLocks thread, Object semaphore) {
    List<Hold> holds = HOLDS.find(thread);
    for (int i = holds == null ? -1 : holds.size() - 1; i >= 0 && holds != null; i--) {
      if (holds.get(i).stock.refersTo(semaphore)) {
        return holds.get(i);
      }
    }
    return null;
  }

  private @Nullable Hold holdOf(ThreadLocks thread, Object semaphore, int available, int site) {
    Hold known = find(thread, semaphore);
    return known != null ? known : newHold(thread, semaphore, available, site);
  }

  @DontInline
  private @Nullable Hold newHold(ThreadLocks thread, Object semaphore, int available, int site) {
    Stock stock = stocks.find(semaphore);
    stock = stock != null ? stock : newStock(semaphore, available, site);
    if (stock == null) {
      return null;
    }
    List<Hold> holds = HOLDS.find(thread);
    holds = holds != null ? holds : HOLDS.put(thread, new ArrayList<>(2));
    if (holds.size() == PER_THREAD) {
      int idle = 0;
      while (idle < PER_THREAD && holds.get(idle).count > 0) {
        idle++;
      }
      Hold old = holds.remove(idle % PER_THREAD);
      Object its = old.stock.get();
      if (its != null && old.count > 0) {
        old.stock.releases = null; // This thread's release would look like one for others.
        forget(thread, its, old);
      }
    }
    Hold hold = new Hold(stock);
    holds.add(hold);
    return hold;
  }

  private @Nullable Stock newStock(Object semaphore, int permits, int site) {
    LockClass named = namer.classOf(semaphore, semaphore, site);
    Tag tag = namer.keep(semaphore);
    if (tag == null) {
      return null;
    }
    Stock stock = new Stock(semaphore, permits, tag, named, namer.clock);
    if (signals != null && !named.id.jdkPrivate() && named != namer.domains.unchecked) {
      WaitNode releases = namer.waits.ofReleases(semaphore, named);
      // Such a class holds unrelated semaphores, as does the field of a library's own latch.
      boolean unrelated = named.id.catchAll() || !Names.inJdk(named.id.type());
      stock.releases = unrelated ? releases.forOneObject() : releases;
      stock.resource =
          permits > 1 && !tag.declared ? namer.waits.ofPermits(semaphore, named) : null;
    }
    stock.followed = permits == 1 || stock.resource != null;
    Stock known = stocks.add(semaphore, stock);
    if (known == stock && stock.resource != null) {
      becomeResource(semaphore, tag, stock.resource);
    }
    return known;
  }

  private void becomeResource(Object semaphore, Tag tag, WaitNode resource) {
    LockClass permits = resource.lockClass(namer.domains);
    permits.hasWriter = true; // So holders keep a waiter out, though they share.
    tag.written = true;
    namer.declare(semaphore, permits);
  }
}
