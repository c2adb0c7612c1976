package io.github.jlockdep.agent.verdicts;

import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** A program with one finding of each severity, which does what its arguments say, in order. */
public final class Shop {
  static final Object LEDGER = new Object();
  static final ReentrantLock AUDIT = new ReentrantLock();

  private Shop() {}

  /** Its two locks are taken in both orders. */
  static final class Till {
    static final Object CASH = new Object();
    static final Object RECEIPTS = new Object();

    static void invert() {
      synchronized (CASH) {
        synchronized (RECEIPTS) {
        }
      }
      synchronized (RECEIPTS) {
        synchronized (CASH) {
        }
      }
    }
  }

  static final class Order {
    final Object header = new Object();
    final Object lines = new Object();
  }

  public static void main(String[] arguments) {
    for (String argument : arguments) {
      try {
        perform(argument);
      } catch (IllegalStateException refusal) {
        System.out.println("refused: " + refusal.getMessage());
        System.out.println("free: " + !(AUDIT.isLocked() || Thread.holdsLock(LEDGER)));
      }
    }
    System.out.println("done");
  }

  private static void perform(String argument) {
    switch (argument) {
      case "pay" -> pay();
      case "audit" -> audit();
      case "till" -> Till.invert();
      case "warning" -> {
        Order first = new Order();
        Order second = new Order();
        nest(first.header, first.lines);
        nest(second.lines, second.header);
      }
      case "note" -> nest(newShelf(), newShelf());
      case "upgrade" -> upgrade();
      case "throw" -> throw new UnsupportedOperationException("main fails");
      default -> System.exit(Integer.parseInt(argument));
    }
  }

  private static void pay() {
    synchronized (LEDGER) {
      AUDIT.lock();
      System.out.println("paid");
      AUDIT.unlock();
    }
  }

  private static void audit() {
    AUDIT.lock();
    try {
      synchronized (LEDGER) {
        System.out.println("audited");
      }
    } finally {
      AUDIT.unlock();
    }
  }

  /** Hangs for good, unless the write lock is refused. */
  private static void upgrade() {
    ReadWriteLock stock = new ReentrantReadWriteLock();
    stock.readLock().lock();
    try {
      stock.writeLock().lock();
    } finally {
      stock.readLock().unlock();
    }
  }

  private static Object newShelf() {
    return new Object();
  }

  private static void nest(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
      }
    }
  }
}
