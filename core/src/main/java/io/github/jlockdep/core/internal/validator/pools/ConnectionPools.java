package io.github.jlockdep.core.internal.validator.pools;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.support.WeakTable;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds a second borrow from a bounded pool under a first. With as many such threads as the pool
 * has connections, each waits for one that another holds.
 *
 * <p>The finding is raised when the same thread closes the first connection. Only that shows that
 * it still held it: a connection may be handed to another thread, or closed where no hook sees it.
 */
public final class ConnectionPools {
  private static final ThreadSlot<Borrower> BORROWER = new ThreadSlot<>();
  private static final int MOST_SOURCES = 1_024;
  private static final int LOANS_PER_THREAD = 8;
  private static final int STACKS_PER_POOL = 32;

  /**
   * A method that is no data source's matters only while a pool hands out its first connections.
   */
  private static final int RUNS_BEFORE_RETIRING = 256;

  /** One connection that a thread has not closed. */
  private static final class Loan extends WeakReference<Object> {
    final Pool pool;

    /** How many locks the thread held when it borrowed. */
    final int depth;

    @Nullable Trace first;
    @Nullable Trace second;

    /** The lock that was held over both borrows. */
    @Nullable String gate;

    Loan(Object connection, Pool pool, int depth) {
      super(connection);
      this.pool = pool;
      this.depth = depth;
    }
  }

  /** The loans of one thread, oldest first. */
  private static final class Borrower {
    final @Nullable Loan[] loans = new Loan[LOANS_PER_THREAD];
    int count;

    /** The last connection that something other than a data source returned, and its class. */
    @Nullable WeakReference<Object> delivered;

    @Nullable WeakReference<Class<?>> deliverer;

    int indexOf(Object connection) {
      int at = count - 1;
      while (at >= 0 && !loanAt(at).refersTo(connection)) {
        at--;
      }
      return at;
    }

    Loan loanAt(int index) {
      return Objects.requireNonNull(loans[index]);
    }

    void remove(int index) {
      System.arraycopy(loans, index + 1, loans, index, --count - index);
      loans[count] = null;
    }
  }

  private final Host host;
  private final Namer namer;
  private final Findings findings;
  private final GraphLock graphLock;
  private final WeakTable<Pool> pools = new WeakTable<>(MOST_SOURCES);

  public ConnectionPools(Host host, Namer namer, Findings findings, GraphLock graphLock) {
    this.host = host;
    this.namer = namer;
    this.findings = findings;
    this.graphLock = graphLock;
  }

  /** The thread asks the source for a connection. */
  public void borrows(ThreadLocks thread, Object source, int site) {
    Pool pool = find(source);
    if (pool == null) {
      retireUnlessDataSource(source, site);
      return;
    }
    Borrower borrower = BORROWER.find(thread);
    for (int i = 0; borrower != null && i < borrower.count; i++) {
      Loan loan = borrower.loanAt(i);
      if (loan.pool == pool && loan.second == null && pool.bounded) {
        String gate = gateOver(thread, loan);
        // Notes must leave stacks for a warning.
        if (pool.secondStacks < (gate == null ? 2 : 1) * STACKS_PER_POOL
            || findings.needEveryOccurrence()) {
          pool.secondStacks++;
          loan.gate = gate;
          loan.second = traceOf(thread);
        }
        return;
      }
    }
  }

  public void borrowed(ThreadLocks thread, Object source, @Nullable Object connection, int site) {
    if (connection == null) {
      return;
    }
    Borrower borrower = BORROWER.find(thread);
    if (borrower == null) {
      borrower = BORROWER.put(thread, new Borrower());
    }
    Pool pool = find(source);
    if (pool == null && retireUnlessDataSource(source, site)) {
      borrower.delivered = new WeakReference<>(connection);
      borrower.deliverer = new WeakReference<>(source.getClass());
      return;
    }
    pool = pool != null ? pool : add(borrower, source, connection);
    borrower.delivered = null;
    if (pool != null && pool.bounded) {
      lend(thread, borrower, pool, connection);
    }
  }

  /** The thread closes the connection. */
  public void givesBack(ThreadLocks thread, Object connection) {
    Borrower borrower = BORROWER.find(thread);
    int at = borrower == null ? -1 : borrower.indexOf(connection);
    if (borrower != null && at >= 0) {
      Loan loan = borrower.loanAt(at);
      borrower.remove(at);
      if (loan.second != null && loan.pool.bounded) {
        report(thread, loan, loan.second);
      }
    }
  }

