package io.github.jlockdep.agent.attach;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.CountDownLatch;

/** Has a class loader that does not answer until it is told to, which holds up an attach. */
public final class Stalling {
  static final CountDownLatch GO_ON = new CountDownLatch(1);

  static Class<?> kept;

  public static void main(String[] arguments) throws Exception {
    URL home = Stalling.class.getProtectionDomain().getCodeSource().getLocation();
    ClassLoader loader =
        new URLClassLoader(new URL[] {home}, null) {
          @Override
          protected URL findResource(String module, String name) {
            try {
              GO_ON.await();
            } catch (InterruptedException unexpected) {
              throw new AssertionError(unexpected);
            }
            return findResource(name);
          }
        };
    kept = loader.loadClass(Stalling.class.getName());
    Orders.serve(
        order -> {
          GO_ON.countDown();
          return Traces.eventually(
              () ->
                  Thread.getAllStackTraces().keySet().stream()
                      .noneMatch(thread -> thread.getName().startsWith("jlockdep")));
        });
  }
}
