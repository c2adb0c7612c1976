import io.github.jlockdep.Lockdep;
import io.github.jlockdep.RcuDomain;
import io.github.jlockdep.Scope;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Readers take no lock. An update publishes a copy, waits for the readers, and clears the old. */
public class CopyOnWriteTable {
  final RcuDomain rcu = new RcuDomain("routes");
  final AtomicInteger readers = new AtomicInteger();
  final Object updateLock = new Object();
  volatile Map<String, String> routes = new HashMap<>();

  /** Serves both readers and updaters. */
  Map<String, String> routes() {
    return rcu.dereference(routes, Lockdep.isHeld(updateLock));
  }

  void lookUp(String host, Consumer<String> use) {
    readers.incrementAndGet();
    try (Scope section = rcu.read()) {
      use.accept(routes().get(host));
    } finally {
      readers.decrementAndGet();
    }
  }

  void put(String host, String route) {
    synchronized (updateLock) {
      Map<String, String> old = routes();
      Map<String, String> copy = new HashMap<>(old);
      copy.put(host, route);
      routes = copy;
      rcu.mightWaitForReaders();
      while (readers.get() > 0) {
        Thread.onSpinWait();
      }
      old.clear();
    }
  }

  int size() {
    return routes().size(); // suspicious-access: an update may be clearing this very map.
  }

  void countHit(String route) {
    synchronized (updateLock) { // circular-dependency: put() waits for readers under this lock.
      System.out.println(route);
    }
  }

  public static void main(String[] args) {
    CopyOnWriteTable table = new CopyOnWriteTable();
    table.put("shop", "eth0");
    table.lookUp("shop", System.out::println);
    table.size();
    table.lookUp("shop", table::countHit);
  }
}
