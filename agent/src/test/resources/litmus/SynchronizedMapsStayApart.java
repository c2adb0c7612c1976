// expect: none
// tags: locks
// prove: finish

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** The JDK makes both maps at one site, but they are unrelated: one above the lock, one below. */
public class SynchronizedMapsStayApart {
  static final Map<String, Integer> PENDING = Collections.synchronizedMap(new HashMap<>());
  static final Map<String, Integer> DONE = Collections.synchronizedMap(new HashMap<>());
  static final Object LOCK = new Object();

  static void inspect(String job, Integer size) {
    Scenario.meet();
    synchronized (LOCK) {
    }
  }

  static void finish() {
    synchronized (LOCK) {
      Scenario.meet();
      DONE.put("backup", 1);
    }
  }

  public static void main(String[] args) throws Exception {
    PENDING.put("import", 2);
    Scenario.run(
        args,
        () -> PENDING.forEach(SynchronizedMapsStayApart::inspect),
        SynchronizedMapsStayApart::finish);
  }
}
