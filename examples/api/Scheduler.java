import io.github.jlockdep.Lockdep;
import io.github.jlockdep.Scope;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** An assertion that is forgotten, and a callback that lets go of a pinned lock. */
public class Scheduler {
  final Lock lock = new ReentrantLock();
  final Queue<Runnable> ready = new ArrayDeque<>();

  void enqueue(Runnable task) {
    Lockdep.assertHeld(lock);
    ready.add(task);
  }

  void runAll() {
    lock.lock();
    try (Scope pin = Lockdep.pin(lock)) {
      while (!ready.isEmpty()) {
        ready.remove().run();
      }
    } finally {
      lock.unlock();
    }
  }

  public static void main(String[] args) {
    Scheduler scheduler = new Scheduler();
    scheduler.enqueue( // lock-assertion: the caller must hold the lock.
        () -> {
          scheduler.lock.unlock(); // pinned-lock-released: the queue can change behind runAll.
          scheduler.lock.lock();
        });
    scheduler.runAll();
  }
}
