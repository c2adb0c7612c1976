package io.github.jlockdep.agent.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Loads the parts of the agent that run outside the hooks. With a loader of its own, the agent can
 * be given the JDK's internals without opening them to the application, and its threads never run a
 * loader of the application's.
 */
final class AgentLoader extends ClassLoader {
  final ZipFile jar;

  AgentLoader(ZipFile jar) {
    super("jlockdep", getPlatformClassLoader());
    this.jar = jar;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ZipEntry entry = jar.getEntry(name.replace('.', '/') + ".class");
    if (entry == null) {
      throw new ClassNotFoundException(name);
    }
    try (InputStream in = jar.getInputStream(entry)) {
      byte[] bytes = in.readNBytes((int) entry.getSize());
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException failure) {
      throw new ClassNotFoundException(name, failure);
    }
  }
}
