package io.github.jlockdep.benchmarks.micro;

import java.util.Arrays;
import java.util.concurrent.locks.Lock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One lock, or a nested pair, of each of some accounts in turn. Each thread has its own accounts.
 * No benchmark is inlined, or the JIT would merge the locking of successive calls.
 */
@State(Scope.Thread)
public class Pairs {
  /** How many accounts take turns: a power of two. */
  @Param("1")
  public int objects;

  /** Whether the two lock classes lie on a cycle, so that the agent follows their objects. */
  @Param("false")
  public boolean watched;

  private Account[] accounts = {};
  private int turn;

  private static final class Account {
    final Object outerMonitor = new Object();
    final Object innerMonitor = new Object();
    final Lock outerLock;
    final Lock innerLock;
    int visits;

    Account(Locks locks) {
      outerLock = locks.create();
      innerLock = locks.create();
    }
  }

  @Setup
  public void open(Locks locks) {
    if (watched) {
      Account other = new Account(locks);
      nestMonitors(other.innerMonitor, other.outerMonitor, other);
      nestLocks(other.innerLock, other.outerLock, other);
    }
    accounts = new Account[objects];
    Arrays.setAll(accounts, i -> new Account(locks));
  }

  @Benchmark
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  public int oneMonitor() {
    Account account = next();
    synchronized (account.outerMonitor) {
      return account.visits++;
    }
  }

  @Benchmark
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  public int oneLock() {
    Account account = next();
    account.outerLock.lock();
    try {
      return account.visits++;
    } finally {
      account.outerLock.unlock();
    }
  }

  @Benchmark
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  public int bothMonitor() {
    Account account = next();
    return nestMonitors(account.outerMonitor, account.innerMonitor, account);
  }

  @Benchmark
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  public int bothLock() {
    Account account = next();
    return nestLocks(account.outerLock, account.innerLock, account);
  }

  private Account next() {
    return accounts[turn++ & (accounts.length - 1)];
  }

  private static int nestMonitors(Object outer, Object inner, Account account) {
    synchronized (outer) {
      synchronized (inner) {
        return account.visits++;
      }
    }
  }

  private static int nestLocks(Lock outer, Lock inner, Account account) {
    outer.lock();
    try {
      inner.lock();
      try {
        return account.visits++;
      } finally {
        inner.unlock();
      }
    } finally {
      outer.unlock();
    }
  }
}
