package io.github.jlockdep.agent.jit;

import java.lang.management.ManagementFactory;
import java.util.Hashtable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import javax.management.ObjectName;

/** Makes methods of every woven shape hot, then prints the JVM's list of compiled code. */
public final class HotLocking {
  private static final int CALLS = 30_000;
  private static final Object OUTER = new Object();

  private HotLocking() {}

  /** Every method here takes a lock. */
  static final class Shapes {
    static final Object FIRST = new Object();
    static final Object SECOND = new Object();
    static final Object BUILT = new Object();
    static final Object SIGNAL = new Object();
    static final RuntimeException FAILURE = new IllegalStateException();
    static int count;

    final ReentrantLock lock = new ReentrantLock();

    Shapes() {
      synchronized (BUILT) {
        count++;
      }
    }

    void block() {
      synchronized (FIRST) {
        count++;
      }
    }

    long nestedBlocks(int i) {
      synchronized (FIRST) {
        for (int turn = 0; turn < 2; turn++) {
          synchronized (SECOND) {
            if (i % 3 == turn) {
              return i;
            }
          }
        }
      }
      return -1;
    }

    void throwingBlock(int i) {
      synchronized (SECOND) {
        try {
          if (i % 2 == 0) {
            throw FAILURE;
          }
        } finally {
          count++;
        }
      }
    }

    synchronized double method(int i) {
      return i % 2 == 0 ? count : 0.5;
    }

    synchronized void throwingMethod(int i) {
      synchronized (SECOND) {
        if (i % 2 == 0) {
          throw FAILURE;
        }
      }
    }

    static synchronized void staticMethod() {
      count++;
    }

    void waiting() {
      synchronized (SIGNAL) {
        Thread.currentThread().interrupt();
        try {
          SIGNAL.wait();
        } catch (InterruptedException expected) {
          count++;
        }
      }
    }

    void explicitLock() {
      lock.lock();
      try {
        count++;
      } finally {
        lock.unlock();
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    Map<Integer, Shapes> map = new ConcurrentHashMap<>();
    Map<Integer, Shapes> table = new Hashtable<>();
    for (int i = 0; i < CALLS; i++) {
      int turn = i;
      // Made outside the lock: no edge leads into an object that was made in the same section.
      Shapes shapes = new Shapes();
      synchronized (OUTER) {
        table.put(i % 4, new Shapes());
        shapes.block();
        shapes.nestedBlocks(i);
        shapes.method(i);
        Shapes.staticMethod();
        shapes.waiting();
        shapes.explicitLock();
        survive(() -> shapes.throwingBlock(turn));
        survive(() -> shapes.throwingMethod(turn));
        map.put(i % 4, shapes);
      }
    }
    ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
    System.out.println(
        ManagementFactory.getPlatformMBeanServer()
            .invoke(commands, "compilerCodelist", null, null));
  }

  private static void survive(Runnable call) {
    try {
      call.run();
    } catch (IllegalStateException expected) {
      Shapes.count++;
    }
  }
}
