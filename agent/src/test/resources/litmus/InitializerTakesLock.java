// expect: circular-dependency
// mentions: InitializerTakesLock.REGISTRY Defaults
// tags: waits
// prove: hang

/** A class initializer needs a lock under which another thread uses the class. */
public class InitializerTakesLock {
  static final Object REGISTRY = new Object();

  static class Defaults {
    static {
      Scenario.meet();
      synchronized (REGISTRY) {
      }
    }

    static void use() {}
  }

  static void lookUp() {
    synchronized (REGISTRY) {
      Scenario.meet();
      Defaults.use();
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, () -> Defaults.use(), InitializerTakesLock::lookUp);
  }
}
