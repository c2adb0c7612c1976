package io.github.jlockdep.agent.harm;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;

/**
 * Takes locks while the stack or the heap runs out, and then inverts two. {@code OUTER} always
 * comes first, so a stale entry of any other lock would give a false error.
 */
public final class ExhaustingProgram {
  private static final Object OUTER = new Object();
  private static final Object BLOCK = new Object();
  private static final ReentrantLock MUTEX = new ReentrantLock();
  private static final ExhaustingProgram METHOD = new ExhaustingProgram();
  private static Object[] ballast;
  private static volatile boolean full;
  private static volatile int sink;

  public static void main(String[] arguments) throws Exception {
    for (int offset = 0; offset < 24; offset++) {
      overflow(offset, ExhaustingProgram::recurseInBlocks);
      overflow(offset, METHOD::recurseInMethods);
      overflow(offset, ExhaustingProgram::lockWhileUnwinding);
    }
    System.out.println("overflowed");
    System.out.println(lockWithFullHeap() ? "locked with a full heap" : "a lock threw");
    Inversion.invert();
    System.out.println("holding " + HeldStack.depth());
  }

  /** Each offset moves the end of the stack to another place in the hooks. */
  private static void overflow(int offset, Runnable recursion) {
    if (offset > 0) {
      overflow(offset - 1, recursion);
      return;
    }
    try {
      recursion.run();
    } catch (StackOverflowError expected) {
      sink++;
    }
    // Even without the agent, an overflow can come between a lock() and its try.
    while (MUTEX.isHeldByCurrentThread()) {
      MUTEX.unlock();
    }
    takeAllInOrder();
  }

  private static void recurseInBlocks() {
    synchronized (BLOCK) {
      recurseInBlocks();
    }
  }

  private synchronized void recurseInMethods() {
    recurseInMethods();
  }

  /** Takes the locks with no stack left, then with a little more, until that succeeds. */
  private static void lockWhileUnwinding() {
    try {
      lockWhileUnwinding();
    } catch (StackOverflowError expected) {
      METHOD.takeInner();
    }
  }

  private static void takeAllInOrder() {
    synchronized (OUTER) {
      METHOD.takeInner();
    }
  }

  private synchronized void takeInner() {
    synchronized (BLOCK) {
      MUTEX.lock();
      MUTEX.unlock();
    }
  }

  /** A thread that the agent has never seen takes locks that it has never seen. */
  private static boolean lockWithFullHeap() throws InterruptedException {
    Object[] fresh = Stream.generate(StringBuffer::new).limit(40).toArray();
    AtomicInteger done = new AtomicInteger();
    Runnable work =
        () -> {
          while (!full) {
            sink++;
          }
          try {
            nestFrom(fresh, 0);
            done.addAndGet(1);
          } catch (OutOfMemoryError thrown) {
            done.addAndGet(100);
          }
        };
    Thread newcomer = new Thread(work);
    newcomer.start();
    done.set(done.addAndGet(0) + done.get()); // Links these calls while there is memory.
    for (int size = 1 << 16; size > 0; size /= 4) {
      try {
        while (true) {
          Object[] more = new Object[size];
          more[0] = ballast;
          ballast = more;
        }
      } catch (OutOfMemoryError expected) {
        sink++;
      }
    }
    full = true;
    while (done.get() == 0) {
      sink++;
    }
    work.run();
    ballast = null;
    newcomer.join();
    return done.get() == 2;
  }

  private static void nestFrom(Object[] locks, int index) {
    if (index == locks.length) {
      METHOD.takeInner();
      return;
    }
    synchronized (locks[index]) {
      nestFrom(locks, index + 1);
    }
  }
}
