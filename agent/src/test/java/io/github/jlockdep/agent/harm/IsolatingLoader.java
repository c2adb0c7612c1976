package io.github.jlockdep.agent.harm;

import java.io.IOException;
import java.io.InputStream;

/** Delegates nothing but {@code java.*}, as an OSGi bundle's loader does. */
public final class IsolatingLoader extends ClassLoader {
  IsolatingLoader() {
    super(null);
  }

  public static void main(String[] arguments) throws Exception {
    new IsolatingLoader().run(arguments[0]);
  }

  void run(String mainClass) throws ReflectiveOperationException {
    loadClass(mainClass).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Class<?> known = name.startsWith("java.") ? Class.forName(name) : findLoadedClass(name);
    if (known != null) {
      return known;
    }
    if (!name.startsWith(getClass().getPackageName())) {
      throw new ClassNotFoundException(name);
    }
    try (InputStream in = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException failure) {
      throw new ClassNotFoundException(name, failure);
    }
  }
}