  /** For any thread: what the given one has borrowed and not closed, outermost first. */
  public List<String> heldBy(ThreadLocks thread) {
    Borrower borrower = BORROWER.find(thread);
    List<String> names = new ArrayList<>();
    for (int i = 0; borrower != null && i < LOANS_PER_THREAD; i++) {
      Loan loan = borrower.loans[i];
      if (loan != null && !loan.refersTo(null)) {
        names.add(loan.pool.info.name());
      }
    }
    return names;
  }

  private @Nullable Pool find(Object source) {
    int hash = host.hashIfAny(source, false);
    return hash == 0 ? null : pools.find(source, hash);
  }

  /** Tells whether the source is no data source. A site that has served one never retires. */
  private boolean retireUnlessDataSource(Object source, int siteId) {
    Site site = namer.sites.get(siteId);
    boolean other = !Pool.isDataSource(source.getClass());
    if (site != null && !other) {
      site.spent = Integer.MIN_VALUE;
    } else if (site != null && ++site.spent >= RUNS_BEFORE_RETIRING) {
      Sites.retire(siteId);
    }
    return other;
  }

  @DontInline
  private @Nullable Pool add(Borrower borrower, Object source, Object connection) {
    boolean passedOn = borrower.delivered != null && borrower.delivered.refersTo(connection);
    Class<?> behind = passedOn && borrower.deliverer != null ? borrower.deliverer.get() : null;
    return pools.add(source, new Pool(source, behind, namer.domains, host));
  }

  private void lend(ThreadLocks thread, Borrower borrower, Pool pool, Object connection) {
    int known = borrower.indexOf(connection);
    if (known >= 0) {
      // The thread got what it has already, which takes nothing more from any pool.
      Loan loan = borrower.loanAt(known);
      pool.bounded &= loan.pool == pool;
      loan.second = null;
      return;
    }
    if (borrower.count == LOANS_PER_THREAD) {
      borrower.remove(0);
    }
    Loan loan = new Loan(connection, pool, thread.depth);
    if (pool.firstStacks < STACKS_PER_POOL) {
      pool.firstStacks++;
      loan.first = traceOf(thread);
    }
    borrower.loans[borrower.count++] = loan;
  }

  private static @Nullable String gateOver(ThreadLocks thread, Loan loan) {
    for (int i = 0; i < Math.min(loan.depth, thread.depth); i++) {
      HeldLock entry = thread.stack[i];
      if (entry.mayBeGate() && !entry.heldMode().shared() && !entry.lockClass.jdkPrivate) {
        return entry.lockClass.id.name();
      }
    }
    return null;
  }

  @DontInline
  private @Nullable Trace traceOf(ThreadLocks thread) {
    @Nullable Trace[] taken = new Trace[1];
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        taken[0] = event.trace(Site.UNKNOWN);
      }
    }.enter(thread, 0, false);
    return taken[0];
  }

  @DontInline
  private void report(ThreadLocks thread, Loan loan, Trace second) {
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        findings.add(describe(event, loan, second), event);
      }
    }.enter(thread, 0, false);
  }

  private static Finding describe(ThreadEvent event, Loan loan, Trace second) {
    Pool pool = loan.pool;
    String name = pool.info.name();
    List<LockInfo> locks = List.of(pool.info);
    String threads =
        pool.limit > 0
            ? pool.limit
                + (pool.limit == 1 ? " thread does" : " threads do")
                + " this at once, the pool is empty"
            : "as many threads do this at once as the pool has connections, it is empty";
    Evidence first =
        loan.first != null
            ? new Evidence("The first connection was borrowed", loan.first)
            : new Evidence("The first connection was held until here", event.trace(Site.UNKNOWN));
    return new Finding(
        FindingIds.ofLocks(Kind.RECURSIVE_LOCKING, locks),
        Kind.RECURSIVE_LOCKING,
        loan.gate == null ? Severity.WARNING : Severity.NOTE,
        false,
        "Thread \""
            + second.thread()
            + "\" borrows "
            + name
            + " while it holds another from the same "
            + pool.sourceName,
        loan.gate == null
            ? "if " + threads + ", and each waits for a connection that only a waiter can give back"
            : "both borrows lie under "
                + loan.gate
                + ", which may let only one thread do this at a time",
        locks,
        List.of(),
        List.of(first, new Evidence("The second connection was asked for", second)),
        event.heldInfo(),
        List.of(
            new Finding.Move(0, "borrows a connection"),
            new Finding.Move(1, "borrows the last one"),
            new Finding.Move(0, "waits for a second"),
            new Finding.Move(1, "waits for a second")),
        List.of());
  }
}
