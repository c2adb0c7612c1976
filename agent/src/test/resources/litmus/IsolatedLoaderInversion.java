// expect: circular-dependency error
// mentions: Plugin.CONFIG Plugin.STATE
// tags: locks
// prove: hang

import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.BiConsumer;

/** An inversion inside a class whose loader can see nothing but the boot classes. */
public class IsolatedLoaderInversion {
  public static class Plugin implements BiConsumer<Boolean, Runnable> {
    static final Object CONFIG = new Object();
    static final Object STATE = new Object();

    @Override
    public void accept(Boolean forward, Runnable between) {
      synchronized (forward ? CONFIG : STATE) {
        between.run();
        synchronized (forward ? STATE : CONFIG) {
        }
      }
    }
  }

  @SuppressWarnings("unchecked")
  public static void main(String[] args) throws Exception {
    URL classes = IsolatedLoaderInversion.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes}, null)) {
      Class<?> type = loader.loadClass("IsolatedLoaderInversion$Plugin");
      if (type.getClassLoader() != loader) {
        throw new AssertionError("the plugin is not isolated");
      }
      var plugin = (BiConsumer<Boolean, Runnable>) type.getConstructor().newInstance();
      Scenario.run(
          args,
          () -> plugin.accept(true, Scenario::meet),
          () -> plugin.accept(false, Scenario::meet));
    }
  }
}
