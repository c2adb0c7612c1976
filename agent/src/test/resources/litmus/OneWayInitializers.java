// expect: none
// tags: waits
// prove: finish

/** Initializers depend on each other one way only, and none is used under the lock they need. */
public class OneWayInitializers {
  static final Object REGISTRY = new Object();

  static class Units {
    static {
      Scenario.meet();
      synchronized (REGISTRY) {
      }
    }

    static void use() {}
  }

  static class Shape {
    static {
      Units.use();
    }
  }

  static class Circle extends Shape {
    static final Shape UNIT = new Circle();
  }

  static void lookUp() {
    synchronized (REGISTRY) {
      Scenario.meet();
    }
    new Circle();
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, () -> new Shape(), OneWayInitializers::lookUp);
  }
}
