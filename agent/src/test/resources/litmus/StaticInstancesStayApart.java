// expect: none
// tags: locks
// prove: finish

/** Objects of one Java type in different static fields, and different Class objects, are apart. */
public class StaticInstancesStayApart {
  static class Counter {
    synchronized void add(Runnable then) {
      then.run();
    }
  }

  static final Counter REQUESTS = new Counter();
  static final Counter ERRORS = new Counter();
  static final Object LOCK = new Object();

  static void enter() {
    synchronized (Counter.class) {
      Scenario.meet();
      synchronized (LOCK) {
      }
    }
  }

  static void fail() {
    synchronized (LOCK) {
      Scenario.meet();
      synchronized (StaticInstancesStayApart.class) {
        ERRORS.add(() -> {});
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(
        args, () -> REQUESTS.add(StaticInstancesStayApart::enter), StaticInstancesStayApart::fail);
  }
}
