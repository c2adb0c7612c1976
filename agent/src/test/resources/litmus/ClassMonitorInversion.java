// expect: circular-dependency error
// mentions: Plugins Settings
// tags: locks
// prove: hang

/** A static synchronized method and a block on the class literal take the same Class monitor. */
public class ClassMonitorInversion {
  static class Plugins {
    static synchronized void install() {
      Scenario.meet();
      Settings.read();
    }
  }

  static class Settings {
    static synchronized void read() {}

    static synchronized void reload() {
      Scenario.meet();
      synchronized (Plugins.class) {
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, Plugins::install, Settings::reload);
  }
}
