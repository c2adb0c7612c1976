package io.github.jlockdep.benchmarks.micro;

import java.util.concurrent.locks.Lock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Ten locks of ten classes, each taken under all those before it. */
@State(Scope.Thread)
public class TenDeep {
  private final Object first = new Object();
  private final Object second = new Object();
  private final Object third = new Object();
  private final Object fourth = new Object();
  private final Object fifth = new Object();
  private final Object sixth = new Object();
  private final Object seventh = new Object();
  private final Object eighth = new Object();
  private final Object ninth = new Object();
  private final Object tenth = new Object();
  private Lock[] locks = {};
  private int visits;

  /** Each field makes its lock a class of its own. */
  private static final class Levels {
    final Lock first;
    final Lock second;
    final Lock third;
    final Lock fourth;
    final Lock fifth;
    final Lock sixth;
    final Lock seventh;
    final Lock eighth;
    final Lock ninth;
    final Lock tenth;

    Levels(Locks factory) {
      first = factory.create();
      second = factory.create();
      third = factory.create();
      fourth = factory.create();
      fifth = factory.create();
      sixth = factory.create();
      seventh = factory.create();
      eighth = factory.create();
      ninth = factory.create();
      tenth = factory.create();
    }

    Lock[] all() {
      return new Lock[] {first, second, third, fourth, fifth, sixth, seventh, eighth, ninth, tenth};
    }
  }

  @Setup
  public void create(Locks factory) {
    locks = new Levels(factory).all();
  }

  @Benchmark
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  public int allMonitor() {
    synchronized (first) {
      synchronized (second) {
        synchronized (third) {
          synchronized (fourth) {
            synchronized (fifth) {
              synchronized (sixth) {
                synchronized (seventh) {
                  synchronized (eighth) {
                    synchronized (ninth) {
                      synchronized (tenth) {
                        return visits++;
                      }
                    }
                  }
                }
              }
            }
          }
        }
      }
    }
  }

  @Benchmark
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  public int allLock() {
    for (Lock lock : locks) {
      lock.lock();
    }
    try {
      return visits++;
    } finally {
      for (int i = locks.length - 1; i >= 0; i--) {
        locks[i].unlock();
      }
    }
  }
}
